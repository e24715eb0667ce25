import type { At, Enter, Part, ReferencedPart, Scope, Unfilled, ValuesOf } from './scope.js'
import type { ValueOf, Writable } from './value.js'

/** The properties of a part that `cast` fills in. */
export type FilledBy<P, Names> =
  P extends Part<{ readonly properties: infer Properties }, infer In extends Scope>
    ? In['filled'] extends true
      ? Names extends string
        ? Fits<Enter<At<Properties, Names>, Unfilled<In>>> extends true
          ? Names
          : never
        : never
      : never
    : never

/** Whether a part has a default of its own type. `cast` leaves out one that the schema refuses, such as `null`. */
type Fits<P, Default = DefaultOf<P>> = [Default] extends [never]
  ? false
  : unknown extends Default
    ? false
    : [Writable<Default>] extends [ValueOf<[P]>]
      ? true
      : false

/** The default of a part, or else of what it refers to or lists under `allOf`, a few steps far. */
type DefaultOf<P, Steps extends unknown[] = []> = Steps['length'] extends 8
  ? never
  : P extends Part<infer S, infer In extends Scope>
    ? [OwnDefault<S>] extends [never]
      ? DefaultOf<
          | (S extends { readonly $ref: infer Ref } ? ReferencedPart<Ref, In> : never)
          | (S extends { readonly allOf: readonly (infer Branch)[] } ? Enter<Branch, In> : never),
          [...Steps, 0]
        >
      : OwnDefault<S>
    : never

/** The `default` of a schema. A model has it in its metadata, where it is `unknown` if there is none. */
type OwnDefault<S> = S extends { readonly default: infer Own }
  ? Own
  : S extends { readonly is: unknown; readonly metadata: { readonly default: infer Own } }
    ? unknown extends Own
      ? never
      : Own
    : never

/** Includes `true` if a subschema has a default, at any depth. The depth is bounded, as a schema's type may recur. */
export type HasDefaultsInside<S, Depth extends unknown[] = []> = 0 extends 1 & S
  ? false
  : S extends unknown
    ? '~filled' extends keyof S
      ? true
      : HasDefaults<S[keyof S & Direct] | MemberValues<S[keyof S & ByName]>, [...Depth, 0]>
    : never

/** Most subschemas have none of the keys that matter, and asking for those first is the quickest way to tell. */
type HasDefaults<S, Depth extends unknown[]> = 0 extends 1 & S
  ? false
  : Depth['length'] extends 16
    ? false
    : S extends readonly (infer Item)[]
      ? HasDefaults<Item, [...Depth, 0]>
      : keyof S & ('default' | 'metadata' | Direct | ByName) extends never
        ? false
        : [OwnDefault<S>] extends [never]
          ? HasDefaultsInside<S, Depth>
          : true

type MemberValues<Holder> = Holder extends readonly (infer Item)[] ? Item : ValuesOf<Holder>

/** The keywords that hold a subschema or a list of them. */
type Direct =
  'allOf' | 'anyOf' | 'oneOf' | 'items' | 'prefixItems' | 'additionalItems' | 'additionalProperties'

/** The keywords that hold subschemas by name. */
type ByName = 'properties' | 'patternProperties' | '$defs' | 'definitions'
