import { hasProperty, keysOf } from '../../core/json/properties.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'
import type { Attempt } from './attempt.js'
import type { Target } from './target.js'

export type Member = readonly [key: string, value: unknown]

export function isIndex(key: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(key)
}

/**
 * The list that an object with only index keys stands for, if a target leaves room for it. Gaps are closed, so a huge
 * index costs nothing, except where an index means something: in a tuple, or if an object would do as well.
 */
export function listOf(members: readonly Member[], { types, prefixLength }: Target): unknown[] | undefined {
  if (!(types & Type.array) || members.length === 0 || !members.every(([key]) => isIndex(key)))
    return undefined
  const fixed = types & Type.object ? members.length : prefixLength
  const sorted = [...members].sort(([a], [b]) => compareIndexes(a, b))
  const hasGap = sorted.some(([key], index) => index < fixed && key !== `${index}`)
  return hasGap ? undefined : sorted.map(([, value]) => value)
}

export function inOrder(indexes: string[]): string[] {
  return indexes.sort(compareIndexes)
}

/** Indexes are compared as text, since they may be too long for a number. */
function compareIndexes(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : 1)
}

/**
 * Whether an object that may have been meant as a list has lost items on being read as an object, or as a lone item:
 * something under an index was dropped as unknown, or nothing at all is left.
 */
export function losesItems(input: JsonObject, { value, dropped }: Attempt, isLone: boolean): boolean {
  const copy: unknown = isLone && Array.isArray(value) ? value[0] : value
  if (dropped === 0 || !isObject(copy)) return false
  const keys = keysOf(input)
  const indexed = keys.filter((key) => /^\d+(?:$|[.[])/.test(key))
  const isLost = (key: string): boolean => !hasProperty(copy, key)
  return isLone ? indexed.length > 0 || keys.every(isLost) : indexed.some(isLost)
}

/** Whether an object has only index keys, and lost them all as unknown: it was a list, where none is wanted. */
export function isLostList(input: JsonObject, { value, dropped }: Attempt): boolean {
  if (dropped === 0) return false
  const keys = keysOf(input)
  return keys.length > 0 && isObject(value) && keys.every((key) => isIndex(key) && !hasProperty(value, key))
}
