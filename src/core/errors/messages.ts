import { parsePointer } from '../json/pointer.js'
import { printable } from '../json/printable.js'
import { type ActualType, includesType, isObject } from '../json/types.js'
import { bound, describeCondition, describeSchema, exampleOf, regex, validAs, values } from './describe.js'
import type { Problem } from './problem.js'
import { className, quote, shorten } from './quote.js'
import type { CustomError, Gist, RawError } from './raw.js'
import {
  alternatives,
  expected,
  forbidden,
  messagesOf,
  overlap,
  sentence,
  subschemaOf,
  whyAlike,
} from './sentences.js'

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

/** Phrases that only the English entries need, unless yours call them too. */
export interface Descriptions {
  /** "a string that matches /^a/" */
  describeSchema(gist: Gist, wording: Wording): string
  /** ` when "kind" is "local"`, or nothing, for a problem that has `when`. */
  describeCondition(problem: Problem, wording: Wording): string
  /** Follows the message of a problem in a property that may be misspelt. */
  misspeltKey(property: string, meant: string, wording: Wording): string
}

/** What a message can call on: the phrases in force, and the message of another problem. */
export interface Wording extends Phrases, Descriptions {
  messageOf(problem: Problem): string
}

/** Every sentence of the default formatter: one entry for each keyword, and the phrases that they share. */
export type Messages = Phrases &
  Partial<Descriptions> & {
    [K in RawError['keyword']]: (problem: Problem<K>, wording: Wording) => string
  }

type Sized = Extract<Problem, { params: { limit: number; actual: number } }>

const size = (p: Sized, w: Wording): string =>
  sentence(
    `Expected ${bound(p.keyword === 'items' ? 'maxItems' : p.keyword, p.params.limit)} but got ${p.params.actual}`,
    p,
    w,
  )

const range = (p: Extract<Problem, { params: { limit: unknown } }>, w: Wording): string =>
  expected(bound(p.keyword, p.params.limit), p, w)

const dependent = (p: Problem<'dependentRequired' | 'dependencies'>, w: Wording): string =>
  sentence(
    `Missing property ${w.quoteValue(p.params.property)}, which is required with ${w.quoteValue(p.params.requiredBy)}`,
    p,
    w,
  )

function containing(p: Problem<'contains' | 'minContains' | 'maxContains'>, w: Wording): string {
  const { limit, actual } = { limit: 1, actual: undefined, ...p.params }
  const items = `${bound(p.keyword === 'maxContains' ? 'maxItems' : 'minItems', limit)} that ${limit === 1 ? 'is' : 'are'}`
  const got = actual === undefined ? '' : ` but got ${actual}`
  return sentence(`Expected ${items} ${subschemaOf(p, w)}${got}`, p, w)
}

const refused = (property: unknown, p: Problem, w: Wording): string =>
  sentence(`Property ${w.quoteValue(property)} is not allowed`, p, w)

const WITHHELD = {
  readOnly: 'is read-only, so it is not allowed in a request',
  writeOnly: 'is write-only, so it is not allowed in a response',
}

function nothingAllowed(p: Problem<'false'>, w: Wording): string {
  const property = parsePointer(p.instanceLocation).pop()
  const isProperty = /\/(properties|patternProperties)\/[^/]*$/.test(p.keywordLocation)
  return isProperty ? refused(property, p, w) : sentence('No value is allowed here', p, w)
}

function withheldOrRefused(p: Problem<'false'>, w: Wording): string {
  const { withheld } = p
  if (!withheld) return nothingAllowed(p, w)
  const property = parsePointer(p.instanceLocation).pop()
  return sentence(`Property ${w.quoteValue(property)} ${WITHHELD[withheld]}`, p, w)
}

function extra(p: Problem<'additionalProperties' | 'unevaluatedProperties'>, w: Wording): string {
  const { property, declared, patterns } = p.params
  const rule = declared.length === 0 && patterns.length > 0 && w.listChoices(patterns.map(regex))
  return refused(property, p, w) + (rule ? ` Names must match ${shorten(rule, 400)}.` : '')
}

/** With what the other subschemas of the object say of the property. */
function extraInContext(p: Problem<'additionalProperties' | 'unevaluatedProperties'>, w: Wording): string {
  const { property, declared } = p.params
  if (p.causes) return `Property ${w.quoteValue(property)} is not declared.`
  const isDeclaredElsewhere = !declared.includes(property) && p.declaredAround?.includes(property)
  if (p.keyword === 'unevaluatedProperties' && isDeclaredElsewhere)
    return `${refused(property, p, w)} The subschema that declares it does not apply.`
  return extra(p, w)
}

/** Text that `cast` leaves as it is, as converting it would change its digits. */
const isHugeInteger = (value: unknown): boolean =>
  typeof value === 'string' && /^-?[1-9]\d+$/.test(value) && !Number.isSafeInteger(Number(value))

function wrongTypeOrTooLarge(p: Problem<'type'>, w: Wording): string {
  const isTooLarge = includesType(p.params.expected, 'integer') && isHugeInteger(p.value)
  return plainMessages.type(p, w) + (isTooLarge ? ' It is too large for a number to hold exactly.' : '')
}

/** Follows the message of a missing property, if a key of the data looks like it. */
export const insteadOf = (lookalike: string, w: Wording): string =>
  ` Did you mean it instead of ${w.quoteValue(lookalike)}?`

const withArticle = (noun: string): string => `${'aeioAEIO'.includes(noun.charAt(0)) ? 'an' : 'a'} ${noun}`

