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

const SHORTEST_TIME = '00:00:00 00:00'.length
const SPACE_BEFORE_OFFSET = /^((?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(?:\.\d+)?) (\d\d:\d\d)$/i

const POINT = 0x2e
const ZERO = 0x30
const NINE = 0x39

/** A double holds any whole number of this many digits. */
const SAFE_DIGITS = 15

/** The number, boolean or null that text spells as JSON would, or `undefined` if reading it would lose anything. */
export function readScalar(text: string): number | boolean | null | undefined {
  if (text.charCodeAt(0) > NINE) return readWord(text)
  return readShortDecimal(text) ?? (JSON_NUMBER.test(text) ? unrounded(text) : undefined)
}

function readWord(text: string): boolean | null | undefined {
  if (text === 'true') return true
  if (text === 'false') return false
  return text === 'null' ? null : undefined
}

/** The common case, such as `36` or `1.75`. Both sides of the division are exact, so it rounds as `Number` does. */
function readShortDecimal(text: string): number | undefined {
  if (text.length > SAFE_DIGITS) return undefined
  let digits = 0
  let scale = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    const followsLeadingZero = index === 1 && digits === 0
    if (code >= ZERO && code <= NINE && !followsLeadingZero) {
      digits = digits * 10 + (code - ZERO)
      scale *= 10
    } else if (code === POINT && scale === 0 && index > 0) scale = 1
    else return undefined
  }
  return scale === 1 || text === '' ? undefined : digits / (scale || 1)
}

/** The nearest number to a fraction. It is never an integer, as a rounded id or count would be another one. */
export function readLongFraction(text: string): number | undefined {
  const number = JSON_NUMBER.test(text) ? Number(text) : Number.NaN
  return Number.isFinite(number) && !Number.isInteger(number) ? number : undefined
}

/** The number that text spells as a form may, as in `.5` or `09`. */
export function readFormNumber(text: string): number | undefined {
  return HTML_NUMBER.test(text) ? unrounded(text) : undefined
}

/** The boolean that text spells as a checkbox or an environment variable may. */
export function readSwitch(text: string): boolean | undefined {
  return SWITCHES.get(text.toLowerCase())
}

/**
 * `true`, for the two values of a ticked checkbox and of the hidden field that stands in for it when it is not ticked.
 * Frameworks differ in which comes first.
 */
export function readTwins(sent: unknown): true | undefined {
  if (!Array.isArray(sent) || sent.length !== 2) return undefined
  const states = sent.map((each) =>
    each === '' ? false : typeof each === 'string' ? readSwitch(each) : undefined,
  )
  return states.includes(true) && states.includes(false) ? true : undefined
}

/** A time with the `+` of its offset put back. A query string reads a `+` that is not encoded as a space. */
export function restorePlus(text: string): string | undefined {
  if (text.length < SHORTEST_TIME || text[text.length - ' 00:00'.length] !== ' ') return undefined
  const [, time, offset] = SPACE_BEFORE_OFFSET.exec(text) ?? []
  return time && `${time}+${offset}`
}

function unrounded(numeral: string): number | undefined {
  const number = Number(numeral)

  return Number.isFinite(number) && significand(String(number)) === significand(numeral) ? number : undefined
}

/** The digits from the first to the last that is not zero. Rounding is the only thing that changes them. */
function significand(numeral: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(numeral.replace('.', '').replace(/e.*/i, ''))?.[0] ?? ''
}
