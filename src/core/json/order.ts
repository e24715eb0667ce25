import { isObject, type JsonObject, typeOf } from './types.js'

/** Puts values in a fixed order that means nothing. It breaks a tie that the way a schema is written should not. */
export function compareJson(a: unknown, b: unknown): number {
  if (a === b) return 0
  if (isObject(a) && isObject(b)) return compareJson(sortedEntries(a), sortedEntries(b))
  if (!Array.isArray(a) || !Array.isArray(b)) return typeOf(a) - typeOf(b) || (String(a) < String(b) ? -1 : 1)
  let order = a.length - b.length
  for (let index = 0; order === 0 && index < a.length; index++) order = compareJson(a[index], b[index])
  return order
}

function sortedEntries(object: JsonObject): unknown[] {
  return Object.entries(object).sort(([a], [b]) => compareJson(a, b))
}
