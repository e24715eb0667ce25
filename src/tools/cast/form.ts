import { isFile, tagOf } from '../../core/json/file.js'
import { setProperty } from '../../core/json/properties.js'
import type { JsonObject } from '../../core/json/types.js'

type Entries = Iterable<[unknown, unknown]>

/**
 * The input of a cast, with the entries of a form or the like made into properties. As it is, such an object has no
 * keys, and so would pass any schema that requires none.
 *
 * @param wantsFields Whether the schema says anything of properties. One that does not keeps any object but a form.
 * @throws {TypeError} If the fields have yet to arrive.
 */
export function withFields(input: unknown, wantsFields = true): unknown {
  if (isPlain(input)) return input
  const tag = tagOf(input)
  if (tag === 'URLSearchParams' || tag === 'FormData') return fieldsOf(input as Entries)
  if (!wantsFields) return input
  if (tag === 'Headers' || tag === 'Map') return fieldsOf(input as Entries)
  if (tag === 'URL') return fieldsOf((input as URL).searchParams)
  if (tag === 'Promise' || tag === 'Request' || tag === 'Response') {
    const remedy = tag === 'Promise' ? 'it' : 'its formData() or json()'
    throw new TypeError(`cast takes fields, but got a ${tag}. Await ${remedy} first.`)
  }
  return input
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
function fieldsOf(form: Entries): JsonObject {
  const object: Record<string, unknown> = {}
  const repeated = new Map<string, unknown[]>()
  for (const [key, value] of form) {
    if (isUnchosenFile(value)) continue
    const name = String(key)
    if (!Object.hasOwn(object, name)) setProperty(object, name, value)
    else if (repeated.has(name)) addTo(repeated, name, value)
    else repeated.set(name, [object[name], value])
  }
  for (const [name, values] of repeated) setProperty(object, name, values)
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
