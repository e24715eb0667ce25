// Every day but 29 February and every second but a leap second, which need arithmetic.
const USUAL_DATE_TIME =
  /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8]|(?<!02-)(?:29|30)|(?<!0[2469]-|11-)31)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i
const DURATION =
  /^P(?!$)(?:\d+W|(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/

/** RFC 3339 `full-date`: a day that the Gregorian calendar has. */
export function isDate(value: string): boolean {
  if (value.length !== 10 || value[4] !== '-' || value[7] !== '-') return false
  const century = twoDigits(value, 0)
  const year = twoDigits(value, 2)
  const month = twoDigits(value, 5)
  const day = twoDigits(value, 8)
  if (century < 0 || year < 0 || month < 1 || month > 12 || day < 1) return false
  if (day < 29) return true
  // A year that ends in 00 leaps if its century divides by four.
  if (month === 2) return day === 29 && (year || century) % 4 === 0
  return day <= 30 + ((month < 8 ? month : month + 1) % 2)
}

/** RFC 3339 `full-time`. The offset is required, and a leap second must fall at 23:59 UTC. */
export function isTime(value: string): boolean {
  if (!TIME.test(value)) return false
  if (value[6] !== '6') return true
  const sign = value.at(-6)
  const offset = (sign === '+' ? 1 : sign === '-' ? -1 : 0) * minutes(value, value.length - 5)
  return (minutes(value, 0) - offset + 1) % 1440 === 0
}

/** RFC 3339 `date-time`. */
export function isDateTime(value: string): boolean {
  if (USUAL_DATE_TIME.test(value)) return true
  return (value[10] === 'T' || value[10] === 't') && isDate(value.slice(0, 10)) && isTime(value.slice(11))
}

/** An RFC 3339 `date-time` whose offset is `Z`. */
export function isDateTimeUtc(value: string): boolean {
  return (value.endsWith('Z') || value.endsWith('z')) && isDateTime(value)
}

/** RFC 3339 appendix A `duration`: whole numbers, no unit skipped between two others, and weeks alone. */
export function isDuration(value: string): boolean {
  return DURATION.test(value)
}

function minutes(text: string, start: number): number {
  return twoDigits(text, start) * 60 + twoDigits(text, start + 3)
}

/** The number that two digits spell, or -1 if they are not digits. */
function twoDigits(text: string, start: number): number {
  const tens = text.charCodeAt(start) ^ 48
  const units = text.charCodeAt(start + 1) ^ 48
  return tens < 10 && units < 10 ? tens * 10 + units : -1
}
