import type { FormatChecker } from '../formats/checker.js'
import type { TypeName } from '../json/types.js'
import type { Matcher } from '../patterns/matcher.js'
import type { SchemaNode } from './node.js'
import type { Rule } from './rule.js'

/** A schema object that its meta-schema has passed, so that its keywords have these types. */
export interface CheckedSchema {
  readonly [keyword: string]: unknown
  readonly type?: TypeName | readonly TypeName[]
  readonly enum?: readonly unknown[]
  readonly pattern?: string
  readonly required?: readonly string[]
  readonly properties?: Readonly<Record<string, unknown>>
  readonly patternProperties?: Readonly<Record<string, unknown>>
}

export type ReferenceKeyword = '$ref' | '$dynamicRef' | '$recursiveRef'

/** What a keyword may ask while its schema is being read. */
export interface SchemaReader {
  readonly schema: CheckedSchema
  /** The node that the rules are for. */
  readonly node: SchemaNode
  /** Whether formats and draft 7's content keywords are assertions here. */
  readonly checksFormats: boolean
  /** Whether the schema has the keyword and its dialect knows it. */
  has(keyword: string): boolean
  /** The value of a keyword that its meta-schema holds to a number. */
  number(keyword: string): number | bigint
  /** The subschema under a keyword, or under one key of a keyword. */
  subschema(keyword: string, key?: string | number): SchemaNode
  /** Like `subschema`, for a keyword that may be absent. */
  optional(keyword: string): SchemaNode | undefined
  /** The subschemas in a keyword's array. Anything else counts as an empty array. */
  list(keyword: string): SchemaNode[]
  reference(keyword: ReferenceKeyword): SchemaNode
  /** @param pointer Where the pattern stands in the schema, in case it is malformed. */
  pattern(source: string, pointer: string): Matcher
  /** The checker that applies here, given the schema's `format`. */
  format(name: string | undefined): FormatChecker | undefined
}

/** Turns a keyword into its rule. The keywords of a family share one function, which runs once a schema. */
export type ReadKeyword<R extends Rule = Rule> = (reader: SchemaReader) => R | undefined
