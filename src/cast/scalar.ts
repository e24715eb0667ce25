const WORDS = new Map<string, boolean | null>([
  ['true', true],
  ['false', false],
  ['null', null],
])

const SWITCHES = new Map([
  ['true', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['off', false],
  ['0', false],
])

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i

/** What HTML lets a number input send. */
const HTML_NUMBER = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i

/** No numeral starts with a character after this one. */
const NINE = 0x39

/** A double holds any numeral of this many digits, unless its exponent is out of range. */
const SAFE_DIGITS = 15

/** The number, boolean or null that text spells as JSON would, or `undefined` if reading it would lose anything. */
export function readScalar(text: string): number | boolean | null | undefined {
  if (text.charCodeAt(0) > NINE) return WORDS.get(text)
  return JSON_NUMBER.test(text) ? unrounded(text) : undefined
}

/** The number that text spells as a form may, as in `.5` or `09`. */
export function readFormNumber(text: string): number | undefined {
  return HTML_NUMBER.test(text) ? unrounded(text) : undefined
}

/** The boolean that text spells as a checkbox or an environment variable may. */
export function readSwitch(text: string): boolean | undefined {
  return SWITCHES.get(text.toLowerCase())
}

function unrounded(numeral: string): number | undefined {
  const number = Number(numeral)
  const size = Math.abs(number)
  if (numeral.length <= SAFE_DIGITS && size > 1e-300 && size < 1e300) return number
  return Number.isFinite(number) && significand(String(number)) === significand(numeral) ? number : undefined
}

/** The digits from the first to the last that is not zero. Rounding is the only thing that changes them. */
function significand(numeral: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(numeral.replace('.', '').replace(/e.*/i, ''))?.[0] ?? ''
}
