import fastDeepEqual from 'fast-deep-equal'
import { isFile, tagOf } from './file.js'
import { hasProperty, keysOf } from './properties.js'
import { isObject } from './types.js'

/** Counts the work of a call. */
export interface Meter {
  steps: number
}

/** Equality as JSON Schema defines it: key order and prototypes do not matter, and `1n` equals `1`. */
export function jsonEqual(a: unknown, b: unknown): boolean {
  // fast-deep-equal compares constructors and calls `valueOf` and `toString`, which JSON may shadow or
  // lack. It is right for lists of strings from one realm.
  const suitsLibrary =
    Array.isArray(a) && Array.isArray(b) && a.constructor === b.constructor && a.every(isString)
  return suitsLibrary ? fastDeepEqual(a, b) : sameJson(a, b)
}

/**
 * Whether two values are equal as JSON, member by member. It needs no library, so generated code can hold it.
 *
 * @param levels How many levels of arrays and objects to compare. Any that lie deeper count as equal.
 * @param meter Is charged for the members that are read.
 */
export function sameJson(
  a: unknown,
  b: unknown,
  levels: number = Number.POSITIVE_INFINITY,
  meter?: Meter,
): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object')
    return canonicalScalar(a) === canonicalScalar(b) || Object.is(a, b)
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false
    if (levels === 0) return true
    for (let index = 0; index < a.length; index++) {
      if (meter) meter.steps++
      if (!sameJson(a[index], b[index], levels - 1, meter)) return false
    }
    return true
  }
  if (!isObject(a) || !isObject(b)) return false
  if (levels === 0) return true
  // Most objects differ, and the first member often shows it, so the costly questions about `b` come last.
  const keys = Object.keys(a)
  if (meter) meter.steps += keys.length
  for (const key of keys) {
    if (a[key] !== undefined && !sameJson(a[key], b[key], levels - 1, meter)) return false
  }
  const count = keysOf(b).length
  if (meter) meter.steps += count
  return (
    keysOf(a).length === count &&
    keys.every((key) => a[key] === undefined || hasProperty(b, key)) &&
    hiddenContent(a) === hiddenContent(b)
  )
}

/**
 * What sets an object apart that its keys do not make up: the time of a `Date`, and for a file, a `Map` and the
 * like, the object itself.
 */
export function hiddenContent(object: object): unknown {
  const tag = tagOf(object)
  if (tag === 'Date') return `${Number(object)}`
  return tag !== 'Object' && (isFile(object) || Object.keys(object).length === 0) ? object : undefined
}

/** One form for each scalar, fit for `===` and for a `Set`: a bigint becomes a number when that is exact. */
export function canonicalScalar(value: unknown): unknown {
  if (typeof value !== 'bigint') return value
  const number = Number(value)
  return Number.isFinite(number) && BigInt(number) === value ? number : value
}

function isString(value: unknown): boolean {
  return typeof value === 'string'
}
