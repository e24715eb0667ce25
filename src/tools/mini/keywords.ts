import type { ReadKeyword } from '../../core/graph/reader.js'
import { tagOf } from '../../core/json/file.js'
import { isObject, maskOf, type TypeName } from '../../core/json/types.js'
import { readAllOf } from '../../core/keywords/all-of.js'
import { readPlainUnion } from '../../core/keywords/any-of-one-of.js'
import { readContains } from '../../core/keywords/contains.js'
import { readDependencies } from '../../core/keywords/dependencies.js'
import { readConst, readEnum } from '../../core/keywords/enum.js'
import { readFormat } from '../../core/keywords/format.js'
import { readIf } from '../../core/keywords/if-then-else.js'
import { readItems } from '../../core/keywords/items.js'
import { readCount } from '../../core/keywords/min-max-count.js'
import { readLength } from '../../core/keywords/min-max-length.js'
import { readBound } from '../../core/keywords/minimum-maximum.js'
import { readMultipleOf } from '../../core/keywords/multiple-of.js'
import { readNot } from '../../core/keywords/not.js'
import { readPattern } from '../../core/keywords/pattern.js'
import { readProperties } from '../../core/keywords/properties.js'
import { readPropertyNames } from '../../core/keywords/property-names.js'
import { readReference } from '../../core/keywords/ref.js'
import { readRequired } from '../../core/keywords/required.js'
import { readType } from '../../core/keywords/type.js'
import { readPlainUnevaluatedProperties, readUnevaluatedItems } from '../../core/keywords/unevaluated.js'
import { readUniqueItems } from '../../core/keywords/unique-items.js'

export const DIALECT_URI = 'https://json-schema.org/draft/2020-12/schema'

/** Whether a keyword's value is well formed. These tests stand in for the meta-schema. */
type FormTest = (value: unknown) => boolean

export const isSchema: FormTest = (value) => isBoolean(value) || tagOf(value) === 'Object'

const isBoolean: FormTest = (value) => typeof value === 'boolean'
const isString: FormTest = (value) => typeof value === 'string'
const isNumber: FormTest = (value) => Number.isFinite(value) || typeof value === 'bigint'
const isCount: FormTest = (value) => isNumber(value) && Number.isInteger(Number(value)) && Number(value) >= 0
const isTypeName: FormTest = (value) => isString(value) && maskOf([value as TypeName]) > 0
const isNames: FormTest = (value) => isListOf(value, isString, 0)
const isAnchor: FormTest = (value) => isString(value) && /^[a-z_][\w.-]*$/i.test(`${value}`)

export const isSchemaList: FormTest = (value) => Array.isArray(value) && value.length > 0
export const isSchemaMap: FormTest = isObject

function isListOf(value: unknown, form: FormTest, fewest: number): boolean {
  return (
    Array.isArray(value) &&
    value.length >= fewest &&
    value.every(form) &&
    new Set(value).size === value.length
  )
}

function isMapOf(value: unknown, form: FormTest): boolean {
  return isObject(value) && Object.values(value).every(form)
}

/** Each keyword of 2020-12, with its form and its reader. One without a reader is read by a sibling, or asserts nothing. */
export const KEYWORDS: Readonly<Record<string, readonly [FormTest, ReadKeyword?]>> = {
  $schema: [(value) => value === DIALECT_URI || value === `${DIALECT_URI}#`],
  $id: [(value) => isString(value) && !/#./.test(`${value}`)],
  $anchor: [isAnchor],
  $dynamicAnchor: [isAnchor],
  $ref: [isString, readReference('$ref')],
  $dynamicRef: [() => false],
  $recursiveRef: [() => false],
  $vocabulary: [(value) => isMapOf(value, isBoolean)],
  $defs: [isSchemaMap],
  definitions: [isSchemaMap],

  allOf: [isSchemaList, readAllOf],
  anyOf: [isSchemaList, readPlainUnion('anyOf')],
  oneOf: [isSchemaList, readPlainUnion('oneOf')],
  not: [isSchema, readNot],
  if: [isSchema, readIf],
  then: [isSchema],
  else: [isSchema],

  type: [(value) => isTypeName(value) || isListOf(value, isTypeName, 1), readType],
  enum: [Array.isArray, readEnum],
  const: [() => true, readConst],

  minimum: [isNumber, readBound('minimum')],
  maximum: [isNumber, readBound('maximum')],
  exclusiveMinimum: [isNumber, readBound('exclusiveMinimum')],
  exclusiveMaximum: [isNumber, readBound('exclusiveMaximum')],
  multipleOf: [(value) => isNumber(value) && Number(value) > 0, readMultipleOf],

  minLength: [isCount, readLength('minLength')],
  maxLength: [isCount, readLength('maxLength')],
  pattern: [isString, readPattern],
  format: [isString, readFormat],

  prefixItems: [isSchemaList, readItems],
  items: [isSchema, readItems],
  unevaluatedItems: [isSchema, readUnevaluatedItems],
  contains: [isSchema, readContains({ evaluates: true })],
  minContains: [isCount],
  maxContains: [isCount],
  minItems: [isCount, readCount('minItems')],
  maxItems: [isCount, readCount('maxItems')],
  uniqueItems: [isBoolean, readUniqueItems],

  properties: [isSchemaMap, readProperties],
  patternProperties: [isSchemaMap, readProperties],
  additionalProperties: [isSchema, readProperties],
  unevaluatedProperties: [isSchema, readPlainUnevaluatedProperties],
  propertyNames: [isSchema, readPropertyNames],
  minProperties: [isCount, readCount('minProperties')],
  maxProperties: [isCount, readCount('maxProperties')],
  required: [isNames, readRequired],
  dependentRequired: [(value) => isMapOf(value, isNames), readDependencies('dependentRequired')],
  dependentSchemas: [isSchemaMap, readDependencies('dependentSchemas')],
  dependencies: [
    (value) => isMapOf(value, (demand) => isNames(demand) || isSchema(demand)),
    readDependencies('dependencies'),
  ],

  $comment: [isString],
  title: [isString],
  description: [isString],
  examples: [Array.isArray],
  deprecated: [isBoolean],
  readOnly: [isBoolean],
  writeOnly: [isBoolean],
  contentEncoding: [isString],
  contentMediaType: [isString],
  contentSchema: [isSchema],
}
