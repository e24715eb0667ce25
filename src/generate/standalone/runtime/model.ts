import type { Metadata } from '../../../core/api/metadata.js'
import type { RawError } from '../../../core/errors/raw.js'
import { printable } from '../../../core/json/printable.js'
import { type Errors, type Place, startOf } from './place.js'

/** The typed value, or the first thing that is wrong with it. */
export type Result<T> =
  { valid: true; value: T; errors?: undefined } | { valid: false; errors: [RawError]; value?: undefined }

/** The checks of a schema whose data has the type `T`. */
export interface Model<T> {
  /** Whether data passes the schema. Data that has the type already can still fail, and so is not narrowed. */
  readonly is: ((data: T) => boolean) & ((data: unknown) => data is T)
  /** Checks data, and stops at the first failure. Any formatter of json-assay can word the error. */
  readonly validate: (data: unknown) => Result<T>
  /** Returns data that passes the schema, and throws a `ValidationError` for any other. */
  readonly parse: (data: unknown) => T
  /** What the schema says about itself. */
  readonly metadata: Metadata
}

/** Data that failed its schema, as `parse` throws it. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError'
  readonly errors: [RawError]

  constructor(errors: [RawError]) {
    const [{ instanceLocation, keyword, keywordLocation, errorMessage, errorMessageLocation }] = errors
    const reason =
      errorMessage === undefined
        ? `#${instanceLocation} fails "${keyword}" at #${keywordLocation}.`
        : `#${errorMessageLocation ?? instanceLocation}: ${errorMessage}`
    super(printable(`The data is invalid: ${reason}`))
    this.errors = errors
  }
}

/** What a model is made of. */
export interface ModelParts<C = (value: unknown) => boolean> {
  readonly check: C
  readonly explain: (at: Place) => Errors
  /** The URI of the schema. */
  readonly uri: string
  readonly metadata: Partial<Metadata> & Pick<Metadata, 'dialect' | 'schema'>
}

/** The model of a schema. */
export function createModel<T>({ check, explain, uri, metadata }: ModelParts, depth = 0): Model<T> {
  const is = check as Model<T>['is']
  const validate = (value: unknown): Result<T> => {
    if (is(value)) return { valid: true, value }
    const [error] = explain(startOf(value, uri, depth))
    return { valid: false, errors: [error as RawError] }
  }
  const parse = (data: unknown): T => {
    const result = validate(data)
    if (result.valid) return result.value
    throw new ValidationError(result.errors)
  }
  return { is, validate, parse, metadata: metadata as Metadata }
}
