import type { Defaults, Listed, Model } from '../model.js'
import type { HasDefaults } from './defaults.js'
import type { Infer, InferFilled } from './infer.js'

/** The model of a schema, with the further members that only some models have. */
export type ModelFor<S, Options = unknown> = DefaultsIn<S, Options> &
  Model<Infer<S, Options>> &
  (S extends { readonly enum: readonly unknown[] } ? Listed<Infer<S, Options>> : ListedIf<Infer<S, Options>>)

type DefaultsIn<S, Options> =
  true extends HasDefaults<S | (Options extends { readonly schemas: infer Known } ? { $defs: Known } : never)>
    ? Defaults<InferFilled<S, Options>, S extends { readonly default: infer Own } ? Own : never>
    : unknown

/** `values`, for a type that is a few literals. */
export type ListedIf<T> = [T] extends [string | number | boolean | null]
  ? [Unlisted<T>] extends [never]
    ? [T] extends [never]
      ? unknown
      : Listed<T>
    : unknown
  : unknown

/** The members of a type that stand for endless values, as `string` does. A record needs no key for those. */
type Unlisted<T> = T extends string | number ? (Record<never, never> extends Record<T, 0> ? T : never) : never
