import { keysOf } from '../../core/json/properties.js'
import { type JsonObject, Type } from '../../core/json/types.js'
import type { Mould } from './mould.js'

export function isIndex(key: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(key)
}

/**
 * The list that an object with only index keys stands for, if a mould leaves room for it. Gaps are closed, so a huge
 * index costs nothing, except where an index means something: in a tuple, or if an object would do as well.
 */
export function listOf(object: JsonObject, { types, prefixLength }: Mould): unknown[] | undefined {
  const keys = keysOf(object)
  if (!(types & Type.array) || keys.length === 0 || !keys.every(isIndex)) return undefined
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
