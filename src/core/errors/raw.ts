import type { ActualType, TypeName } from '../json/types.js'

/** What a subschema asks for, in brief: its references followed, its `allOf` merged, and large parts left out. */
export interface Gist {
  /** Its `type`, or failing that, the type that its keywords are about. */
  type?: readonly TypeName[]
  enum?: readonly unknown[]
  pattern?: string
  format?: string
  /** `minimum`, `maxLength`, `multipleOf` and the like, by keyword. */
  limits?: Readonly<Record<string, number | bigint>>
  required?: readonly string[]
  properties?: Readonly<Record<string, Gist>>
  items?: Gist
  contains?: Gist
  /** The branches of an `anyOf` or a `oneOf`. */
  anyOf?: readonly Gist[]
  /** Set if those are of a `oneOf`, and a value could fail it by passing several. */
  onlyOne?: true
  not?: Gist
  /** A keyword that asks for more than is said here. */
  more?: string
  /** Of a branch or a condition: every property that it names, in any of its parts. */
  declared?: readonly string[]
  /** Of a branch: the last step of its reference. */
  name?: string
  /** Of a branch: a keyword that it has, but that is not applied. */
  ignored?: 'const' | 'format'
}

/** What a condition found at one place in the data. */
export interface Circumstance {
  instanceLocation: string
  /** The way from the condition's own value to here, such as `kind`. Empty for that value itself. */
  property: string
  present: boolean
  /** Whether the condition tested the value, and not only that there is one. */
  byValue: boolean
  /** Set if the condition held because the property is absent: `contested` if others did that want another value. */
  vacuous?: 'alone' | 'contested'
  /** What the value is, if that was tested. Absent under `redact`, and for a secret. */
  is?: Gist
}

/** Where an error arose, in the data and in the schema. */
export interface ErrorPlace {
  /** The value at `instanceLocation`. Absent under `redact`. */
  value?: unknown
  /** Set if `value` is, lies in or may hold a password or a `writeOnly` value. No message quotes it. */
  secret?: true | undefined
  /** A JSON Pointer into the data. */
  instanceLocation: string
  /** A JSON Pointer along the route taken through the schema, with a step for each reference followed. */
  keywordLocation: string
  /** The keyword's own URI. It starts at `#` when the schema has neither an id nor a `baseUri`. */
  absoluteKeywordLocation: string
  /** The references followed, outermost first, as the schema spells them. Absent when there were none. */
  refTrace?: string[]
  /** Under `then` or `else`: JSON Pointers to the properties that the conditions on the way tested, the last 32. */
  decidedBy?: readonly string[]
  /** Under `then`, `else` or a dependency: what the nearest conditions found. */
  when?: readonly Circumstance[]
  /** In a property that no subschema declares, though one declares a name much like it. */
  misspelt?: { instanceLocation: string; property: string; meant: string }
  /** The text that the schema's `errorMessage` gives for this error. */
  errorMessage?: string
  /** The value that `errorMessage` is about, if it stands for all the errors in that value. */
  errorMessageLocation?: string | undefined
  /** Of a missing or extra property: the names that any subschema declares for its object, if several do. */
  declaredAround?: readonly string[]
  /** Of an unevaluated property: the absent one with which a subschema would have evaluated it. */
  partner?: string
  /** Of `false`, where it stands in for a `readOnly` property of a request, or a `writeOnly` one of a response. */
  withheld?: 'readOnly' | 'writeOnly'
  /** Of `not`, `contains` and unions: what each of the keyword's subschemas asks for. */
  gists?: readonly Gist[]
  /** With `gists`: the type of the value. */
  actual?: ActualType
}

/** The property that tells the branches of a union apart, by `discriminator` or by constant values. */
export interface UnionTag {
  property: string
  /** Every value that selects a branch. */
  allowed: readonly unknown[]
  /** Whether the data has the property. */
  present: boolean
  /** The branches that the data's value selects. An unknown value selects those that have no tag, if any. */
  selects: number[]
  /** If some branch has no tag: the values that the schema around the union allows. */
  listed?: readonly unknown[]
  /** Set if no message may quote the property's value. */
  secret?: true
}

export interface UnionParams {
  tag?: UnionTag
  /**
   * Set when `branches` is left empty because an earlier error with the same `instanceLocation` and
   * `absoluteKeywordLocation` holds them. Repeating large branches would make the tree of a recursive union
   * grow exponentially.
   */
  repeated?: true
}

