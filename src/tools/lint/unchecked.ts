// Keywords that are sound in themselves, but check nothing where they stand.
import type { Site } from '../../core/graph/site.js'
import { isObject, type JsonObject, maskOf, type TypeName } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { ruleOf } from '../../core/shape/rules.js'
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
  yield* listOfOneSchema(schema, site, linker)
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
  if (typeof value === 'boolean')
    return keyword === 'uniqueItems' ? value : !value && !keyword.startsWith('exclusive')
  if (value === 0) return !['minLength', 'minItems', 'minProperties'].includes(keyword)
  return value !== undefined
}

function* listOfOneSchema(schema: JsonObject, site: Site, linker: Linker): Generator<Mistake> {
  const items = ruleOf(linker.nodeFor(site), 'items')
  const saysNothingOfTheRest = !(
    'additionalItems' in schema ||
    'unevaluatedItems' in schema ||
    schema.maxItems === 1
  )
  if (items?.restKeyword !== 'additionalItems' || items.prefix.length !== 1 || !saysNothingOfTheRest) return
  if (items.prefix[0]?.rules.length === 0) return
  const message =
    'A list of one schema under "items" checks only the first item. To check every item, remove the brackets.'
  yield { code: 'first-item-only', place: site.at(site.stepTo('items')), part: 'key', message }
}
