import { setProperty } from '../json/properties.js'
import type { JsonObject } from '../json/types.js'

/** Goes by tag, not by class: the core assumes no web globals, and a form may come from another realm. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

/** Whether a value is `URLSearchParams` or `FormData`. */
export function isForm(value: unknown): value is Iterable<[string, unknown]> {
  const tag = tagOf(value)
  return tag === 'URLSearchParams' || tag === 'FormData'
}

/** Whether a value is an object that its keys make up, unlike a `File` or a `Date`, which a copy would empty. */
export function isRecord(value: unknown): value is JsonObject {
  return typeof value === 'object' && tagOf(value) === 'Object'
}

/** The fields of a form as an object. A name that comes several times holds an array. */
export function fieldsOf(form: Iterable<[string, unknown]>): JsonObject {
  const fields = new Map<string, unknown[]>()
  for (const [name, value] of form) {
    if (isUnchosenFile(value)) continue
    const values = fields.get(name)
    if (values) values.push(value)
    else fields.set(name, [value])
  }
  const object = {}
  for (const [name, values] of fields) setProperty(object, name, values.length > 1 ? values : values[0])
  return object
}

/** What a browser sends for a file input that was left alone. */
function isUnchosenFile(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return 'name' in value && 'size' in value && value.name === '' && value.size === 0
}
