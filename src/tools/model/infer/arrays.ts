import type { Enter, Knows, Part, Scope } from './scope.js'
import type { ValueOf } from './value.js'

/**
 * The array that some parts describe together. It is a tuple if one of them has a tuple. One part with one schema for
 * all its items is the usual case, and has nothing to merge.
 */
export type ArrayOf<Parts extends unknown[], Open> = Parts extends [Part<infer S, infer In extends Scope>]
  ? [keyof S & 'prefixItems', Extract<KeywordValue<S, 'items'>, readonly unknown[]>] extends [never, never]
    ? ValueOf<[Enter<KeywordValue<S, 'items'>, In>]>[]
    : MergedArray<Parts, Open>
  : MergedArray<Parts, Open>

type MergedArray<Parts extends unknown[], Open, All extends unknown[] = ItemSchemas<Parts>> = [
  Prefixes<All[number]>,
] extends [readonly []]
  ? ValueOf<Rests<All>>[]
  : true extends Open
    ? LazyTuple<All, StatedCount<Parts[number], 'minItems'>>
    : Tuple<All, Open, StatedCount<Parts[number], 'minItems'>, StatedCount<Parts[number], 'maxItems'>>

/** What one part says of items: the schemas of the first ones, and that of the rest. */
interface Items<Prefix = unknown, Rest = unknown, In = Scope> {
  readonly prefix: Prefix
  readonly rest: Rest
  readonly scope: In
}

/** A part whose tuple is of unknown length is left out. */
type ItemSchemas<Parts, Found extends unknown[] = []> = Parts extends [
  Part<infer S, infer In extends Scope>,
  ...infer Others,
]
  ? ItemsOf<S, In> extends infer Own extends Items<readonly unknown[]>
    ? ItemSchemas<Others, number extends Own['prefix']['length'] ? Found : [...Found, Own]>
    : never
  : Found

type ItemsOf<S, In extends Scope> = S extends { readonly items: infer Prefix extends readonly unknown[] }
  ? Items<Prefix, KeywordValue<S, 'additionalItems'>, In>
  : Items<
      S extends { readonly prefixItems: infer Prefix extends readonly unknown[] }
        ? Knows<In, '2020-12'> extends true
          ? Prefix
          : []
        : [],
      KeywordValue<S, 'items'>,
      In
    >

type KeywordValue<S, Name extends string> = S extends { readonly [K in Name]: infer Value } ? Value : true

type StatedCount<P, Name extends string> =
  P extends Part<{ readonly [K in Name]: infer N }> ? (number extends N ? never : N) : never

type Prefixes<Each> = Each extends Items<infer Prefix> ? Prefix : never

/** The indexes that some tuple has a schema for. */
type Index<Each> = Each extends Items<infer Prefix> ? keyof Prefix & `${number}` : never

/** The parts that the item at an index must pass. */
type PartsAt<All, At, Found extends unknown[] = []> = All extends [
  Items<infer Prefix, infer Rest, infer In extends Scope>,
  ...infer Others,
]
  ? PartsAt<Others, At, [...Found, Enter<At extends keyof Prefix ? Prefix[At] : Rest, In>]>
  : Found

/** The parts that the items after every tuple must pass. */
type Rests<All> = PartsAt<All, 'rest'>

/** Includes `true` if a part has `false` for the item at an index. */
type EndsAt<Each, At> =
  Each extends Items<infer Prefix, false> ? (At extends keyof Prefix ? false : true) : false

/** @typeParam Least The values of `minItems` that the items so far have not reached. */
type Tuple<
  All extends unknown[],
  Open,
  Least,
  Most,
  Done extends unknown[] = [],
  Counted extends unknown[] = [],
  At = `${Counted['length']}`,
> = Counted['length'] extends Most
  ? Done
  : true extends EndsAt<All[number], At>
    ? Done
    : At extends Index<All[number]>
      ? Tuple<
          All,
          Open,
          Exclude<Least, Counted['length']>,
          Most,
          [Exclude<Least, Counted['length']>] extends [never]
            ? [...Done, ValueOf<PartsAt<All, At>, Open>?]
            : [...Done, ValueOf<PartsAt<All, At>, Open>],
          [...Counted, 0]
        >
      : [...Done, ...ValueOf<Rests<All>, Open>[]]

/** TypeScript works out the items of a tuple at once, so one that is inside itself is an array with named indexes. */
type LazyTuple<All extends unknown[], Least> = All extends unknown
  ? unknown[] & Indexes<All, { [K in Index<All[number]>]?: 0 } & Record<Reached<All[number], Least>, 0>>
  : never

/** The indexes of the tuples that `minItems` requires in full. */
type Reached<Each, Least> = Each extends Items<{ readonly length: Least }> ? Index<Each> : never

type Indexes<All, Keys> = Keys extends unknown ? { [K in keyof Keys]: ValueOf<PartsAt<All, K>> } : never
