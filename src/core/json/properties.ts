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
  return Object.keys(object).filter((key) => object[key] !== undefined)
}

/** Assigns a property, even one named `__proto__` or after a member of a frozen prototype. */
export function setProperty(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
  } else {
    object[key] = value
  }
}
