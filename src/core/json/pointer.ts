import { propertyOf } from './properties.js'
import { isObject } from './types.js'

/** One step of a JSON Pointer (RFC 6901), with its leading slash. */
export function pointerStep(key: string | number): string {
  if (typeof key === 'number' || !(key.includes('/') || key.includes('~'))) return `/${key}`
  return `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`
}

/** The keys that a JSON Pointer passes through. */
export function parsePointer(pointer: string): string[] {
  const steps = pointer.split('/').slice(1)
  return pointer.includes('~') ? steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~')) : steps
}

/** Where one key of a pointer leads from a value, or `undefined`. */
export function childAt(value: unknown, key: string): unknown {
  if (Array.isArray(value)) return /^(?:0|[1-9]\d*)$/.test(key) ? value[Number(key)] : undefined
  return isObject(value) ? propertyOf(value, key) : undefined
}

/** Where a whole pointer leads, or `undefined`. */
export function valueAt(value: unknown, pointer: string): unknown {
  return parsePointer(pointer).reduce(childAt, value)
}

/** A pointer as a URI fragment, with its `#`. Lone surrogates have no encoding and stay as they are. */
export function encodeFragment(pointer: string): string {
  return `#${pointer.replace(/[^\w\-.~!$&'()*+,;=:@/?\p{Cs}]+/gu, encodeURIComponent)}`
}

/** Undoes percent-encoding once. A `%` that encodes nothing stays, as schemas often leave pointers unencoded. */
export function decodeFragment(fragment: string): string {
  return fragment.replace(/(?:%[\da-f]{2})+/gi, (encoded) => {
    try {
      return decodeURIComponent(encoded)
    } catch {
      return encoded
    }
  })
}
