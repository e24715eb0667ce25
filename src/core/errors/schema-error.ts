import { printable } from '../json/printable.js'
import type { Advice } from './advice.js'

export type SchemaErrorCode =
  'parse' | 'invalid-schema' | 'unknown-dialect' | 'unresolved-ref' | 'ref-loop' | 'remote'

/** A place in a schema document. */
export interface SchemaPlace {
  /** The URI that the document was read from. Empty for a root document with no `baseUri`. */
  readonly document: string
  /** A JSON Pointer from the top of the document. */
  readonly pointer: string
}

/** A schema that cannot be used. The message says where, why and what to do. */
export class SchemaError extends Error implements SchemaPlace {
  override readonly name = 'SchemaError'
  readonly document: string
  readonly pointer: string
  /** The place as one string: `document#pointer`. */
  readonly location: string
  /** The options that the message advises. */
  readonly advice: readonly Advice[]

  /** @param reason The message without the place. */
  constructor(
    readonly code: SchemaErrorCode,
    place: SchemaPlace,
    readonly reason: string,
    options?: ErrorOptions & { advice?: readonly Advice[] },
  ) {
    const location = `${place.document}#${place.pointer}`
    super(`Schema error at ${printable(location)}: ${printable(reason)}`, options)
    this.document = place.document
    this.pointer = place.pointer
    this.location = location
    this.advice = options?.advice ?? []
  }
}
