// A schema as its author wrote it, for readers that need its very text and its places.
import type { SchemaNode } from '../graph/node.js'
import { reachable } from '../graph/reach.js'
import { setProperty } from '../json/properties.js'
import { isObject, type JsonObject } from '../json/types.js'
import { rulesOf } from '../shape/rules.js'
import { findScalar, isInexact, nearestNumber } from './numbers.js'

export interface Edits {
  /** Sees each object first, and returns the members to write for it. */
  readonly edit?: (object: JsonObject) => JsonObject
  /** Whether an integer past 2^53 may stay a `bigint`. If not, it becomes the nearest number. */
  readonly takesBigInts?: boolean
}

/** A copy of a part of a document, with no keyword added or left out but by `edit`. */
export function asWritten(value: unknown, edits: Edits = {}): unknown {
  if (Array.isArray(value)) return value.map((item) => asWritten(item, edits))
  if (!isObject(value)) return typeof value === 'bigint' && !edits.takesBigInts ? nearestNumber(value) : value
  const copy = {}
  for (const [key, member] of Object.entries(edits.edit?.(value) ?? value))
    setProperty(copy, key, asWritten(member, edits))
  return copy
}

/** The text of a node for `JSON.stringify`, unless rounding its numbers would change a verdict. */
export function stringifiable(node: SchemaNode): unknown {
  const { schema } = node.site
  const mayChange = findScalar(schema, isInexact) !== undefined && [...reachable([node])].some(demandsInexact)
  return mayChange ? undefined : asWritten(schema)
}

function demandsInexact(node: SchemaNode): boolean {
  const numbers = rulesOf(node).map((rule) => {
    if (rule.kind === 'enum') return rule.values
    if (rule.kind === 'bound') return rule.limit
    return rule.kind === 'multipleOf' ? rule.divisor : undefined
  })
  return findScalar(numbers, isInexact) !== undefined
}