const TYPE_NAMES: Readonly<Record<ActualType, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'an integer',
  boolean: 'a boolean',
  object: 'an object',
  array: 'an array',
  null: 'null',
  undefined: 'undefined',
  function: 'a function',
  symbol: 'a symbol',
  NaN: 'NaN',
  Infinity: 'Infinity',
}

/** What a value of the wrong type is: "the integer 1", "a Date", "an array". */
function nameValue({ params: { actual }, value }: Problem<'type'>, w: Wording): string {
  const isScalar = actual === 'string' || actual === 'integer' || actual === 'number' || actual === 'boolean'
  if (isScalar && value !== undefined) return `the ${actual} ${w.quoteValue(value)}`
  return className(value) ? w.quoteValue(value) : w.nameType(actual)
}

/**
 * The English messages for errors that have no context, as those of `json-assay/mini` have none.
 *
 * Nothing checks an English message once it is made, so all text from the data or the schema must enter one through
 * `quoteValue` or `printable`.
 */
export const plainMessages: Messages & Descriptions = {
  quoteValue(value) {
    const name = className(value)
    return name ? withArticle(name) : quote(value)
  },
  nameType: (type) => TYPE_NAMES[type],
  listChoices: (choices) =>
    choices[0] === undefined
      ? 'no value'
      : choices.reduce(
          (list, choice, index) => `${list}${index < choices.length - 1 ? ',' : ' or'} ${choice}`,
        ),
  didYouMean: (suggestion) => `Did you mean ${quote(suggestion)}?`,
  otherKeyword: ({ keyword, params }) => printable(params.reason ?? `Does not satisfy ${quote(keyword)}.`),
  describeSchema,
  describeCondition: () => '',
  misspeltKey: () => '',

  type(p, w) {
    const types = w.listChoices(p.params.expected.map((type) => w.nameType(type)))
    return sentence(`Expected ${types} but got ${nameValue(p, w)}`, p, w)
  },
  enum(p, w) {
    const choices = values(p.params.allowed, w)
    for (const type of p.orTypes ?? []) choices.push(w.nameType(type))
    return expected(w.listChoices(choices), p, w)
  },
  const: (p, w) => expected(w.quoteValue(p.params.expected), p, w),
  false: nothingAllowed,

  minimum: range,
  maximum: range,
  exclusiveMinimum: range,
  exclusiveMaximum: range,
  multipleOf: (p, w) => expected(bound(p.keyword, p.params.divisor), p, w),

  minLength: size,
  maxLength: size,
  pattern: (p, w) => expected(`a string that matches ${regex(p.params.pattern)}`, p, w),
  format: (p, w) =>
    expected(validAs(p.params.format), p, w) +
    (p.params.reason ? ` ${printable(p.params.reason)}` : exampleOf(p.params)),
  contentEncoding: (p, w) => expected(`${printable(p.params.encoding)} text`, p, w),
  contentMediaType: (p, w) => expected(`${printable(p.params.mediaType)} content`, p, w),

  minItems: size,
  maxItems: size,
  items: size,
  additionalItems: size,
  uniqueItems: (p, w) =>
    sentence(`Expected unique items but items ${p.params.duplicates.join(' and ')} are equal`, p, w),
  unevaluatedItems: (p, w) => sentence(`Item ${p.params.index} is not allowed`, p, w),
  contains: containing,
  minContains: containing,
  maxContains: containing,

  minProperties: size,
  maxProperties: size,
  required(p, w) {
    const {
      params: { property },
      choices,
      lookalike,
    } = p
    const which = choices ? `, which must be ${w.listChoices(values(choices, w))}` : ''
    // The entries of a `Map` or a `FormData` look like properties, but are none.
    const within = isObject(p.value) && Symbol.iterator in p.value ? ` in ${w.quoteValue(p.value)}` : ''
    const hint = lookalike ? insteadOf(lookalike, w) : ''
    return (
      sentence(
        `Missing ${p.causes ? '' : 'required '}property ${w.quoteValue(property)}${within}${which}`,
        p,
        w,
      ) + hint
    )
  },
  dependentRequired: dependent,
  dependencies: dependent,
  additionalProperties: extra,
  unevaluatedProperties: extra,
  propertyNames: (p, w) =>
    [
      sentence(`Property name ${w.quoteValue(p.params.property)} is not allowed`, p, w),
      ...messagesOf(p, w),
    ].join(' '),

  anyOf: alternatives,
  oneOf: (p, w) => (p.params.matches.length > 0 ? overlap(p, w) : alternatives(p, w)),
  not: (p, w) => sentence(`Must not be ${subschemaOf(p, w)}`, p, w),

  parse: ({ params }) =>
    `Invalid JSON at line ${params.line}, column ${params.column}: ${printable(params.reason)}`,
}

/** The entries that make use of an error's context: its conditions, and the gists of its subschemas. */
const withContext: Partial<Messages> = {
  describeCondition,
  misspeltKey: (property, meant, w) =>
    `Did you mean ${w.quoteValue(meant)} instead of ${w.quoteValue(property)}?`,
  oneOf: (p, w) => (p.params.matches.length > 0 ? overlap(p, w, whyAlike) : alternatives(p, w)),
  not: forbidden,
  type: wrongTypeOrTooLarge,
  false: withheldOrRefused,
  additionalProperties: extraInContext,
  unevaluatedProperties: extraInContext,
}

/** The English messages. */
export const defaultMessages: Messages & Descriptions = /* @__PURE__ */ Object.assign(
  {},
  plainMessages,
  withContext,
)
