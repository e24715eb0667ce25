/** Whether `value` is a whole multiple of `divisor`, taking each as the shortest decimal that denotes it. */
export function isMultipleOf(value: number | bigint, divisor: number | bigint): boolean {
  // Safe integers are their own shortest decimals, and `%` is exact.
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return Number(value) % Number(divisor) === 0
  const [valueDigits, valueExponent] = decimal(value)
  const [divisorDigits, divisorExponent] = decimal(divisor)
  const scale = 10n ** BigInt(Math.abs(valueExponent - divisorExponent))
  return valueExponent >= divisorExponent
    ? (valueDigits * scale) % divisorDigits === 0n
    : valueDigits % (divisorDigits * scale) === 0n
}

/** A number as `digits * 10 ** exponent`. */
function decimal(number: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = '0'] = String(number).split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  return [BigInt(whole + fraction), Number(exponent) - fraction.length]
}
