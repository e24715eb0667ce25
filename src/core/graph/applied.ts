import { typeOf } from '../json/types.js'
import type { SchemaNode } from './node.js'
import type { Rule } from './rule.js'
import type { Walk } from './walk.js'

const NONE: readonly SchemaNode[] = []

/**
 * A node and all that apply wherever it does, through references and `allOf`. This is the fold behind a shape's
 * `parts`, and tools ask the shape. `unevaluatedProperties` calls it directly, so that `mini` need not carry shapes.
 *
 * @param stopsAt The subschemas to leave out, with all that only they lead to.
 */
export function alwaysApplied(node: SchemaNode, stopsAt?: (node: SchemaNode) => boolean): Set<SchemaNode> {
  return closure(node, (rule) => alwaysAppliedBy(rule).filter((next) => !stopsAt?.(next)))
}

/** The target of a reference, or the entries of `allOf`. Any other rule applies nothing for certain. */
export function alwaysAppliedBy(rule: Rule): readonly SchemaNode[] {
  return (!rule.applied && rule.inPlace?.()) || NONE
}

/**
 * A node and all that describe this value along with it: `alwaysApplied`, and the branches that the value
 * takes. The verdict walk tracks none of this, so only the schemas that ask pay for it.
 */
export function appliedTo(node: SchemaNode, value: unknown, walk: Walk, depth: number): Set<SchemaNode> {
  return closure(node, (rule) => appliedBy(rule, value, walk, depth))
}

/** The subschemas that one rule applies to this very value. */
export function appliedBy(rule: Rule, value: unknown, walk: Walk, depth: number): readonly SchemaNode[] {
  return rule.types & typeOf(value) ? (rule.applied?.(value, walk, depth) ?? rule.inPlace?.() ?? NONE) : NONE
}

/** A node and all that it may apply to the same value, whichever branches that takes. */
export function mayApply(node: SchemaNode): Set<SchemaNode> {
  return closure(node, (rule) => rule.inPlace?.())
}

function closure(
  start: SchemaNode,
  next: (rule: Rule) => readonly SchemaNode[] | undefined,
): Set<SchemaNode> {
  const nodes = new Set([start])
  for (const node of nodes) {
    for (const rule of node.rules) {
      for (const applied of next(rule) ?? []) nodes.add(applied)
    }
  }
  return nodes
}
