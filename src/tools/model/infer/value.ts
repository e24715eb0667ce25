import type { TypeName } from '../../../core/json/types.js'
import type { ArrayOf } from './arrays.js'
import type { Stated } from './foreign.js'
import type { DeclaredBy, NamedOf, ObjectOf, RequiredBy } from './objects.js'
import type { Enter, Knows, Part, ReferencedPart, Scope } from './scope.js'

/**
 * The type of a value that passes all of some parts. Most values have one part, which needs no merging, and the
 * shortcuts in `ByKeywords` for those save the compiler most of its work.
 *
 * @typeParam Open The references that led to the tuples around the value. It becomes `true` once one comes again.
 */
export type ValueOf<Parts, Open = never> = Parts extends [infer Only]
  ? OfOne<Only, Open>
  : Gathered<Parts, Open>

type OfOne<P, Open> = P extends { schema: infer S }
  ? ByKeywords<P, S, keyof S & (Telling | Branching), Open>
  : never

/** @typeParam Keys The keywords of the schema that bear on its type. */
type ByKeywords<P, S, Keys, Open> = [Keys, S] extends ['type', { readonly type: Scalar | readonly Scalar[] }]
  ? Plain[KindOf<TypeNames<S>>] | FileOf<P>
  : [Keys, S] extends ['enum', { readonly enum: readonly (infer Value)[] }]
    ? Writable<Value>
    : [Keys, S] extends [Describing, { readonly type: 'object' }]
      ? ObjectOf<[P]>
      : [Keys, S] extends [Describing, { readonly type: 'array' }]
        ? ArrayOf<[P], Open>
        : [Keys, P] extends [
              'anyOf',
              Part<{ readonly anyOf: readonly (infer Branch)[] }, infer In extends Scope>,
            ]
          ? OfOne<Enter<Branch, In>, Open>
          : Gathered<[P], Open>

/** The keywords of an array or an object that needs no other schema. */
type Describing = Exclude<Telling, 'enum' | 'const' | '~type'>

type Scalar = Exclude<TypeName, 'array' | 'object'>

/** The keywords that shape arrays and objects whatever their value, unlike `properties` and `required`. */
type Shaping = 'patternProperties' | 'additionalProperties' | 'items' | 'prefixItems'

/** The keywords that tell something of a type, once references and branches are followed. */
type Telling =
  Shaping | 'type' | 'enum' | 'const' | 'properties' | 'required' | `m${'in' | 'ax'}Items` | '~type'

/** The keys by which a schema comes to stand for others. */
type Branching = '$ref' | 'allOf' | 'anyOf' | 'oneOf' | 'nullable' | 'static' | '~unsafe' | '~standard'

/**
 * References and `allOf` add to the list of parts, a union forks it, and one type is then made of each list. So
 * `required` in one part meets `properties` in another.
 *
 * Leaving a part out only makes the type wider, which is how whatever cannot be followed is dealt with. Parts that
 * tell nothing are left out too, so that all references to one schema give one type.
 *
 * @typeParam Followed The references that have been followed, so that a loop ends.
 * @typeParam Forks One item for each union so far. Unions multiply, so only the first four count.
 */
type Gathered<
  Waiting,
  Open,
  Done extends unknown[] = [],
  Followed = never,
  Forks extends unknown[] = [],
> = Waiting extends [infer Next, ...infer Rest]
  ? Read<Next> extends infer Alternative
    ? Alternative extends Part<infer S, infer In extends Scope>
      ? S extends false
        ? never
        : Gathered<
            [keyof S & Branching] extends [never]
              ? Rest
              : [
                  ...Referred<S, In, Followed>,
                  ...(S extends { readonly allOf: infer Branches } ? Each<Branches, In> : []),
                  ...('3' extends keyof Forks
                    ? []
                    : [...AnyBranch<S, 'anyOf', In>, ...AnyBranch<S, 'oneOf', In>]),
                  ...Rest,
                ],
            Open,
            [keyof S & Telling] extends [never] ? Done : [...Done, Alternative],
            | Followed
            | (S extends { readonly $ref: infer Ref extends string } ? `${In['base']} ${Ref}` : never),
            S extends { readonly anyOf: unknown } | { readonly oneOf: unknown } ? [...Forks, S] : Forks
          >
      : never
    : never
  : Done extends []
    ? unknown
    : Merged<Done, [Followed & Open] extends [never] ? Followed | Open : true>

/** What counts of a part in its scope. A union stands for a value that passes any of its members. */
type Read<P> =
  P extends Part<infer S, infer In extends Scope>
    ? 0 extends 1 & S
      ? Part<unknown, In>
      : Stated<S> extends [infer T]
        ? Part<{ '~type': In['filled'] extends true ? FilledOr<S, T> : T }, In>
        :
            | Part<WithoutHidden<S, In>, In>
            | ([In['lenient'], true] extends [true, MayBeNullable<S>] ? Part<{ type: 'null' }, In> : never)
    : never

type FilledOr<S, T> = '~filled' extends keyof S ? Required<S>['~filled' & keyof S] : T

