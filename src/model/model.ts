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
import type { FormatCheckers } from '../formats/checker.js'
import type { Limits } from '../resolve/options.js'
import { type EmbeddedSource, Library } from './library.js'
import type { Direction } from './variants.js'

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

/** What all the models of one generated folder have in common. */
export interface ModelOptions {
  /** Checkers of your own, or `false` to check no format. */
  formats?: boolean | FormatCheckers
  limits?: Partial<Pick<Limits, 'maxDepth' | 'maxErrors'>>
}

/**
 * For generated code: returns the function that makes a model of the schema at a JSON Pointer into a document.
 * Nothing is resolved until a model is first used.
 */
export function defineModels(
  options: ModelOptions = {},
): <T>(document: EmbeddedSource, pointer?: string, direction?: Direction) => Model<T> {
  const library = once(() => new Library({ ...options, formats: options.formats ?? true }))
  return <T>(document: EmbeddedSource, pointer = '', direction?: Direction) =>
    modelOf(once(() => library().resolve<T>(document, pointer, direction)))
}

function modelOf<T>(root: () => ResolvedSchema<T>): Model<T> {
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

function once<T extends object>(make: () => T): () => T {
  let made: T | undefined
  return () => {
    made ??= make()
    return made
  }
}
