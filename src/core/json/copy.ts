import { setProperty } from './properties.js'
import { isObject } from './types.js'

/**
 * A deep copy of a finite value.
 *
 * @param replace Sees each array and object first. What it returns, unless `undefined`, stands for the copy.
 */
export function copyJson<T>(value: T, replace?: (container: object) => unknown): T
export function copyJson(value: unknown, replace?: (container: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  const replacement = replace?.(value)
  if (replacement !== undefined) return replacement
  if (!isObject(value)) return Array.from(value as unknown[], (item) => copyJson(item, replace))
  const copy = {}
  for (const key of Object.keys(value)) setProperty(copy, key, copyJson(value[key], replace))
  return copy
}
