import { type Metadata, metadataOf } from '../../core/api/metadata.js'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { StandardJsonProps } from '../../core/api/standard-schema.js'
import {
  assertResolved,
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  validateResolved,
} from '../../core/api/validate.js'
import { RESOLVED } from '../../core/graph/nested-model.js'
import { type CastOptions, castResolved } from '../cast/cast.js'
import { once } from './once.js'
import { FLUENT_SCHEMA, NESTED_ROUTE_SCHEMA, routeSchemaOf } from './route-schema.js'
import { valuesOf } from './values.js'

/**
 * A schema with the type of its data, from `defineModel` or `assay generate`. Its functions need no `this`. It is a
 * Standard Schema, and may stand for the root in any function of this package.
 */
export interface Model<T> {
  /** Whether data passes the schema. Data that has the type already can still fail, and so is not narrowed. */
  readonly is: ((data: T) => boolean) & ((data: unknown) => data is T)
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
  readonly '~standard': StandardJsonProps<T>
}

/** A model whose `cast` gives a `Filled`. */
export interface FillsIn<Filled> {
  /** For inference only. */
  readonly '~filled'?: Filled
}

/** A model whose `cast` gives a `Filled`: a `T` in which the properties that have defaults are not optional. */
export interface ModelWithDefaults<T, Filled> extends Model<T>, FillsIn<Filled> {
  /** Converts strings to the declared types, fills in defaults and drops unknown keys, on a copy. Then validates. */
  readonly cast: (<F extends FormatterOption = undefined>(
    params: unknown,
    options?: CastOptions<F> & { fillDefaults?: true },
  ) => ValidationResult<Filled, ErrorsOf<F>>) &
    Model<T>['cast']
}

/** The model of a schema, which is asked for on first use. */
export function modelOf<T>(root: () => ResolvedSchema<T>): Model<T> {
  const described = once(() => metadataOf(root().node))
  const listed = once(() => ({ values: Object.freeze(valuesOf(root().node)) }))
  const model: Model<T> = {
    is: (data): data is T => root().accepts(data),
    validate: (data, options) => validateResolved(root(), data, options),
    parse: (data, options) => assertResolved(root(), data, options),
    cast: (params, options) => castResolved(root(), params, options),
    get metadata() {
      return described()
    },
    get '~standard'() {
      return root()['~standard']
    },
  }
  // None of these is enumerable. The last two are for Fastify, which takes a model as a route's schema by them.
  Object.setPrototypeOf(model, NESTED_ROUTE_SCHEMA)
  return Object.defineProperties(model, {
    [RESOLVED]: { get: root },
    values: { get: () => listed().values },
    toJSON: { value: () => root().toJSON() },
    [FLUENT_SCHEMA]: { value: true },
    valueOf: { value: once(() => routeSchemaOf(root())) },
  })
}
