import type { KeywordParams, RawError, UnionTag } from '../../../core/errors/raw.js'
import { LARGE_UNION, LONG_LOCATION, LONG_TEXT_FACTOR, TREE_FACTOR } from '../../../core/graph/report.js'
import { canonicalScalar } from '../../../core/json/equal.js'
import { propertyOf } from '../../../core/json/properties.js'
import { isObject } from '../../../core/json/types.js'
import { type Errors, fail, type Place } from './place.js'

/** How many errors one branch may hold. */
const MOST_IN_BRANCH = 1000

/** An `anyOf` or `oneOf`, as it applies to one value. */
export interface Union {
  /** Whether each branch passes. */
  readonly verdicts: readonly boolean[]
  readonly branches: () => Errors[]
  /** The property that says which branch an object is meant for. */
  readonly tag?: Tag
  /** For each branch, a property that it alone requires. */
  readonly keys?: readonly string[]
}

/** A property whose value tells the branches of a union apart. */
export interface Tag {
  readonly property: string
  /** Each value that selects branches, with their indexes. */
  readonly choices: readonly (readonly [unknown, readonly number[]])[]
  /** The branches that any other value selects. */
  readonly others: readonly number[]
  readonly isRequired: boolean
}

/** The errors of a branch, as many as it may hold. */
export function collect({ search }: Place, errors: Errors): RawError[] {
  const collected: RawError[] = []
  const isTooLong = (): boolean => (search.longText ?? 0) > MOST_IN_BRANCH * LONG_TEXT_FACTOR
  for (const error of isTooLong() ? [] : errors) {
    const { length } = error.instanceLocation
    if (length > LONG_LOCATION) search.longText = (search.longText ?? 0) + length
    search.count = (search.count ?? 0) + 1
    if (
      collected.push(error) >= MOST_IN_BRANCH ||
      search.count >= MOST_IN_BRANCH * TREE_FACTOR ||
      isTooLong()
    )
      break
  }
  return collected
}

/** The one error of a union, if it fails. */
export function* unionErrors(at: Place, keyword: 'anyOf' | 'oneOf', union: Union): Errors {
  const matches = union.verdicts.flatMap((passes, index) => (passes ? index : []))
  if (keyword === 'anyOf' ? matches.length > 0 : matches.length === 1) return
  const params: Partial<KeywordParams['oneOf']> = keyword === 'oneOf' ? { matches } : {}
  const tag = union.tag && readTag(union.tag, at.value, matches)
  if (tag) params.tag = tag
  if (union.keys && matches.length > 1 && isObject(at.value)) params.keys = union.keys
  const branches = spellOut(at, keyword, union)
  if (!branches) params.repeated = true
  yield Object.assign(fail(at, keyword, params), { branches: branches ?? [] })
}

/** The errors of each branch, or `undefined` if they would be a large repeat. */
function spellOut(at: Place, keyword: string, union: Union): RawError[][] | undefined {
  const { search, value } = at
  const key = `${at.uri}/${keyword} ${at.instanceLocation}`
  // A property's name and its value share a location.
  if (search.largeUnions?.has(key) && Object.is(search.largeUnions.get(key), value)) return undefined
  const before = search.count ?? 0
  const branches = union.branches().map((errors, index) => (union.verdicts[index] ? [] : collect(at, errors)))
  if ((search.count ?? 0) - before > LARGE_UNION) {
    search.largeUnions ??= new Map()
    search.largeUnions.set(key, value)
  }
  return branches
}

function readTag(
  { property, choices, others, isRequired }: Tag,
  value: unknown,
  matches: number[],
): UnionTag | undefined {
  if (!isObject(value)) return undefined
  const allowed = choices.map(([choice]) => choice)
  const actual = canonicalScalar(propertyOf(value, property))
  const wouldDecide = matches.length > 1 && matches.filter((index) => others.includes(index)).length < 2
  if (actual === undefined)
    return isRequired || wouldDecide ? { property, allowed, present: false, selects: [] } : undefined
  const selects = choices.find(([choice]) => choice === actual)?.[1] ?? others
  return { property, allowed, present: true, selects: [...selects] }
}
