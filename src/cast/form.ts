import { isFile, tagOf } from '../json/file.js'
import { setProperty } from '../json/properties.js'
import type { JsonObject } from '../json/types.js'

/** Whether a value is `URLSearchParams` or `FormData`. */
export function isForm(value: unknown): value is Iterable<[string, unknown]> {
  if (isPlain(value)) return false
  const tag = tagOf(value)
  return tag === 'URLSearchParams' || tag === 'FormData'
}

/** Whether a value is an object that its keys make up, unlike a `File` or a `Date`, which a copy would empty. */
export function isRecord(value: unknown): value is JsonObject {
  return isPlain(value) || (typeof value === 'object' && tagOf(value) === 'Object')
}

/** Saves most objects the cost of asking for their tag. */
function isPlain(value: unknown): boolean {
  return typeof value === 'object' && value?.constructor === Object && !(Symbol.toStringTag in value)
}

/** The fields of a form as an object. A name that comes several times holds an array. */
export function fieldsOf(form: Iterable<[string, unknown]>): JsonObject {
  const fields = new Map<string, unknown[]>()
  for (const [name, value] of form) {
    if (!isUnchosenFile(value)) addTo(fields, name, value)
  }
  const object = {}
  for (const [name, values] of fields) setProperty(object, name, values.length > 1 ? values : values[0])
  return object
}

/** What a browser sends for a file input that was left alone. */
export function isUnchosenFile(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return 'name' in value && 'size' in value && value.name === '' && value.size === 0 && isFile(value)
}

/** Adds to the list under a key. */
export function addTo<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}
