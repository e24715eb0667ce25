const WORDS = new Map<string, boolean | null>([
  ['true', true],
  ['false', false],
  ['null', null],
])

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i

/** The number, boolean or null that text spells as JSON would, or `undefined` if reading it would lose anything. */
export function readScalar(text: string): number | boolean | null | undefined {
  if (!JSON_NUMBER.test(text)) return WORDS.get(text)
  const number = Number(text)
  return Number.isFinite(number) && significand(String(number)) === significand(text) ? number : undefined
}

/** The digits from the first to the last that is not zero. Rounding is the only thing that changes them. */
function significand(numeral: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(numeral.replace('.', '').replace(/e.*/i, ''))?.[0] ?? ''
}
