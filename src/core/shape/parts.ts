// Questions about the parts of a shape that need no shape. A shape lists all its parts, so asking the shape of each
// link in a long chain of references would take quadratic time.
import { alwaysApplied, alwaysAppliedBy } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { inPlaceFirst } from '../graph/reach.js'

/** The subschemas that a node itself applies to every value: the target of its reference, and its `allOf`. */
export function directParts({ rules }: SchemaNode): SchemaNode[] {
  return rules.flatMap(alwaysAppliedBy)
}

/** Whether the shape of a node has few enough parts. It stops counting at the limit. */
export function hasPartsWithin(limit: number, node: SchemaNode): boolean {
  let count = 0
  return alwaysApplied(node, () => ++count > limit).size <= limit
}

/** Makes a test of whether any part of a node's shape passes another test. It keeps its answers. */
export function inAnyPart(test: (part: SchemaNode) => boolean): (node: SchemaNode) => boolean {
  const known = new WeakMap<SchemaNode, boolean>()
  const workOut = (node: SchemaNode): boolean =>
    test(node) || directParts(node).some((part) => known.get(part))
  return (node) => inPlaceFirst(node, known, workOut)
}
