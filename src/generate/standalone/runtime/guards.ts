/** Whether a value is a JSON number: a finite number, or a bigint. */
export function isNumber(value: unknown): value is number | bigint {
  return Number.isFinite(value) || typeof value === 'bigint'
}

/** Whether a value is a whole number. */
export function isInteger(value: unknown): value is number | bigint {
  return Number.isInteger(value) || typeof value === 'bigint'
}

/** Whether a value is a JSON number that is not whole. */
export function isFraction(value: unknown): value is number {
  return Number.isFinite(value) && !Number.isInteger(value)
}

/** `Array.isArray`, without making the items `any`. */
export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}
