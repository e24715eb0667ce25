/** Whether a value is a JSON number: a finite number, or a bigint. */
export function isNumber(value: unknown): value is number | bigint {
  return Number.isFinite(value) || typeof value === 'bigint'
}

/** Whether a value is a whole number. */
export function isInteger(value: unknown): value is number | bigint {
  return Number.isInteger(value) || typeof value === 'bigint'
}

/** `Array.isArray`, without making the items `any`. */
export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}
