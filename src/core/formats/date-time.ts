// A day of the calendar, and perhaps a time in its usual form. A year that ends in 00 leaps if its century would.
const DAY_AND_TIME =
  /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8]|(?<!02-)(?:29|30)|(?<!0[2469]-|11-)31|(?<=(?:0[48]|[2468][048]|[13579][26]|0000)(?:00)?-02-)29)(?:$|T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$)/
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i
const DURATION =
  /^P(?!$)(?:\d+W|(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/

/** RFC 3339 `full-date`: a day that the Gregorian calendar has. */
export function isDate(value: string): boolean {
  return value.length === 10 && DAY_AND_TIME.test(value)
}

/** RFC 3339 `full-time`. The offset is required, and a leap second must fall at 23:59 UTC. */
export function isTime(value: string): boolean {
  if (!TIME.test(value)) return false
  if (value[6] !== '6') return true
  const sign = value.at(-6)
  const offset = sign === '+' ? minutes(value.slice(-5)) : sign === '-' ? -minutes(value.slice(-5)) : 0
  return (minutes(value) - offset + 1) % 1440 === 0
}

/** RFC 3339 `date-time`. */
export function isDateTime(value: string): boolean {
  if (value.length > 10 && DAY_AND_TIME.test(value)) return true
  return /^.{10}t/i.test(value) && isDate(value.slice(0, 10)) && isTime(value.slice(11))
}

/** An RFC 3339 `date-time` whose offset is `Z`. */
export function isDateTimeUtc(value: string): boolean {
  return /z$/i.test(value) && isDateTime(value)
}

/** RFC 3339 appendix A `duration`: whole numbers, no unit skipped between two others, and weeks alone. */
export function isDuration(value: string): boolean {
  return DURATION.test(value)
}

function minutes(time: string): number {
  return Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5))
}
