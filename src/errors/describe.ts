import { childAt } from '../json/pointer.js'
import type { Wording } from './messages.js'
import { fieldOf, isAnything, type Problem, parentOf } from './problem.js'
import { shorten } from './quote.js'
import type { Circumstance, Gist } from './raw.js'

const MAX_CHOICES = 20
const MAX_DESCRIPTION = 400
const MAX_CIRCUMSTANCES = 3

const URI = 'https://example.com/a%20b'

/** A valid string for each built-in format. The variants of a format share its example. */
const EXAMPLES = {
  'date-time': '2030-01-31T09:30:00Z',
  date: '2030-01-31',
  time: '09:30:00Z',
  duration: 'P1DT12H',
  email: 'name@example.com',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  uri: URI,
  iri: URI,
  uuid: '00000000-0000-4000-8000-000000000000',
  'json-pointer': '/a/0',
  'relative-json-pointer': '1/a',
  regex: '^a+$',
}

/** A sentence that shows the form of a format, if it is a known one. */
export function exampleOf({ format = '' }: Gist): string {
  const example = childAt(EXAMPLES, format.replace(/^idn-|-(utc|reference|template)$/, ''))
  return example ? ` Example: "${example}".` : ''
}

export const regex = (pattern: string): string => `/${shorten(pattern, 200)}/`

export const values = (allowed: readonly unknown[], w: Wording): string[] =>
  allowed.length > MAX_CHOICES
    ? [...values(allowed.slice(0, MAX_CHOICES - 1), w), `one of ${allowed.length - MAX_CHOICES + 1} more`]
    : allowed.map((value) => w.quoteValue(value))

/** "at least 2 items" */
export function bound(keyword: string, limit: unknown): string {
  const isLower = /min/i.test(keyword)
  if (/Of/.test(keyword)) return `a multiple of ${limit}`
  if (/^ex/.test(keyword)) return `${isLower ? 'more' : 'less'} than ${limit}`
  const unit = /Length/.test(keyword)
    ? ' character'
    : /tems/.test(keyword)
      ? ' item'
      : /Prop/.test(keyword)
        ? ' property'
        : ''
  return `at ${isLower ? 'least' : 'most'} ${limit}${limit === 1 || !unit ? unit : `${unit.replace('y', 'ie')}s`}`
}

/** The values that a gist stands for: "a string that matches /^a/". */
export function describeSchema(gist: Gist, w: Wording): string {
  const {
    type = [],
    format,
    pattern,
    limits = {},
    required = [],
    properties = {},
    items,
    contains,
    anyOf,
    not,
    more,
  } = gist
  const describe = (part: Gist): string => w.describeSchema(part, w)
  if (gist.enum) return w.listChoices(values(gist.enum, w))
  const members = new Map(required.map((name) => [name, 'present']))
  for (const [name, part] of Object.entries(properties))
    if (!isAnything(part)) members.set(name, describe(part))
  const details = [
    pattern && `that matches ${regex(pattern)}`,
    ...Object.entries(limits).map(
      ([keyword, limit]) => `${/um$|Of/.test(keyword) ? 'that is' : 'with'} ${bound(keyword, limit)}`,
    ),
    items && `where each item is ${describe(items)}`,
    contains && `that contains ${describe(contains)}`,
    members.size &&
      `where ${[...members].map(([name, what]) => `${w.quoteValue(name)} is ${what}`).join(' and ')}`,
    not && `that is not ${describe(not)}`,
    more && `that passes the schema's ${w.quoteValue(more)}`,
  ].filter(Boolean)
  const either = anyOf && w.listChoices([...new Set(anyOf.map(describe))])
  const types = type[0] ? w.listChoices(type.map((name) => w.nameType(name))) : 'a value'
  const noun = format ? `a valid ${format}` : types
  if (either) details.push(`that is ${either}`)
  return shorten(
    either && !details[1] ? either : `${noun} ${details.join(' and ')}`.trimEnd(),
    MAX_DESCRIPTION,
  )
}

/** Why a problem's rule applies: ` when "kind" is "local"`. */
export function describeCondition(problem: Problem, w: Wording): string {
  const { when = [], instanceLocation: here } = problem
  const say = ({ property, present, byValue, is }: Circumstance): string =>
    `${property ? w.quoteValue(property) : 'it'} ${
      is
        ? `is ${w.describeSchema(is, w)}`
        : present
          ? (byValue ? 'has this value' : 'is present')
          : 'is absent'
    }`
  const others = when.filter(({ instanceLocation: at, property, present, vacuous }) => {
    if (!property) return at === here
    // Deep inside an object, it is no news that some other key is absent.
    const isNear = parentOf(at).length >= parentOf(here).length
    return at !== fieldOf(problem) && (present || isNear || vacuous)
  })
  const telling = others.length > MAX_CIRCUMSTANCES ? others.filter(({ present }) => present) : []
  const said = [...new Set((telling[0] ? telling : others).map(say))].slice(-MAX_CIRCUMSTANCES)
  return said[0] ? ` when ${said.join(' and ')}` : ''
}
