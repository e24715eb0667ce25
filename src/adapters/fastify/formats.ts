import { builtInFormats } from '../../core/formats/built-in.js'
import type { FormatCheckers } from '../../core/formats/checker.js'
import { extraFormats, isIsoDateTime, isIsoTime } from '../../core/formats/extra.js'
import { isLdhName } from '../../core/formats/hostname.js'
import { isUri } from '../../core/formats/uri.js'
import { isUuid } from '../../core/formats/uuid.js'
import type { KeywordDefinition, KeywordDefinitions } from '../../core/keywords/custom.js'

/** An address with no quotes, at a domain that has a dot. The bounds keep the engine's stack small. */
const PLAIN_EMAIL =
  /^[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+){0,127}@(?!-)[a-z\d-]+(?:(?<!-)\.(?!-)[a-z\d-]+){1,127}(?<!-)$/i
const HAS_OFFSET = /:\d\d(?:\.\d+)?[z+-]/i

/** The formats of ajv-formats. It reads some of the standard's more loosely or more strictly than their RFCs. */
export const fastifyFormats: FormatCheckers = {
  ...Object.fromEntries(Object.entries(builtInFormats).filter(([name]) => !/^idn|^iri|utc$/.test(name))),
  ...extraFormats,
  time: (value) => isIsoTime(value) && HAS_OFFSET.test(value),
  'date-time': (value) => isIsoDateTime(value) && HAS_OFFSET.test(value),
  duration: /^P(?=.)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/,
  email: (value) => PLAIN_EMAIL.test(value),
  hostname: (value) => isLdhName(value.replace(/\.$/, '')),
  uri: isLooseUri,
  uuid: (value) => isUuid(value.replace(/^urn:uuid:/i, '')),
  int64: { type: 'number', validate: (value) => typeof value === 'bigint' || Number.isInteger(value) },
}

/** A URI with a path or a host. A malformed host passes if it would do as the start of a path. */
function isLooseUri(value: string): boolean {
  return !/^[^:]*:(?:[?#]|$)/.test(value) && (isUri(value) || isUri(value.replace('://', ':/')))
}

const DAY = '2000-01-01T'
const withoutOffset = (time: string) => time.replace(/(?<=:\d\d(?:\.\d+)?)[z+-].*/i, '')
const instantOf = (text: string) => Date.parse(text.replace(/(?<=:.*[+-]\d\d)$/, ':00'))

/** For each format that has an order, what to compare in place of a string. */
const ORDERS = new Map<unknown, (value: string) => string | number>([
  ['date', (value) => value],
  ['time', (value) => instantOf(DAY + value)],
  ['date-time', instantOf],
  ['iso-time', withoutOffset],
  ['iso-date-time', (value) => value.slice(0, 10) + withoutOffset(value.slice(11))],
])

function formatBound(comparison: string, breaks: <T>(value: T, limit: T) => boolean): KeywordDefinition {
  return {
    type: 'string',
    compile(limit, { format }) {
      const order = ORDERS.get(format)
      if (!order || typeof limit !== 'string') {
        throw new Error(
          `it takes a string, and one of these formats beside it: ${[...ORDERS.keys()].join(', ')}`,
        )
      }
      const failure = { comparison, limit, reason: `should be ${comparison} ${limit}` }
      // Under `allErrors` a string of any length gets here, though it has failed its format.
      return (value) => !breaks(order(String(value).slice(0, 100)), order(limit)) || failure
    },
  }
}

/** The keywords of ajv-formats that bound a date or a time. */
export const formatBounds: KeywordDefinitions = {
  formatMinimum: formatBound('>=', (value, limit) => value < limit),
  formatMaximum: formatBound('<=', (value, limit) => value > limit),
  formatExclusiveMinimum: formatBound('>', (value, limit) => value <= limit),
  formatExclusiveMaximum: formatBound('<', (value, limit) => value >= limit),
}
