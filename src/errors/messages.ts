import { parsePointer } from '../json/pointer.js'
import { type ActualType, isObject } from '../json/types.js'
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

const regex = (pattern: string): string => `/${shorten(pattern, 200)}/`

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

const matching = (amount: number, schema: unknown): string =>
  `${count(amount, 'item that matches', 'items that match')} ${quote(schema, 100)}`

const refused = (property: unknown, w: Wording): string =>
  `Property ${w.quoteValue(property)} is not allowed.`

function extra({ params }: Problem<'additionalProperties' | 'unevaluatedProperties'>, w: Wording): string {
  const { property, declared, patterns } = params
  const rule = declared.length === 0 && patterns.length > 0 && w.listChoices(patterns.map(regex))
  return refused(property, w) + (rule ? ` Names must match ${shorten(rule, 400)}.` : '')
}

function alternatives({ causes = [], instanceLocation }: Problem<'anyOf' | 'oneOf'>, w: Wording): string {
  const fixes = new Set<string>()
  const missing = new Set<string | false>()
  for (const cause of causes) {
    const below = cause.instanceLocation.slice(instanceLocation.length + 1)
    const message = w.messageOf(cause)
    fixes.add(below ? `At ${w.quoteValue(below)}: ${message}` : message)
    missing.add(cause.keyword === 'required' && !below && !cause.lookalike && cause.params.property)
  }
  if (missing.size > 0 && !missing.has(false)) {
    return `Missing required property ${w.listChoices(values([...missing], w))}.`
  }
  const shown = [...fixes].slice(0, MAX_CAUSES).map((fix, index) => ` (${index + 1}) ${fix}`)
  const more = fixes.size > MAX_CAUSES ? ` And ${fixes.size - MAX_CAUSES} more.` : ''
  return `Matches none of the alternatives.${fixes.size > 0 ? ' Fix one:' : ''}${shown.join('')}${more}`
}

/** Most uses of `not` forbid properties, and read better in those words than as a schema. */
function forbidden({ params: { schema } }: Problem<'not'>, w: Wording): string {
  const together = soleList(schema, 'required')
  if (together.length > 1) return `Must not have all of the properties ${values(together, w).join(', ')}.`
  const options = soleList(schema, 'anyOf')
  const names = (options.length > 0 ? options : [schema]).map((option) => soleList(option, 'required'))
  return names.every((list) => list.length === 1)
    ? `Must not have the property ${w.listChoices(values(names.flat(), w))}.`
    : `Must not match the schema ${quote(schema, 100)}.`
}

/** The list under a schema's keyword, if it has that one and no other. */
function soleList(schema: unknown, keyword: string): unknown[] {
  const list = isObject(schema) && Object.keys(schema).length === 1 && schema[keyword]
  return Array.isArray(list) ? list : []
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
  false: (p, w) =>
    /\/(p|patternP)roperties\/[^/]*$/.test(p.keywordLocation)
      ? refused(parsePointer(p.instanceLocation).pop(), w)
      : 'No value is allowed here.',

  minimum: (p, w) => expected(`at least ${p.params.limit}`, p, w),
  maximum: (p, w) => expected(`at most ${p.params.limit}`, p, w),
  exclusiveMinimum: (p, w) => expected(`more than ${p.params.limit}`, p, w),
  exclusiveMaximum: (p, w) => expected(`less than ${p.params.limit}`, p, w),
  multipleOf: (p, w) => expected(`a multiple of ${p.params.divisor}`, p, w),

  minLength: (p) => size('least', p.params, 'character'),
  maxLength: (p) => size('most', p.params, 'character'),
  pattern: (p, w) => expected(`a string that matches ${regex(p.params.pattern)}`, p, w),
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
  contains: (p) => `Expected at least ${matching(1, p.params.schema)}.`,
  minContains: ({ params: p }) => `Expected at least ${matching(p.limit, p.schema)} but got ${p.actual}.`,
  maxContains: ({ params: p }) => `Expected at most ${matching(p.limit, p.schema)} but got ${p.actual}.`,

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
  oneOf(p, w) {
    const { matches, keys } = p.params
    const clashing = keys?.filter((_, index) => matches.includes(index))
    if (clashing) return `Expected only one of the properties ${w.listChoices(values(clashing, w))}.`
    return matches.length > 0
      ? `Expected exactly one alternative to match but ${matches.length} do (oneOf ${shorten(matches.join(', '), 60)}).`
      : alternatives(p, w)
  },
  not: forbidden,

  parse: ({ params }) => `Invalid JSON at line ${params.line}, column ${params.column}: ${params.reason}`,
}
