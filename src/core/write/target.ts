import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import type { Loss } from './warning.js'

/** What a schema object is being written for. */
export interface WriteContext {
  readonly dialect: Dialect
  /** Whether schemas may leave their own drafts. A keyword that had no effect could then gain one. */
  readonly rewrites: boolean
  /** Whether an integer past 2^53 may stay a `bigint`, for a caller that makes the JSON text itself. */
  readonly takesBigInts: boolean
  readonly warn: (warning: Loss) => void
}

/** The error for what a draft has no words for. A later draft may have them. */
export class DraftLacksError extends SchemaError {
  constructor(place: SchemaPlace, what: string, { draft }: Dialect) {
    super('invalid-schema', place, `${what} cannot be said in draft ${draft}.`)
  }
}
