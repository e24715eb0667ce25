import { type AnyRule, rulesOf } from '../analysis/rules.js'
import type { SchemaNode } from '../graph/node.js'
import { Type, typeOf } from '../json/types.js'

/**
 * The types that a schema leaves room for, as a mask.
 *
 * @param known The answers so far. Without them, schemas that share definitions take exponential time.
 */
export function admittedTypes(node: SchemaNode | undefined, known: Map<SchemaNode, number>): number {
  if (!node) return Type.any
  let types = known.get(node)
  if (types === undefined) {
    types = Type.any
    for (const rule of rulesOf(node)) types &= admittedBy(rule, known)
    known.set(node, types)
  }
  return types
}

function admittedBy(rule: AnyRule, known: Map<SchemaNode, number>): number {
  switch (rule.kind) {
    case 'false':
      return 0
    case 'type':
      return rule.allowed
    case 'enum':
      return rule.values.reduce<number>((types, value) => types | typeOf(value), 0)
    case 'ref':
      return admittedTypes(rule.target, known)
    case 'allOf':
      return rule.branches.reduce<number>((types, branch) => types & admittedTypes(branch, known), Type.any)
    case 'union':
      return rule.branches.reduce((types, branch) => types | admittedTypes(branch, known), 0)
    case 'if':
      return admittedTypes(rule.whenTrue, known) | admittedTypes(rule.whenFalse, known)
    default:
      return Type.any
  }
}
