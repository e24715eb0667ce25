// Keywords that are sound in themselves, but check nothing where they stand.

import type { SchemaNode } from '../../core/graph/node.js'
import type { Site } from '../../core/graph/site.js'
import { isObject, type JsonObject, maskOf, type TypeName } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { ruleOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import type { Mistake } from './mistake.js'

/** The keywords that apply to values of one type alone. */
const KEYWORDS_BY_TYPE: ReadonlyMap<TypeName, readonly string[]> = new Map([
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
  ['string', ['minLength', 'maxLength', 'pattern']],
  ['array', ['items', 'prefixItems', 'contains', 'minItems', 'maxItems', 'uniqueItems', 'unevaluatedItems']],
  [
    'object',
    [
      'properties',
      'patternProperties',
      'additionalProperties',
      'unevaluatedProperties',
      'propertyNames',
      'required',
      'dependencies',
      'dependentRequired',
      'dependentSchemas',
      'minProperties',
      'maxProperties',
    ],
  ],
])

/** Keywords that do the same job for different types. */
const COUNTERPARTS: readonly (readonly string[])[] = [
  ['minimum', 'minLength', 'minItems', 'minProperties'],
  ['maximum', 'maxLength', 'maxItems', 'maxProperties'],
]

export function* uncheckedMistakes(site: Site, linker: Linker): Generator<Mistake> {
  const { reading: schema } = site
  if (!isObject(schema)) return
  yield* keywordsOfAnotherType(schema, site, linker)
  yield* listOfOneSchema(site, linker)
}

function* keywordsOfAnotherType(schema: JsonObject, site: Site, linker: Linker): Generator<Mistake> {
  const type = ruleOf(linker.nodeFor(site), 'type')
  if (!type) return
  const isAllowed = (name: TypeName): boolean => (type.allowed & maskOf([name])) !== 0
  const usable = [...KEYWORDS_BY_TYPE].flatMap(([name, keywords]) => (isAllowed(name) ? keywords : []))
  for (const [name, keywords] of KEYWORDS_BY_TYPE) {
    if (isAllowed(name)) continue
    for (const keyword of keywords) {
      if (!site.dialect.keywords.has(keyword) || !asksSomething(keyword, schema[keyword])) continue
      const meant = COUNTERPARTS.find((row) => row.includes(keyword))?.find((other) => usable.includes(other))
      const advice = meant && !(meant in schema) ? ` Did you mean "${meant}"?` : ''
      const message = `"${keyword}" checks nothing: it is for ${name}s, and "type" allows none.${advice}`
      yield { code: 'ignored-keyword', place: site.at(site.stepTo(keyword)), part: 'key', message }
    }
  }
}

/** Tools write out defaults such as `required: []` and `uniqueItems: false`, which nobody expects to check anything. */
function asksSomething(keyword: string, value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.keys(value).length > 0
  if (keyword === 'uniqueItems') return value === true
  // Draft 4's `exclusiveMinimum` and `exclusiveMaximum` only modify a limit. Any other boolean is a schema.
  if (typeof value === 'boolean') return !value && !keyword.startsWith('exclusive')
  if (value === 0) return !['minLength', 'minItems', 'minProperties'].includes(keyword)
  return value !== undefined
}

function* listOfOneSchema(site: Site, linker: Linker): Generator<Mistake> {
  const items = ruleOf(linker.nodeFor(site), 'items')
  if (items?.restKeyword !== 'additionalItems' || items.prefix.length !== 1) return
  if (items.prefix[0]?.rules.length === 0) return
  const around = withEnclosing(site, linker)
  // A condition may well ask about the first item alone.
  if (around.some((node) => node.site.step === '/if')) return
  const shape = shapeOf(...around)
  if (shape.array.maxItems <= 1 || shape.item(1).schemas.length > 0) return
  const message =
    'A list of one schema under "items" checks only the first item. To check every item, remove the brackets.'
  yield { code: 'first-item-only', place: site.at(site.stepTo('items')), part: 'key', message }
}

/** A subschema, and those around it that describe the same value, as the holder of an `anyOf` does. */
function withEnclosing(site: Site, linker: Linker): SchemaNode[] {
  const node = linker.nodeFor(site)
  const { parent } = site
  const isInPlace = parent && linker.nodeFor(parent).rules.some((rule) => rule.inPlace?.().includes(node))
  return isInPlace ? [node, ...withEnclosing(parent, linker)] : [node]
}