/** The `params` of each built-in keyword's error. */
export interface KeywordParams {
  type: { expected: readonly TypeName[]; actual: ActualType }
  enum: { allowed: readonly unknown[] }
  const: { expected: unknown }
  /** The schema `false`. Its locations end at that schema. */
  false: Record<string, never>

  /** Draft 4's `exclusiveMinimum: true` is reported as `exclusiveMinimum`, and likewise for the maximum. */
  minimum: { limit: number | bigint }
  maximum: { limit: number | bigint }
  exclusiveMinimum: { limit: number | bigint }
  exclusiveMaximum: { limit: number | bigint }
  multipleOf: { divisor: number | bigint }

  minLength: { limit: number; actual: number }
  maxLength: { limit: number; actual: number }
  pattern: { pattern: string }
  /** `reason` is what a custom checker returned. */
  format: { format: string; reason?: string }
  contentEncoding: { encoding: string }
  contentMediaType: { mediaType: string }

  minItems: { limit: number; actual: number }
  maxItems: { limit: number; actual: number }
  /** The indexes of the first two items that are equal. */
  uniqueItems: { duplicates: [number, number] }
  /** `items: false` and `additionalItems: false` give one error, at the array, which may hold `limit` items. */
  items: { limit: number; actual: number }
  additionalItems: { limit: number; actual: number }
  /** One error at each item that `unevaluatedItems: false` refuses. */
  unevaluatedItems: { index: number }
  /** `schema` is the subschema under `contains`. */
  contains: { schema: unknown }
  minContains: { limit: number; actual: number; schema: unknown }
  maxContains: { limit: number; actual: number; schema: unknown }

  minProperties: { limit: number; actual: number }
  maxProperties: { limit: number; actual: number }
  /** At the object. `declared` lists the names under the `properties` beside the keyword. */
  required: { property: string; declared: readonly string[] }
  /** At the object, which has `requiredBy` and lacks `property`. */
  dependentRequired: { property: string; requiredBy: string }
  dependencies: { property: string; requiredBy: string }
  /** At the extra property. `declared` lists the names that the schema knows, and `patterns` its patterns. */
  additionalProperties: { property: string; declared: readonly string[]; patterns: readonly string[] }
  unevaluatedProperties: { property: string; declared: readonly string[]; patterns: readonly string[] }
  /** At the property. The one list in `branches` says what is wrong with its name. */
  propertyNames: { property: string }

  anyOf: UnionParams
  /**
   * `matches` lists the branches that matched: none, or several. If several match an object and every branch
   * requires a property that no other does, `keys` has that property for each branch of the union.
   */
  oneOf: UnionParams & { matches: number[]; keys?: readonly string[] }
  /** `schema` is the subschema that must not match. */
  not: { schema: unknown }

  /** From `validateJson`. Lines and columns count from 1, and `reason` quotes none of the text. */
  parse: { reason: string; line: number; column: number }
}

/** The keywords whose errors keep the errors of their subschemas: one list a branch, empty if it matched. */
export type BranchingKeyword = 'anyOf' | 'oneOf' | 'propertyNames'

interface Branches {
  branches: RawError[][]
}

/** The raw error of one built-in keyword. */
export type KeywordError<K extends keyof KeywordParams> = {
  keyword: K
  params: KeywordParams[K]
} & ErrorPlace &
  (K extends BranchingKeyword ? Branches : unknown)

/**
 * The `params` of your own keywords, by name. Add to it, and formatters that switch on `keyword` know them:
 *
 * ```ts
 * declare module 'json-assay' {
 *   interface CustomKeywordParams { even: { remainder: number } }
 * }
 * ```
 */
// biome-ignore lint/suspicious/noEmptyInterface: users fill it by declaration merging.
export interface CustomKeywordParams {}

/** The raw error of a custom keyword. `params.reason` is the reason that it gave, if any. */
export type CustomError<K extends string = string, P = Record<string, unknown>> = {
  keyword: K
  params: P & { reason?: string }
} & ErrorPlace

/** A fault in the data, as plain data with no message. Switch on `keyword` to narrow it. */
export type RawError =
  | { [K in keyof KeywordParams]: KeywordError<K> }[keyof KeywordParams]
  | { [K in keyof CustomKeywordParams]: CustomError<K, CustomKeywordParams[K]> }[keyof CustomKeywordParams]
