import type { BuiltInRule } from '../dialects/vocabularies.js'
import type { SchemaNode } from '../graph/node.js'
import type { CustomRule } from '../keywords/custom.js'
import type { FalseRule } from '../keywords/false.js'
import type { RefinementRule } from '../keywords/refinement.js'

/** Every class of rule, as a union discriminated by `kind`. A keyword joins it by its row in the drafts. */
export type AnyRule = BuiltInRule | CustomRule | FalseRule | RefinementRule

/** The class of rule that has a `kind`. */
export type RuleOf<K extends AnyRule['kind']> = Extract<AnyRule, { kind: K }>

/** A node's rules, for code that reads the graph and wants the compiler to check that it handles them all. */
export function rulesOf(node: SchemaNode): readonly AnyRule[] {
  return node.rules as readonly AnyRule[]
}

/** A node's first rule of one kind, if it has one. */
export function ruleOf<K extends AnyRule['kind']>(node: SchemaNode, kind: K): RuleOf<K> | undefined {
  return rulesOf(node).find((rule): rule is RuleOf<K> => rule.kind === kind)
}
