// biome-ignore-all lint/suspicious/noPrototypeBuiltins: within `for...in`, V8 makes only this form of the test free.
import type { JsonObject } from './types.js'

/** The value of an own enumerable property, or `undefined` when there is none. */
export function propertyOf(object: JsonObject, key: string): unknown {
  const value = object[key]
  return value !== undefined && Object.prototype.propertyIsEnumerable.call(object, key) ? value : undefined
}

export function hasProperty(object: JsonObject, key: string): boolean {
  return propertyOf(object, key) !== undefined
}

/** The keys that JSON would see. */
export function keysOf(object: JsonObject): string[] {
  const keys: string[] = []
  for (const key in object) {
    if (Object.prototype.hasOwnProperty.call(object, key) && object[key] !== undefined) keys.push(key)
  }
  return keys
}

/** How many `keysOf` there are, with no list made of them. */
export function countKeys(object: JsonObject): number {
  let count = 0
  for (const key in object) {
    if (Object.prototype.hasOwnProperty.call(object, key) && object[key] !== undefined) count++
  }
  return count
}

/** Assigns a property, even one named `__proto__` or after a member of a frozen prototype. */
export function setProperty(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
  } else {
    object[key] = value
  }
}

const NINE = 0x39
const FAR_INDEX = 0x4000_0000

/**
 * Adds a member to an object whose keys come from outside. V8 would keep a key such as `404` in an array of that length, but uses
 * a table once it has seen a far index.
 */
export function setMember(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key.charCodeAt(0) <= NINE && /^\d{2,4}$/.test(key) && !(FAR_INDEX in object)) {
    object[FAR_INDEX] = null
    delete object[FAR_INDEX]
  }
  setProperty(object, key, value)
}
