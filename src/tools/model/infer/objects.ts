import type { FilledBy } from './defaults.js'
import type { At, Enter, Part, Scope, ValuesOf } from './scope.js'
import type { ValueOf } from './value.js'

/** The object that some parts describe together. */
export type ObjectOf<Parts extends unknown[]> = MappedMembers<
  Parts,
  NamedKeys<Parts> &
    (OthersOf<Parts> extends 'unlisted' | 'refused'
      ? [DeclaredBy<Parts[number]>] extends [never]
        ? Record<string, 0>
        : unknown
      : Record<string, 0>)
>

/** Only the properties that the parts name. */
export type NamedOf<Parts extends unknown[]> = MappedMembers<Parts, NamedKeys<Parts>>

/** An object type that stands for its keys alone, and says which are optional. Its values are placeholders. */
type NamedKeys<Parts extends unknown[]> = Record<RequiredBy<Parts[number]>, 0> &
  Partial<Record<OptionalIn<Parts[number]> | Conditional<Parts>, 0>>

/** One mapped type, whose members are worked out only when they are looked at. That is what lets it be recursive. */
type MappedMembers<Parts extends unknown[], Keys> = Keys extends unknown
  ? {
      [K in keyof Keys]: string extends K
        ? AnyMember<Parts>
        : ValueOf<SchemasFor<Parts, K>> | Inherited<Keys, K>
    }
  : never

/**
 * TypeScript holds the named members to an index signature too, so it must admit them. The condition always holds: it
 * makes a hover show the union, and not this type's name.
 */
type AnyMember<Parts extends unknown[], Others = OthersOf<Parts>> = Parts extends unknown
  ?
      | (Others extends 'refused' ? never : Others extends 'unlisted' ? unknown : ValueOf<Others>)
      | ValueOf<SchemasFor<Parts, DeclaredBy<Parts[number]> | RequiredBy<Parts[number]>>>
      | ([OptionalIn<Parts[number]>] extends [never] ? never : undefined)
  : never

/** The names that only a condition or a dependency declares. They may hold anything, unless a part refuses them. */
type Conditional<Parts extends unknown[]> =
  OthersOf<Parts> extends 'unlisted' ? Exclude<NamedInCases<Parts[number]>, RequiredBy<Parts[number]>> : never

type NamedInCases<P> =
  P extends Part<infer S>
    ? LiteralName<Names<S[keyof S & ('if' | 'then' | 'else')] | ValuesOf<At<S, 'dependentSchemas'>>>>
    : never

type OptionalIn<P> = Exclude<DeclaredBy<P>, RequiredBy<P>>

/** TypeScript finds `toString` and the like on every object, also where the data leaves the key out. */
type Inherited<Keys, K extends keyof Keys> = K extends keyof typeof Object.prototype
  ? undefined extends Keys[K]
    ? (typeof Object.prototype)[K]
    : never
  : never

/** The names under `properties`, where the type knows them. */
type Names<S> = S extends { readonly properties: infer Properties }
  ? Properties extends { readonly $ref: string }
    ? string
    : `${keyof Properties & (string | number)}`
  : never

type LiteralName<Name> = string extends Name ? never : Name

export type DeclaredBy<P> = P extends Part<infer S> ? LiteralName<Names<S>> : never

export type RequiredBy<P> =
  P extends Part<infer S, infer In extends Scope>
    ? // A list of unknown length need not hold every name that its type allows.
        | (S extends {
            readonly required: infer List extends readonly [string, ...string[]]
          }
            ? LiteralName<List[number]>
            : never)
        | (In['lenient'] extends true ? Flagged<At<S, 'properties'>, LiteralName<Names<S>>> : never)
        | FilledBy<P, LiteralName<Names<S>>>
    : never

type Flagged<Properties, Name> = Name extends string
  ? At<Properties, Name> extends { readonly required: true }
    ? Name
    : never
  : never

/** The parts that the property of one name must pass. */
type SchemasFor<Parts, Name, Found extends unknown[] = []> = Name extends unknown
  ? Parts extends [Part<infer S, infer In extends Scope>, ...infer Rest]
    ? SchemasFor<Rest, Name, [...Found, ...SchemaFor<S, In, Name>]>
    : Found
  : never

type SchemaFor<S, In extends Scope, Name> =
  string extends Names<S>
    ? []
    : Name extends Names<S>
      ? [Enter<At<At<S, 'properties'>, Name>, In>]
      : S extends { readonly additionalProperties: infer Other extends object }
        ? 'patternProperties' extends keyof S
          ? []
          : [Enter<Other, In>]
        : []

/** The parts for a key that is not named, as the first schema that speaks of such keys has them. */
type OthersOf<Parts> = Parts extends [Part<infer S, infer In extends Scope>, ...infer Rest]
  ? string extends Names<S>
    ? []
    : S extends { readonly additionalProperties: infer Other }
      ? [Other, Patterns<S>] extends [false, never]
        ? 'refused'
        : [Enter<Other | Patterns<S>, In>]
      : S extends { readonly patternProperties: infer ByPattern }
        ? [keyof ByPattern & CatchAll] extends [never]
          ? []
          : [Enter<ByPattern[keyof ByPattern & CatchAll], In>]
        : S extends { readonly unevaluatedProperties: object | true }
          ? []
          : OthersOf<Rest>
  : 'unlisted'

type Patterns<S> = ValuesOf<At<S, 'patternProperties'>>

type CatchAll = `${'^' | ''}${'.*' | '(.*)'}${'$' | ''}` | '' | '^'
