// How near a part of a shape is to the subschemas that it was asked for. Of two defaults, the nearer one counts.
import type { SchemaNode } from '../graph/node.js'
import { childAt } from '../json/pointer.js'
import { directParts } from './parts.js'
import { rulesOf } from './rules.js'

/**
 * The parts of some subschemas, in groups: first the subschemas, then what they apply through a reference or `allOf`,
 * and so on. Unlike the order of `shape.parts`, the groups do not depend on the order of an `allOf`.
 */
export function partsByDistance(schemas: readonly SchemaNode[]): SchemaNode[][] {
  const groups: SchemaNode[][] = []
  const seen = new Set<SchemaNode>()
  for (let next = schemas; next.length > 0; ) {
    const group = [...new Set(next.map(pastLoneReferences))].filter((node) => !seen.has(node))
    for (const node of group) seen.add(node)
    groups.push(group)
    next = group.flatMap(directParts)
  }
  return groups
}

/** A reference that adds neither a rule nor a default stands for its target. */
export function pastLoneReferences(start: SchemaNode): SchemaNode {
  let node = start
  for (;;) {
    const [rule, other] = rulesOf(node)
    if (rule?.kind !== 'ref' || other || childAt(node.site.schema, 'default') !== undefined) return node
    node = rule.target
  }
}
