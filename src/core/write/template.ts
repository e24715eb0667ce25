import type { Advice } from '../errors/advice.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import type { Section } from './section.js'

/**
 * The keywords of one schema object, before its subschemas are written. Anywhere in it, a `SchemaNode` stands for a
 * subschema, and a `Deferred` for a value that has to wait.
 */
export type Template = Record<string, unknown>

/** A value that depends on where other schemas end up. */
export class Deferred {
  constructor(readonly valueIn: (section: Section) => unknown) {}
}

/** Something that could not be carried over. */
export interface Caveat {
  readonly place: SchemaPlace
  readonly message: string
  readonly advice?: readonly Advice[]
}

/** A caveat as `onWarning` gets it. */
export function textOfCaveat({ place, message }: Caveat): string {
  return `${place.document}#${place.pointer}: ${message}`
}

/** What a schema object is being written for. */
export interface Target {
  readonly dialect: Dialect
  /** Whether schemas are rewritten, and not just moved. Keywords that had no effect could then gain one. */
  readonly rewrites: boolean
  /** Whether an integer past 2^53 may stay a `bigint`, for a caller that makes the JSON text itself. */
  readonly takesBigInts: boolean
  readonly warn: (caveat: Caveat) => void
}

/** The error for what a draft has no words for. A later draft may have them. */
export class Unsayable extends SchemaError {
  constructor(place: SchemaPlace, what: string, { draft }: Dialect) {
    super('invalid-schema', place, `${what} cannot be said in draft ${draft}.`)
  }
}
