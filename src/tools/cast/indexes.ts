import { hasProperty, keysOf } from '../../core/json/properties.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'
import type { Attempt } from './attempt.js'
import type { Target } from './target.js'

export function isIndex(key: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(key)
}

/**
 * The list that an object with only index keys stands for, if a target leaves room for it. Gaps are closed, so a huge
 * index costs nothing, except where an index means something: in a tuple, or if an object would do as well.
 */
export function listOf(object: JsonObject, { types, prefixLength }: Target): unknown[] | undefined {
  if (!(types & Type.array)) return undefined
  const keys = keysOf(object)
  if (keys.length === 0 || !keys.every(isIndex)) return undefined
  const fixed = types & Type.object ? keys.length : prefixLength
  const sorted = inOrder(keys)
  return sorted.some((key, index) => index < fixed && key !== `${index}`)
    ? undefined
    : sorted.map((key) => object[key])
}

/** Sorts indexes as text, since they may be too long for a number. */
export function inOrder(indexes: string[]): string[] {
  return indexes.sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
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
export function isLostList(input: JsonObject, { value }: Attempt): boolean {
  const keys = keysOf(input)
  return keys.length > 0 && isObject(value) && keys.every((key) => isIndex(key) && !hasProperty(value, key))
}
