import type { Site } from '../../graph/site.js'
import { childAt, parsePointer } from '../../json/pointer.js'
import { isObject } from '../../json/types.js'
import { describesBytes } from '../../keywords/binary.js'
import { COMBINATORS } from './lineage.js'
import type { RepairRow } from './revision.js'

export const impliedType: RepairRow = {
  says: 'implies the "type" that is missing',
  changesFor(keyword, value, { schema, site }) {
    const type = typeImpliedBy(keyword, value)
    if (!type || childAt(site.schema, 'type') !== undefined || isTypedFromOutside(site)) return false
    // A list of values says more of the type than a stray `items` does.
    if (schema.enum !== undefined || schema.const !== undefined) return false
    const branchTypes = [schema.anyOf, schema.oneOf].flat().map((branch) => childAt(branch, 'type') ?? type)
    return branchTypes.every((each) => each === type) && { type: schema.type ? [schema.type, type] : type }
  },
}

function typeImpliedBy(keyword: string, value: unknown): string | undefined {
  if (keyword === 'properties') return 'object'
  if (keyword === 'items' && !standsForUnion(value)) return 'array'
  return undefined
}

/**
 * Swagger has no unions, and some vendors write one as a list under `items`, with no type. Converted to OpenAPI 3, that
 * list becomes an `anyOf` under `items`.
 */
function standsForUnion(items: unknown): boolean {
  return Array.isArray(items) || (isObject(items) && Object.keys(items).join() === 'anyOf')
}

const CONDITIONS = ['if', 'then', 'else', 'not', 'dependencies', 'dependentSchemas']

/** Whether a schema is only a condition on a value, or a part of a schema that says what type the value has. */
function isTypedFromOutside({ step, parent }: Site): boolean {
  const [keyword = ''] = parsePointer(step)
  if (CONDITIONS.includes(keyword)) return true
  if (!parent || !COMBINATORS.includes(keyword)) return false
  return childAt(parent.schema, 'type') !== undefined || isTypedFromOutside(parent)
}

export const oneOf: RepairRow = {
  says: 'passes when at least one branch does',
  changesFor(keyword, value, revision) {
    if (keyword !== 'oneOf' || !Array.isArray(value) || value.length < 2) return false
    const { anyOf, allOf = [] } = revision.schema
    // If the schema has an `anyOf` of its own, that moves under `allOf` to make room.
    return {
      oneOf: undefined,
      anyOf: value,
      allOf: anyOf ? [allOf, revision.part({ anyOf })].flat() : revision.schema.allOf,
    }
  },
}

/** JSON has no way to say this, so the row only tells of it. `NodeReader` picks the rule. */
export const binary: RepairRow = {
  says: 'lets a Blob pass too',
  changesFor(keyword, _value, { schema }) {
    const saysSo = keyword === (schema.format === 'binary' ? 'format' : 'contentMediaType')
    return saysSo && describesBytes(schema) && [schema.type].flat().includes('string') && {}
  },
}
