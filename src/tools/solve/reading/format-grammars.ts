// The validator's own formats as regular languages. The tests hold each to the function that checks it.
import type { Examples } from '../logic/formula.js'

/** Patterns here match the whole of a text. */
export interface Grammar {
  /** Every text that matches this has the format. */
  readonly sure: string
  /** Only texts that match this can have it. Without it, `sure` is the format exactly. */
  readonly possible?: string
  /** No longer text has it. Patterns would take many states to count. */
  readonly longest?: number
  /** Another format, which a text must have too. The patterns then only say what this one adds. */
  readonly within?: string
  readonly examples: Examples
}

const ANY = '[^]*'
const HEX = '[\\da-fA-F]'
const LETTER_OR_DIGIT = '[a-zA-Z\\d]'

const LEAP_YEAR = '(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)'
const MONTH_AND_DAY =
  '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)'
const DATE = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`
const MINUTE = '(?:[01]\\d|2[0-3]):[0-5]\\d'
const AFTER_SECONDS = `(?:\\.\\d+)?(?:[zZ]|[+-]${MINUTE})`
const SURE_TIME = `(?:${MINUTE}:[0-5]\\d${AFTER_SECONDS}|23:59:60(?:\\.\\d+)?(?:[zZ]|[+-]00:00))`
/** Whether a leap second falls at the end of a day in UTC is a matter of arithmetic. */
const POSSIBLE_TIME = `${MINUTE}:(?:[0-5]\\d|60)${AFTER_SECONDS}`
const DAYS = '(?:\\d+Y(?:\\d+M(?:\\d+D)?)?|\\d+M(?:\\d+D)?|\\d+D)'
const HOURS = 'T(?:\\d+H(?:\\d+M(?:\\d+S)?)?|\\d+M(?:\\d+S)?|\\d+S)'

const OCTET = '(?:1\\d\\d|2[0-4]\\d|25[0-5]|[1-9]?\\d)'
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`
const GROUP = `${HEX}{1,4}`
const LAST_TWO_GROUPS = `(?:${GROUP}:${GROUP}|${IPV4})`
/** The rule `IPv6address` of RFC 3986: the more groups may stand before `::`, the fewer follow it. */
const IPV6 = `(?:${[
  `(?:${GROUP}:){6}${LAST_TWO_GROUPS}`,
  `::(?:${GROUP}:){5}${LAST_TWO_GROUPS}`,
  ...[0, 1, 2, 3, 4].map(
    (n) => `(?:(?:${GROUP}:){0,${n}}${GROUP})?::(?:${GROUP}:){${4 - n}}${LAST_TWO_GROUPS}`,
  ),
  `(?:(?:${GROUP}:){0,5}${GROUP})?::${GROUP}`,
  `(?:(?:${GROUP}:){0,6}${GROUP})?::`,
].join('|')})`

const LONGEST_HOSTNAME = 253
const LONGEST_LOCAL_PART = 64
/** Mapping may drop characters, so the checkers only refuse a name that is far too long. */
const LONGEST_IDN = 1024
/** A label of at most so many characters. One with `--` may have to be Punycode. */
const label = (length: number): string =>
  `(?![^.]{${length + 1}})${LETTER_OR_DIGIT}+(?:-${LETTER_OR_DIGIT}+)*`
/** Three full labels and their dots leave 61 of a name's 253 characters. */
const SURE_HOSTNAME = `(?:${label(63)}\\.){0,3}${label(61)}`
const POSSIBLE_LABEL = `${LETTER_OR_DIGIT}(?:[a-zA-Z\\d-]*${LETTER_OR_DIGIT})?`
const POSSIBLE_DOMAIN = `${POSSIBLE_LABEL}(?:\\.${POSSIBLE_LABEL})*`
const ATOM = "[\\w!#-'*+/=?^`{-~-]+"
const DOT_STRING = `${ATOM}(?:\\.${ATOM})*`
const SURE_EMAIL = `(?![^@]{65})${DOT_STRING}@${SURE_HOSTNAME}`
const LOCAL_PART = `(?:${DOT_STRING}|"(?:[ !#-\\[\\]-~]|\\\\[ -~])*")`

/** A character that is unreserved, a sub-delimiter, percent-encoded or one of some others, in RFC 3986. */
const uriCharacter = (others: string): string => `(?:[\\w!$&-.;=~${others}]|%${HEX}{2})`
const SCHEME = '[a-zA-Z][a-zA-Z\\d+.-]*:'
const HOST = `(?:\\[(?:${IPV6}|[vV]${HEX}+\\.[\\w!$&-.:;=~]+)\\]|${uriCharacter('')}*)`
const AUTHORITY = `//(?:${uriCharacter(':')}*@)?${HOST}(?::\\d*)?`
const PATH = `${uriCharacter(':@/')}*`
const HIERARCHY = `(?:${AUTHORITY}(?:/${PATH})?|(?!//)${PATH})`
const QUERY = `${uriCharacter(':@/?')}*`
const URI_REFERENCE = `(?:${SCHEME}|(?![^/?#]*:))${HIERARCHY}(?:\\?${QUERY})?(?:#${QUERY})?`

