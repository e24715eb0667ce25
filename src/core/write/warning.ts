import type { Advice } from '../errors/advice.js'
import type { SchemaPlace } from '../errors/schema-error.js'

/** Something that could not be carried over, and that changes too little to be an error. */
export interface Loss {
  readonly place: SchemaPlace
  readonly message: string
  readonly advice?: readonly Advice[]
}

/** A warning as `onWarning` gets it. */
export function textOfWarning({ place, message }: Loss): string {
  return `${place.document}#${place.pointer}: ${message}`
}
