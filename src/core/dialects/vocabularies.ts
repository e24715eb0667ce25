import type { Vocabulary } from '../graph/dialect.js'
import { readAllOf } from '../keywords/all-of.js'
import { readUnion } from '../keywords/any-of-one-of.js'
import { readContains } from '../keywords/contains.js'
import { readContent } from '../keywords/content.js'
import { readDependencies } from '../keywords/dependencies.js'
import { readConst, readEnum } from '../keywords/enum.js'
import { readFormat } from '../keywords/format.js'
import { readIf } from '../keywords/if-then-else.js'
import { readItems, readItemsAndAdditional } from '../keywords/items.js'
import { readCount } from '../keywords/min-max-count.js'
import { readLength } from '../keywords/min-max-length.js'
import { readBound, readFlaggedBound } from '../keywords/minimum-maximum.js'
import { readMultipleOf } from '../keywords/multiple-of.js'
import { readNot } from '../keywords/not.js'
import { readPattern } from '../keywords/pattern.js'
import { readProperties } from '../keywords/properties.js'
import { readPropertyNames } from '../keywords/property-names.js'
import { readReference } from '../keywords/ref.js'
import { readRequired } from '../keywords/required.js'
import { readOpenApiType, readType } from '../keywords/type.js'
import { readUnevaluatedItems, readUnevaluatedProperties } from '../keywords/unevaluated.js'
import { readUniqueItems } from '../keywords/unique-items.js'

/** Keywords with no rule of their own: they annotate, identify, hold definitions, or are read by a sibling. */
function passive(...names: string[]): Record<string, null> {
  return Object.fromEntries(names.map((name) => [name, null]))
}

const core = { $ref: readReference('$ref'), ...passive('$schema', 'definitions') }

const applicators = {
  allOf: readAllOf,
  anyOf: readUnion('anyOf'),
  oneOf: readUnion('oneOf'),
  not: readNot,
  properties: readProperties,
  patternProperties: readProperties,
  additionalProperties: readProperties,
  // Split in two by 2019-09, whose meta-schema keeps it so that schemas can move over.
  dependencies: readDependencies('dependencies'),
}

const assertions = {
  type: readType,
  enum: readEnum,
  multipleOf: readMultipleOf,
  minLength: readLength('minLength'),
  maxLength: readLength('maxLength'),
  pattern: readPattern,
  minItems: readCount('minItems'),
  maxItems: readCount('maxItems'),
  uniqueItems: readUniqueItems,
  minProperties: readCount('minProperties'),
  maxProperties: readCount('maxProperties'),
  required: readRequired,
}

const format = { format: readFormat }
const oldItems = { items: readItemsAndAdditional, additionalItems: null }
const conditional = { if: readIf, ...passive('then', 'else') }
const oldContains = { contains: readContains({ evaluates: false }) }

const assertionsSince6 = {
  const: readConst,
  minimum: readBound('minimum'),
  maximum: readBound('maximum'),
  exclusiveMinimum: readBound('exclusiveMinimum'),
  exclusiveMaximum: readBound('exclusiveMaximum'),
}

const common = {
  ...core,
  ...applicators,
  ...assertions,
  ...format,
  ...oldItems,
  ...passive('title', 'description', 'default'),
}

const flaggedBounds = {
  minimum: readFlaggedBound('minimum', 'exclusiveMinimum'),
  maximum: readFlaggedBound('maximum', 'exclusiveMaximum'),
  ...passive('exclusiveMinimum', 'exclusiveMaximum'),
}

export const keywords4 = { ...common, ...flaggedBounds, id: null } satisfies Vocabulary

export const keywordsOpenApi = {
  ...common,
  ...flaggedBounds,
  type: readOpenApiType,
  ...passive(
    'nullable',
    'discriminator',
    'readOnly',
    'writeOnly',
    'deprecated',
    'example',
    'xml',
    'externalDocs',
  ),
} satisfies Vocabulary

export const keywords6 = {
  ...common,
  ...assertionsSince6,
  ...oldContains,
  propertyNames: readPropertyNames,
  ...passive('$id', 'examples'),
} satisfies Vocabulary

export const keywords7 = {
  ...keywords6,
  ...conditional,
  contentEncoding: readContent,
  contentMediaType: readContent,
  ...passive('$comment', 'readOnly', 'writeOnly'),
} satisfies Vocabulary

const modernCore = { ...core, ...passive('$id', '$anchor', '$defs', '$comment', '$vocabulary') }

const modernApplicators = {
  ...applicators,
  ...conditional,
  propertyNames: readPropertyNames,
  dependentSchemas: readDependencies('dependentSchemas'),
}

const unevaluated = {
  unevaluatedItems: readUnevaluatedItems,
  unevaluatedProperties: readUnevaluatedProperties,
}

const modern = {
  validation: {
    ...assertions,
    ...assertionsSince6,
    dependentRequired: readDependencies('dependentRequired'),
    ...passive('minContains', 'maxContains'),
  },
  'meta-data': passive('title', 'description', 'default', 'deprecated', 'readOnly', 'writeOnly', 'examples'),
  content: passive('contentEncoding', 'contentMediaType', 'contentSchema'),
}

/** Each draft's vocabularies, by the last segment of their URIs. */
export const vocabularies2019 = {
  ...modern,
  core: { ...modernCore, $recursiveRef: readReference('$recursiveRef'), $recursiveAnchor: null },
  applicator: { ...modernApplicators, ...oldItems, ...oldContains, ...unevaluated },
  format,
} satisfies Readonly<Record<string, Vocabulary>>

export const vocabularies2020 = {
  ...modern,
  core: { ...modernCore, $dynamicRef: readReference('$dynamicRef'), $dynamicAnchor: null },
  applicator: {
    ...modernApplicators,
    prefixItems: readItems,
    items: readItems,
    contains: readContains({ evaluates: true }),
  },
  unevaluated,
  'format-annotation': format,
  'format-assertion': format,
} satisfies Readonly<Record<string, Vocabulary>>

type RowOf<T> = T extends unknown ? T[keyof T] : never
type KeywordTable =
  | typeof keywords4
  | typeof keywords7
  | typeof keywordsOpenApi
  | RowOf<typeof vocabularies2019 | typeof vocabularies2020>

/** The rules that these tables can make. Whatever must handle every rule is checked against it. */
export type BuiltInRule = NonNullable<ReturnType<NonNullable<RowOf<KeywordTable>>>>
