/** Whether `value` is a whole multiple of `divisor`, taking each as the shortest decimal that denotes it. */
export function isMultipleOf(value: number | bigint, divisor: number | bigint): boolean {
  // Safe integers are their own shortest decimals, and `%` is exact.
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return Number(value) % Number(divisor) === 0
  if (value === 0) return true
  // Nor do amounts of money need big integers, as no two decimals of up to 15 digits denote the same number.
  const valueMillionths = millionths(value)
  const divisorMillionths = millionths(divisor)
  // At that size no quotient is rounded to a whole number, and dividing is far quicker than `%`.
  if (valueMillionths && divisorMillionths) return Number.isInteger(valueMillionths / divisorMillionths)
  const [valueDigits, valueExponent] = decimal(value)
  const [divisorDigits, divisorExponent] = decimal(divisor)
  const scale = 10n ** BigInt(Math.abs(valueExponent - divisorExponent))
  return valueExponent >= divisorExponent
    ? (valueDigits * scale) % divisorDigits === 0n
    : valueDigits % (divisorDigits * scale) === 0n
}

/** The millionths in a number, if they are whole and have at most 15 digits, and otherwise 0. */
function millionths(number: number | bigint): number {
  const count = Math.round(Number(number) * 1e6)
  return Math.abs(count) < 1e15 && count / 1e6 === number ? count : 0
}

/** A number as `digits * 10 ** exponent`. */
export function decimal(number: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = '0'] = String(number).split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  return [BigInt(whole + fraction), Number(exponent) - fraction.length]
}
