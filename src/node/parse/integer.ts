/** An integer as a number if a number holds it and its neighbours exactly, and otherwise as it is. */
export function narrowInteger(integer: bigint): number | bigint {
  const number = Number(integer)
  return Number.isSafeInteger(number) ? number : integer
}

/**
 * The integer that a decimal such as `9007199254740993.0` spells out to its last digit, if it is too large for a
 * number. `6.02e23` claims no such precision, and stays a number.
 *
 * @param rounded The text as a number.
 */
export function exactInteger(text: string, rounded: number): bigint | undefined {
  if (Math.abs(rounded) <= Number.MAX_SAFE_INTEGER) return undefined
  const [, whole, fraction = '', exponent = '0'] =
    /^([-+]?\d+)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? []
  if (whole === undefined) return undefined
  const digits = whole + fraction
  const point = whole.length + Number(exponent)
  return point <= digits.length && /^0*$/.test(digits.slice(point))
    ? BigInt(digits.slice(0, point))
    : undefined
}
