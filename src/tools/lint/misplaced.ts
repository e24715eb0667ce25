// Fields that were written beside the keywords, where `properties` was forgotten.
import { SUBSCHEMAS } from '../../core/dialects/subschemas.js'
import { closest } from '../../core/errors/spelling.js'
import type { Site } from '../../core/graph/site.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject, Type } from '../../core/json/types.js'
import type { Linker } from '../../core/resolve/linker.js'
import { ruleOf } from '../../core/shape/rules.js'
import type { Diagnosis } from './mistake.js'

const TYPE_NAMES: readonly unknown[] = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object']

/** The keywords that show an object to be a schema, and not some tool's settings, if they have such a value. */
const SIGNS_OF_A_SCHEMA: Readonly<Record<string, (value: unknown) => boolean>> = {
  type: (value) => [value].flat().some((name) => TYPE_NAMES.includes(name)),
  $ref: (value) => typeof value === 'string',
  enum: Array.isArray,
  properties: (value) => isObject(value) && Object.values(value).some(isPlainlySchema),
  items: isPlainlySchema,
  allOf: listsASchema,
  anyOf: listsASchema,
  oneOf: listsASchema,
}

/** A key that holds what is plainly a schema, though it is no keyword and nothing refers to it. */
export function misplaced(key: string, site: Site, linker: Linker): Diagnosis | undefined {
  const value = childAt(site.reading, key)
  if (/^x-/i.test(key) || !isPlainlySchema(value) || linker.catalog.indexer.siteOf(value)) return undefined
  const types = ruleOf(linker.nodeFor(site), 'type')?.allowed ?? Type.any
  // A string or a number has no fields, so there the key is some tool's own.
  if (!(types & (Type.object | Type.array)) || isMeantAsKeyword(key, types)) return undefined
  const message = `"${key}" is not a keyword, so the schema under it checks nothing here. Move it into "properties", or among the definitions.`
  return { code: 'misplaced-property', message }
}

/** In an object, a word this short is near a keyword by chance, as `note` is near `not`. */
const SHORT = 4

/** A keyword of another draft and a misspelt one get better advice. */
function isMeantAsKeyword(key: string, types: number): boolean {
  if (SUBSCHEMAS.has(key)) return true
  if (types === Type.object && key.length <= SHORT) return false
  return closest(key, [...SUBSCHEMAS.keys()]) !== undefined
}

function isPlainlySchema(value: unknown): boolean {
  return (
    isObject(value) &&
    Object.entries(SIGNS_OF_A_SCHEMA).some(([keyword, fits]) => fits(childAt(value, keyword)))
  )
}

function listsASchema(value: unknown): boolean {
  return Array.isArray(value) && value.some(isPlainlySchema)
}
