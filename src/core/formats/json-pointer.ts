const STRAY_TILDE = /~(?![01])/
const RELATIVE_START = /^(?:0|[1-9]\d*)(?:[+-](?:0|[1-9]\d*))?(?:\/|#?$)/

/** An RFC 6901 pointer in its string form, not as a URI fragment. */
export function isJsonPointer(value: string): boolean {
  return value === '' || (value[0] === '/' && !STRAY_TILDE.test(value))
}

/** A Relative JSON Pointer, with the index adjustment (`0-1`) of the version that draft 2020-12 cites. */
export function isRelativeJsonPointer(value: string): boolean {
  return RELATIVE_START.test(value) && !STRAY_TILDE.test(value)
}
