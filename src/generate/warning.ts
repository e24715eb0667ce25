import type { Advice } from '../core/errors/advice.js'
import type { SchemaPlace } from '../core/errors/schema-error.js'

/** Something in the input that its user should know of, though it stops nothing. */
export interface Warning {
  readonly place: SchemaPlace
  readonly message: string
  /** The options that the message advises. */
  readonly advice?: readonly Advice[]
}
