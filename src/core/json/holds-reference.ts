import { isObject } from './types.js'

/** Whether a value is an object with a `$ref`. */
export function isReference(value: unknown): boolean {
  return isObject(value) && typeof value.$ref === 'string'
}

/** Whether there is a `$ref` anywhere in a value. */
export function holdsReference(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return isReference(value) || Object.values(value).some(holdsReference)
}