const JSON_POINTER = '(?:/(?:[^~]|~[01])*)?'
const NATURAL = '(?:0|[1-9]\\d*)'
const BASE64 = '(?:[a-zA-Z\\d+/]{4})*(?:[a-zA-Z\\d+/]{2}(?:==|[a-zA-Z\\d+/]=))?'

const twoDigits = (number: number): string => String(number).padStart(2, '0')
/** Nothing for the first example, and a number for each further one. */
const suffix = (index: number): string => (index === 0 ? '' : String(index + 1))

const date: Examples = (index) => new Date(Date.UTC(2030, 0, 31 + index)).toISOString().slice(0, 10)
const time: Examples = (index) => `${twoDigits((9 + index) % 24)}:${twoDigits((30 + index) % 59)}:00Z`
const dateTime: Examples = (index) => `${date(index)}T${time(index)}`
const email: Examples = (index) => `name${suffix(index)}@example.com`
const hostname: Examples = (index) => (index === 0 ? 'example.com' : `host${suffix(index)}.example.com`)
const uri: Examples = (index) => `https://example.com/${suffix(index)}`
const pointer: Examples = (index) => `/a/${index}`

export const FORMAT_GRAMMARS: Readonly<Record<string, Grammar>> = {
  date: { sure: DATE, examples: date },
  time: { sure: SURE_TIME, possible: POSSIBLE_TIME, examples: time },
  'date-time': {
    sure: `${DATE}[tT]${SURE_TIME}`,
    possible: `${DATE}[tT]${POSSIBLE_TIME}`,
    examples: dateTime,
  },
  'date-time-utc': { within: 'date-time', sure: `${ANY}[zZ]`, examples: dateTime },
  duration: { sure: `P(?:\\d+W|${DAYS}(?:${HOURS})?|${HOURS})`, examples: (index) => `P${index + 1}D` },
  email: {
    sure: SURE_EMAIL,
    possible: `${LOCAL_PART}@(?:${POSSIBLE_DOMAIN}|\\[[\\da-fA-FiIpPvV.:]+\\])`,
    longest: LONGEST_LOCAL_PART + 1 + LONGEST_HOSTNAME,
    examples: email,
  },
  'idn-email': {
    sure: SURE_EMAIL,
    possible: '[^]+@[^@]+',
    longest: LONGEST_LOCAL_PART + 1 + LONGEST_IDN,
    examples: email,
  },
  hostname: { sure: SURE_HOSTNAME, possible: POSSIBLE_DOMAIN, longest: LONGEST_HOSTNAME, examples: hostname },
  'idn-hostname': { sure: SURE_HOSTNAME, possible: '[^]+', longest: LONGEST_IDN, examples: hostname },
  ipv4: { sure: IPV4, examples: (index) => `192.0.2.${(index % 254) + 1}` },
  ipv6: { sure: IPV6, examples: (index) => `2001:db8::${(index + 1).toString(16)}` },
  'uri-reference': { sure: URI_REFERENCE, examples: uri },
  uri: { within: 'uri-reference', sure: SCHEME + ANY, examples: uri },
  'iri-reference': {
    sure: URI_REFERENCE,
    possible: `${URI_REFERENCE}|${ANY}[^\\0-\\x7f]${ANY}`,
    examples: uri,
  },
  iri: { within: 'iri-reference', sure: SCHEME + ANY, examples: uri },
  'uri-template': {
    sure: `(?:${uriCharacter(':@/?#')}|\\{\\w+\\})*`,
    possible: '[^\\0- "<>\\\\^`]*',
    examples: (index) => `${uri(index)}{id}`,
  },
  uuid: {
    sure: `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`,
    examples: (index) => `00000000-0000-4000-8000-${index.toString(16).padStart(12, '0')}`,
  },
  'json-pointer': { sure: JSON_POINTER, examples: pointer },
  'relative-json-pointer': {
    sure: `${NATURAL}(?:[+-]${NATURAL})?(?:#|${JSON_POINTER})`,
    examples: (index) => `${index + 1}/a`,
  },
  regex: {
    sure: '\\^?(?:[\\w !"#%&\',./:;<=>@`~-][*+?]?)*\\$?',
    possible: '(?![*+?)])(?![(\\[\\\\]$)[^]*',
    examples: (index) => `^a${suffix(index)}+$`,
  },

  // Those of `extraFormats`.
  url: { sure: 'https?://[a-z]+\\.[a-z]{2,}(?:/[!-~]*)?', possible: '[a-zA-Z]+://\\S+', examples: uri },
  'iso-time': { sure: SURE_TIME, possible: '\\d\\d:\\d\\d:[\\d:.zZ+-]+', examples: time },
  'iso-date-time': {
    sure: `${DATE}[tT]${SURE_TIME}`,
    possible: `${DATE}[tT\\s][\\d:.zZ+-]+`,
    examples: dateTime,
  },
  'json-pointer-uri-fragment': {
    sure: '#(?:/\\w*)*',
    possible: `#${ANY}`,
    examples: (index) => `#${pointer(index)}`,
  },
  byte: { sure: BASE64, examples: (index) => btoa(`text${suffix(index)}`) },
}

export function grammarOf(format: unknown): Grammar | undefined {
  return typeof format === 'string' && Object.hasOwn(FORMAT_GRAMMARS, format)
    ? FORMAT_GRAMMARS[format]
    : undefined
}
