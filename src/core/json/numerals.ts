/**
 * The value of a well-formed decimal, or of an integer that starts with `0x`, `0o` or `0b`. Either may have a sign.
 * An integer that a number cannot tell from its neighbours is a `bigint`.
 */
export function numberOf(text: string): number | bigint {
  const rounded = Number(text)
  if (Math.abs(rounded) <= Number.MAX_SAFE_INTEGER) return rounded
  const [, sign, prefixed] = /^([-+]?)(0[xob].+)/i.exec(text) ?? []
  if (!prefixed) return exactInteger(text) ?? rounded
  return narrowInteger(sign === '-' ? -BigInt(prefixed) : BigInt(prefixed))
}

/** Whether a text was read as infinity without saying so. */
export function overflows(text: string, value: unknown): boolean {
  return typeof value === 'number' && !Number.isFinite(value) && /\d/.test(text)
}

/** An integer as a number if a number holds it and its neighbours exactly, and otherwise as it is. */
export function narrowInteger(integer: bigint): number | bigint {
  const number = Number(integer)
  return Number.isSafeInteger(number) ? number : integer
}

/** The integer that a decimal such as `9007199254740993.0` spells out to its last digit. `6.02e23` does not. */
function exactInteger(text: string): bigint | undefined {
  const [, whole, fraction = '', exponent = '0'] =
    /^([-+]?\d+)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? []
  if (whole === undefined) return undefined
  const digits = whole + fraction
  const point = whole.length + Number(exponent)
  return point <= digits.length && /^0*$/.test(digits.slice(point))
    ? BigInt(digits.slice(0, point))
    : undefined
}
