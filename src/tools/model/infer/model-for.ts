import type { Model, ModelWithDefaults } from '../model.js'
import type { HasDefaultsInside } from './defaults.js'
import type { Infer, InferFilled } from './infer.js'

/** The model of a schema. The condition always holds: it makes a hover show the result, and not this type's name. */
export type ModelFor<S, Options = unknown> = [S] extends [unknown]
  ? BaseModel<S, Options> & ValuesMember<Infer<S, Options>, S> & DefaultMember<S>
  : never

type BaseModel<S, Options> =
  true extends HasDefaultsInside<S | AsDefinitions<Options>>
    ? ModelWithDefaults<Infer<S, Options>, InferFilled<S, Options>>
    : Model<Infer<S, Options>>

/** The option `schemas`, as a schema that holds them. */
type AsDefinitions<Options> = Options extends { readonly schemas: infer Known } ? { $defs: Known } : never

/** The model's own default, which `cast` fills in where the model stands as a property. */
type DefaultMember<S> = S extends { readonly default: infer Own }
  ? { readonly metadata: { readonly default: Own } }
  : unknown

/** `values`, if the schema has an `enum` or its type is a few literals. */
export type ValuesMember<T, S = unknown> =
  IsListed<T, S> extends true
    ? {
        /** The values that the model accepts, in the order of the schema. */
        readonly values: readonly T[]
      }
    : unknown

type IsListed<T, S> = S extends { readonly enum: readonly unknown[] }
  ? true
  : [T] extends [never]
    ? false
    : [T, Endless<T>] extends [string | number | boolean | null, never]
      ? true
      : false

/** The members of a type that stand for endless values, as `string` does. A record needs no key for those. */
type Endless<T> = T extends string | number ? (Record<never, never> extends Record<T, 0> ? T : never) : never
