import { childAt } from '../json/pointer.js'
import { printable } from '../json/printable.js'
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

export const regex = (pattern: string): string => `/${printable(shorten(pattern, 200))}/`

export const validAs = (format: string): string => `a valid ${printable(format)}`

export const values = (allowed: readonly unknown[], w: Wording): string[] =>
  allowed.length > MAX_CHOICES
    ? [...values(allowed.slice(0, MAX_CHOICES - 1), w), `one of ${allowed.length - MAX_CHOICES + 1} more`]
    : allowed.map((value) => w.quoteValue(value))

/** What a limit counts, by the end of its keyword. */
const UNITS = [
  ['Length', 'character', 'characters'],
  ['Items', 'item', 'items'],
  ['Properties', 'property', 'properties'],
] as const

const unitOf = (keyword: string) => UNITS.find(([ending]) => keyword.endsWith(ending))

/** "at least 2 items" */
export function bound(keyword: string, limit: unknown): string {
  if (keyword === 'multipleOf') return `a multiple of ${limit}`
  if (keyword === 'exclusiveMinimum') return `more than ${limit}`
  if (keyword === 'exclusiveMaximum') return `less than ${limit}`
  const unit = unitOf(keyword)?.[limit === 1 ? 1 : 2]
  return `at ${keyword.startsWith('min') ? 'least' : 'most'} ${limit}${unit ? ` ${unit}` : ''}`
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
    onlyOne,
    not,
    more,
  } = gist
  const describe = (part: Gist): string => w.describeSchema(part, w)
  const members = new Map(required.map((name) => [name, 'present']))
  for (const [name, part] of Object.entries(properties))
    if (!isAnything(part)) members.set(name, part.enum?.length === 0 ? 'absent' : describe(part))
  const details = [
    gist.enum && format && `that is ${validAs(format)}`,
    pattern && `that matches ${regex(pattern)}`,
    ...Object.entries(limits).map(
      ([keyword, limit]) => `${unitOf(keyword) ? 'with' : 'that is'} ${bound(keyword, limit)}`,
    ),
    items && `where each item is ${describe(items)}`,
    contains && `that contains ${describe(contains)}`,
    members.size > 0 &&
      `where ${[...members].map(([name, what]) => `${w.quoteValue(name)} is ${what}`).join(' and ')}`,
    not && `that is not ${describe(not)}`,
    more && `that passes the schema's ${w.quoteValue(more)}`,
  ].filter(Boolean)
  const either = anyOf && describeBranches(anyOf.map(describe), onlyOne, w)
  const types = type.length > 0 ? w.listChoices(type.map((name) => w.nameType(name))) : 'a value'
  const noun = gist.enum ? w.listChoices(values(gist.enum, w)) : format ? validAs(format) : types
  if (gist.enum && details.length === 0 && !either) return noun
  if (either && details.length === 0 && !gist.enum && !format) return shorten(either, MAX_DESCRIPTION)
  if (either) details.push(`that is ${either}`)
  return shorten(`${noun} ${details.join(' and ')}`.trimEnd(), MAX_DESCRIPTION)
}

function describeBranches(branches: string[], onlyOne: Gist['onlyOne'], w: Wording): string {
  return onlyOne ? `exactly one of ${w.listChoices(branches)}` : w.listChoices([...new Set(branches)])
}

/** Why a problem's rule applies: ` when "kind" is "local"`. */
export function describeCondition(problem: Problem, w: Wording): string {
  const { when = [], instanceLocation: here } = problem
  const others = when.filter(({ instanceLocation: at, property, present, vacuous }) => {
    if (!property) return at === here
    // Deep inside an object, it is no news that some other key is absent.
    const isNear = parentOf(at).length >= parentOf(here).length
    return at !== fieldOf(problem) && (present || isNear || vacuous)
  })
  const telling = others.length > MAX_CIRCUMSTANCES ? others.filter(({ present }) => present) : []
  const said = new Set((telling.length > 0 ? telling : others).map((each) => describeCircumstance(each, w)))
  return said.size > 0 ? ` when ${[...said].slice(-MAX_CIRCUMSTANCES).join(' and ')}` : ''
}

function describeCircumstance({ property, present, byValue, is }: Circumstance, w: Wording): string {
  const subject = property ? w.quoteValue(property) : 'it'
  const { not, declared, ...others } = is ?? {}
  if (not && isAnything(others)) return `${subject} is not ${w.describeSchema(not, w)}`
  if (is) return `${subject} is ${w.describeSchema(is, w)}`
  if (!present) return `${subject} is absent`
  return `${subject} ${byValue ? 'has this value' : 'is present'}`
}
