import type { Enter, Knows, Part, Scope } from './scope.js'
import type { ValueOf } from './value.js'

/** The array that some parts describe together, or the tuple of the first that has one. */
export type ArrayOf<
  Parts extends unknown[],
  Open,
  Left = Parts,
  Items extends unknown[] = [],
> = Left extends [Part<infer S, infer In extends Scope>, ...infer Others]
  ? Layout<S, In> extends [infer Prefix extends readonly unknown[], infer Rest]
    ? number extends Prefix['length']
      ? ArrayOf<Parts, Open, Others, Items>
      : Prefix extends readonly []
        ? ArrayOf<Parts, Open, Others, [...Items, Enter<Rest, In>]>
        : true extends Open
          ? LazyTuple<Prefix, In, Bound<Parts[number], 'minItems'>>
          : Tuple<Prefix, Rest, In, Open, Bound<Parts[number], 'minItems'>, Bound<Parts[number], 'maxItems'>>
    : never
  : ValueOf<Items>[]

/** The schemas of the first items, and that of the rest. */
type Layout<S, In extends Scope> = S extends { readonly items: infer Prefix extends readonly unknown[] }
  ? [Prefix, Keyword<S, 'additionalItems'>]
  : [
      S extends { readonly prefixItems: infer Prefix extends readonly unknown[] }
        ? Knows<In, '2020-12'> extends true
          ? Prefix
          : []
        : [],
      Keyword<S, 'items'>,
    ]

type Keyword<S, Name extends string> = S extends { readonly [K in Name]: infer Value } ? Value : true

type Bound<P, Name extends string> =
  P extends Part<{ readonly [K in Name]: infer N }> ? (number extends N ? never : N) : never

/** @typeParam Least The values of `minItems` that the items so far have not reached. */
type Tuple<
  Prefix,
  Rest,
  In extends Scope,
  Open,
  Least,
  Most,
  Items extends unknown[] = [],
  Counted extends unknown[] = [],
> = Counted['length'] extends Most
  ? Items
  : Prefix extends readonly [infer S, ...infer Later]
    ? Tuple<
        Later,
        Rest,
        In,
        Open,
        Exclude<Least, Counted['length']>,
        Most,
        [Exclude<Least, Counted['length']>] extends [never]
          ? [...Items, ValueOf<[Enter<S, In>], Open>?]
          : [...Items, ValueOf<[Enter<S, In>], Open>],
        [...Counted, S]
      >
    : [Rest] extends [false]
      ? Items
      : [...Items, ...ValueOf<[Enter<Rest, In>], Open>[]]

/** TypeScript works out the items of a tuple at once, so one that is inside itself is an array with named indexes. */
type LazyTuple<Prefix extends readonly unknown[], In extends Scope, Least> = unknown[] &
  Indexes<
    Prefix,
    In,
    Prefix['length'] extends Least ? Record<Index<Prefix>, 0> : { [K in Index<Prefix>]?: 0 }
  >

type Index<Prefix> = keyof Prefix & `${number}`

type Indexes<Prefix, In extends Scope, Keys> = {
  [K in keyof Keys]: ValueOf<[Enter<Prefix[K & keyof Prefix], In>]>
}
