import { type Metadata, metadata } from '../api/metadata.js'
import { RESOLVED, type ResolvedSchema } from '../api/resolved-schema.js'
import type { StandardProps } from '../api/standard-schema.js'
import {
  assertValid,
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  validate,
} from '../api/validate.js'
import { type CastOptions, cast } from '../cast/cast.js'
import { once } from './once.js'

/**
 * A schema with the type of its data, as `assay generate` writes them. Its functions need no `this`. It is a
 * Standard Schema, and may stand for the root in any function of this package.
 */
export interface Model<T> {
  /** Whether data passes the schema. */
  readonly is: (data: unknown) => data is T
  /** Checks data, and says what is wrong with it. */
  readonly validate: <F extends FormatterOption = undefined>(
    data: unknown,
    options?: ValidateOptions<F>,
  ) => ValidationResult<T, ErrorsOf<F>>
  /**
   * Returns data that passes the schema.
   *
   * @throws {ValidationError} If it does not.
   */
  readonly parse: (data: unknown, options?: Omit<ValidateOptions, 'errorFormatter'>) => T
  /** Converts strings to the declared types, fills in defaults and drops unknown keys, on a copy. Then validates. */
  readonly cast: <F extends FormatterOption = undefined>(
    params: unknown,
    options?: CastOptions<F>,
  ) => ValidationResult<T, ErrorsOf<F>>
  /** What the schema says about itself. */
  readonly metadata: Metadata
  readonly '~standard': StandardProps<T>
}

/** The model of a schema, which is asked for on first use. */
export function modelOf<T>(root: () => ResolvedSchema<T>): Model<T> {
  const described = once(() => metadata(root()))
  const model: Model<T> = {
    is: (data): data is T => root().accepts(data),
    validate: (data, options) => validate(root(), data, options),
    parse: (data, options) => assertValid(root(), data, options),
    cast: (params, options) => cast(root(), params, options),
    get metadata() {
      return described()
    },
    get '~standard'() {
      return root()['~standard']
    },
  }
  return Object.defineProperty(model, RESOLVED, { get: root })
}
