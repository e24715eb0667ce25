import type { ActualType } from '../json/types.js'
import type { Problem } from './problem.js'
import { quote, shorten } from './quote.js'
import type { CustomError, RawError } from './raw.js'

/** The parts that several messages share. */
export interface Phrases {
  /** A value as JSON, cut short when it is long. */
  quoteValue(value: unknown): string
  /** "a string" */
  nameType(type: ActualType): string
  /** "a, b or c" */
  listChoices(choices: string[]): string
  /** Follows the message of a problem that has a `suggestion`. */
  didYouMean(suggestion: string): string
  /** The message of a keyword that has no entry of its own. */
  otherKeyword(problem: CustomError): string
}

/** What a message can call on: the phrases in force, and the message of another problem. */
export interface Wording extends Phrases {
  messageOf(problem: Problem): string
}

/** Every sentence of the default formatter: one entry for each keyword, and the phrases that they share. */
export type Messages = Phrases & {
  [K in RawError['keyword']]: (problem: Problem<K>, wording: Wording) => string
}

const MAX_CHOICES = 20
const MAX_CAUSES = 4

const count = (amount: number, one: string, many = `${one}s`): string =>
  `${amount} ${amount === 1 ? one : many}`

const expected = (what: string, problem: { value?: unknown }, w: Wording): string =>
  `Expected ${what}${'value' in problem ? ` but got ${w.quoteValue(problem.value)}` : ''}.`

const size = (bound: string, params: { limit: number; actual: number }, one: string, many?: string): string =>
  `Expected at ${bound} ${count(params.limit, one, many)} but got ${params.actual}.`

const values = (allowed: readonly unknown[], w: Wording): string[] =>
  allowed.length > MAX_CHOICES
    ? [...values(allowed.slice(0, MAX_CHOICES - 1), w), `one of ${allowed.length - MAX_CHOICES + 1} more`]
    : allowed.map((value) => w.quoteValue(value))

const tooMany = ({ params }: Problem<'items' | 'additionalItems' | 'maxItems'>): string =>
  size('most', params, 'item')

const dependent = ({ params }: Problem<'dependentRequired' | 'dependencies'>, w: Wording): string =>
  `Missing property ${w.quoteValue(params.property)}, which is required with ${w.quoteValue(params.requiredBy)}.`

const extra = ({ params }: Problem<'additionalProperties' | 'unevaluatedProperties'>, w: Wording): string =>
  `Property ${w.quoteValue(params.property)} is not allowed.`

function alternatives({ causes = [], instanceLocation }: Problem<'anyOf' | 'oneOf'>, w: Wording): string {
  const fixes = new Set<string>()
  for (const cause of causes) {
    const below = cause.instanceLocation.slice(instanceLocation.length + 1)
    // One level of alternatives is all that a reader can follow.
    const message = w.messageOf(cause.keyword === 'propertyNames' ? cause : { ...cause, causes: [] })
    fixes.add(below ? `At ${w.quoteValue(below)}: ${message}` : message)
  }
  const shown = [...fixes].slice(0, MAX_CAUSES).map((fix, index) => ` (${index + 1}) ${fix}`)
  const more = fixes.size > MAX_CAUSES ? ` And ${fixes.size - MAX_CAUSES} more.` : ''
  return `Matches none of the alternatives.${fixes.size > 0 ? ' Fix one:' : ''}${shown.join('')}${more}`
}

/** The English messages. */
export const defaultMessages: Messages = {
  quoteValue: (value) => quote(value),
  nameType: (type) =>
    /^(null|undefined|NaN|Infinity)/.test(type) ? type : `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`,
  listChoices: (choices) =>
    choices.length > 1
      ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`
      : (choices[0] ?? 'no value'),
  didYouMean: (suggestion) => `Did you mean ${quote(suggestion)}?`,
  otherKeyword: ({ keyword, params }) => params.reason ?? `Does not satisfy ${quote(keyword)}.`,

  type({ params: { expected, actual }, value }, w) {
    const shown = value !== undefined && /^(boolean|integer|number|string)/.test(actual)
    const got = shown ? `the ${actual} ${w.quoteValue(value)}` : w.nameType(actual)
    return `Expected ${w.listChoices(expected.map((type) => w.nameType(type)))} but got ${got}.`
  },
  enum(p, w) {
    const types = (p.orTypes ?? []).map((type) => w.nameType(type))
    return expected(w.listChoices([...values(p.params.allowed, w), ...types]), p, w)
  },
  const: (p, w) => expected(w.quoteValue(p.params.expected), p, w),
  false: () => 'No value is allowed here.',

  minimum: (p, w) => expected(`at least ${p.params.limit}`, p, w),
  maximum: (p, w) => expected(`at most ${p.params.limit}`, p, w),
  exclusiveMinimum: (p, w) => expected(`more than ${p.params.limit}`, p, w),
  exclusiveMaximum: (p, w) => expected(`less than ${p.params.limit}`, p, w),
  multipleOf: (p, w) => expected(`a multiple of ${p.params.divisor}`, p, w),

  minLength: (p) => size('least', p.params, 'character'),
  maxLength: (p) => size('most', p.params, 'character'),
  pattern: (p, w) => expected(`a string that matches /${shorten(p.params.pattern, 200)}/`, p, w),
  format: (p, w) =>
    expected(`a valid ${p.params.format}`, p, w) + (p.params.reason ? ` ${p.params.reason}` : ''),
  contentEncoding: (p, w) => expected(`${p.params.encoding} text`, p, w),
  contentMediaType: (p, w) => expected(`${p.params.mediaType} content`, p, w),

  minItems: (p) => size('least', p.params, 'item'),
  maxItems: tooMany,
  items: tooMany,
  additionalItems: tooMany,
  uniqueItems: (p) => `Expected unique items but items ${p.params.duplicates.join(' and ')} are equal.`,
  unevaluatedItems: (p) => `Item ${p.params.index} is not allowed.`,
  contains: () => 'Expected at least 1 item that matches the "contains" schema.',
  minContains: (p) => size('least', p.params, 'matching item'),
  maxContains: (p) => size('most', p.params, 'matching item'),

  minProperties: (p) => size('least', p.params, 'property', 'properties'),
  maxProperties: (p) => size('most', p.params, 'property', 'properties'),
  required: ({ params, choices, lookalike }, w) =>
    `Missing required property ${w.quoteValue(params.property)}${
      choices ? `, which must be ${w.listChoices(values(choices, w))}` : ''
    }.${lookalike ? ` Did you mean it instead of ${w.quoteValue(lookalike)}?` : ''}`,
  dependentRequired: dependent,
  dependencies: dependent,
  additionalProperties: extra,
  unevaluatedProperties: extra,
  propertyNames: ({ params, causes = [] }, w) =>
    [`Property name ${w.quoteValue(params.property)} is not allowed.`, ...causes.map(w.messageOf)].join(' '),

  anyOf: alternatives,
  oneOf: (p, w) =>
    p.params.matches.length > 0
      ? `Expected exactly one alternative to match but ${p.params.matches.length} do (oneOf ${p.params.matches.join(', ')}).`
      : alternatives(p, w),
  not: (p) => `Must not match the schema ${quote(p.params.schema, 100)}.`,

  parse: ({ params }) => `Invalid JSON at line ${params.line}, column ${params.column}: ${params.reason}`,
}