/** Up to draft 7, a reference hides the keywords beside it. */
type WithoutHidden<S, In extends Scope> = S extends { readonly $ref: infer Ref }
  ? Knows<In, '2019-09' | '2020-12'> extends true
    ? S
    : { $ref: Ref }
  : S

type MayBeNullable<S> = 'nullable' extends keyof S ? S['nullable'] : false

type Referred<S, In extends Scope, Followed> = S extends { readonly $ref: infer Ref extends string }
  ? `${In['base']} ${Ref}` extends Followed
    ? []
    : [ReferencedPart<Ref, In>]
  : []

type Each<Branches, In extends Scope, Parts extends unknown[] = []> = Branches extends readonly [
  infer S,
  ...infer Rest,
]
  ? Each<Rest, In, [...Parts, Enter<S, In>]>
  : Parts

type AnyBranch<S, Keyword extends string, In extends Scope> = S extends {
  readonly [K in Keyword]: readonly (infer Branch)[]
}
  ? [Enter<Branch, In>]
  : []

type JsonTypeName = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object'

interface Plain {
  null: null
  boolean: boolean
  number: number
  string: string
  array: unknown[]
  object: Record<string, unknown>
}

/** The type for parts that have no branches left. */
type Merged<
  Parts extends unknown[],
  Open,
  Kinds extends JsonTypeName = Exclude<JsonTypeName, Refused<Parts[number]>>,
> = Parts[number] extends infer P
  ? [ValueTakers<P>] extends [never]
    ? [JsonTypeName, ShapedBy<P> | DeclaredBy<P> | RequiredBy<P>] extends [Kinds, never]
      ? unknown
      : Shaped<Kinds, Parts, Open> | ('string' extends Kinds ? FileOf<P> : never)
    : Parts extends [unknown]
      ? OfKinds<Common<ValueTakers<P>>, Kinds>
      : WithMembers<OfKinds<Common<ValueTakers<P>>, Kinds>, Parts>
  : never

/** The objects of a stated type, as under `allOf: [Model]`, gain what the other parts say of their properties. */
type WithMembers<V, Parts extends unknown[]> = [Extract<Parts[number], Part<{ '~type': unknown }>>] extends [
  never,
]
  ? V
  : V extends Plain['object']
    ? Flat<
        V &
          ([DeclaredBy<Parts[number]> | RequiredBy<Parts[number]>] extends [never] ? unknown : NamedOf<Parts>)
      >
    : V

/** An intersection as one object. A member that one side requires would keep the `undefined` of the other. */
type Flat<V> = V extends unknown ? { [K in keyof V]: Exclude<V[K], undefined> } : never

type Shaped<K, Parts extends unknown[], Open> = K extends 'object'
  ? ObjectOf<Parts>
  : K extends 'array'
    ? ArrayOf<Parts, Open>
    : Plain[K & JsonTypeName]

/** The shaping keywords that a part is sure to have. A type for any schema has them all, as optional ones. */
type ShapedBy<P, K extends Shaping = Shaping> = K extends unknown
  ? P extends Part<{ readonly [_ in K]: unknown }>
    ? K
    : never
  : never

/** The kinds that a part rules out. */
type Refused<P> =
  P extends Part<infer S extends { readonly type: unknown }, infer In extends Scope>
    ? Exclude<
        JsonTypeName,
        | KindOf<TypeNames<S>>
        | ([In['draft'], true] extends ['openapi-3.0', MayBeNullable<S>] ? 'null' : never)
      >
    : never

type TypeNames<S> = S extends { readonly type: infer Names }
  ? Names extends readonly (infer Name)[]
    ? Name
    : Names
  : never

type KindOf<Name> = Name extends JsonTypeName ? Name : Name extends 'integer' ? 'number' : JsonTypeName

/**
 * For each keyword that lists the values, a function that takes them. The parameter that is inferred for a union of
 * functions is the intersection of theirs, which is how `Common` finds the values that all the keywords allow.
 */
type ValueTakers<P> =
  P extends Part<infer S, infer In extends Scope>
    ?
        | (S extends { '~type': infer T } ? (value: T) => void : never)
        | (S extends { readonly enum: readonly (infer V)[] } ? (value: Writable<V>) => void : never)
        | (S extends { readonly const: infer V }
            ? Knows<In, '6' | '7' | '2019-09' | '2020-12'> extends true
              ? (value: Writable<V>) => void
              : never
            : never)
    : never

type Common<Takers> = [Takers] extends [(value: infer V) => void] ? V : never

type OfKinds<V, Kinds extends JsonTypeName> = JsonTypeName extends Kinds
  ? V
  : unknown extends V
    ? Plain[Kinds]
    : Extract<V, Plain[Kinds]>

export type Writable<V> = 0 extends 1 & V
  ? unknown
  : V extends object
    ? { -readonly [K in keyof V]: Writable<V[K]> }
    : V

/** `cast` lets a file stand for a binary string. The class is looked up, as not every project declares it. */
type FileOf<P> =
  P extends Part<{ readonly format: 'binary' }>
    ? typeof globalThis extends { Blob: { prototype: infer File } }
      ? File
      : object
    : never
