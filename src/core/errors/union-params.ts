import { canonicalScalar } from '../json/equal.js'
import { propertyOf } from '../json/properties.js'
import { isObject, type JsonObject } from '../json/types.js'
import type { KeywordParams, UnionTag } from './raw.js'

/** A property whose value tells the branches of a union apart. Branches go by their indexes. */
export interface TagTable {
  readonly property: string
  readonly branchesByValue: ReadonlyMap<unknown, readonly number[]>
  /** The branches that any other value selects. */
  readonly untagged: readonly number[]
  /** The branches that do not require the property. */
  readonly optional: readonly number[]
  /** Every value that selects a branch. */
  readonly allowed: readonly unknown[]
}

/** What an error of `anyOf` or `oneOf` needs to know of the keyword. */
export interface UnionFacts {
  readonly keyword: 'anyOf' | 'oneOf'
  readonly tag?: TagTable | null
  /** For each branch, a property that it alone requires. */
  readonly keys?: readonly string[] | null
}

/** The `params` of a union's error, or `undefined` if the union passes. */
export function unionParams(
  union: UnionFacts,
  value: unknown,
  verdicts: readonly boolean[],
): Partial<KeywordParams['oneOf']> | undefined {
  const matches: number[] = []
  for (const [index, passes] of verdicts.entries()) if (passes) matches.push(index)
  if (union.keyword === 'anyOf' ? matches.length > 0 : matches.length === 1) return undefined
  const params: Partial<KeywordParams['oneOf']> = union.keyword === 'oneOf' ? { matches } : {}
  if (!isObject(value)) return params
  const tag = union.tag && readTag(union.tag, value, matches)
  if (tag) params.tag = tag
  if (matches.length > 1 && union.keys) params.keys = union.keys
  return params
}

/** What a tag says about an object. If it may be absent, its absence counts only when it lets several branches match. */
function readTag(tag: TagTable, object: JsonObject, matches: readonly number[]): UnionTag | undefined {
  const { property, allowed, optional, untagged } = tag
  const value = propertyOf(object, property)
  if (value !== undefined) {
    const selects = tag.branchesByValue.get(canonicalScalar(value)) ?? untagged
    return { property, allowed, present: true, selects: [...selects] }
  }
  const wouldDecide = matches.length > 1 && matches.filter((index) => untagged.includes(index)).length < 2
  return optional.length === 0 || wouldDecide ? { property, allowed, present: false, selects: [] } : undefined
}
