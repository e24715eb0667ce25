// The function of `refine` cannot be written. Without it, a schema lets more pass, which is what its reader is told to
// expect. But where another keyword turns on that schema's failing, the whole would refuse values that are right.
import { SchemaError } from '../errors/schema-error.js'
import type { SchemaNode } from '../graph/node.js'
import { leadingTo, reachable } from '../graph/reach.js'
import { whyEmpty } from '../shape/emptiness.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../shape/rules.js'
import { shapeOf } from '../shape/shape.js'
import { isCodeOnly } from './copied.js'

type IsRefined = (node: SchemaNode) => boolean

/** Refuses a schema that would refuse more than it does, if it were written without the functions of `refine`. */
export function assertRefinementsCanGo(root: SchemaNode): void {
  const nodes = reachable([root])
  const refined = leadingTo(nodes, (node) => rulesOf(node).some((rule) => isCodeOnly(rule, node)))
  for (const node of refined) {
    for (const rule of rulesOf(node)) {
      const keyword = keywordThatNeedsIt(rule, node, (subschema) => refined.has(subschema))
      if (!keyword) continue
      const remedy = keyword === 'oneOf' ? 'Use "anyOf", or refine' : 'Refine'
      const reason = `"${keyword}" depends on a rule of refine(), which cannot be written, and would refuse more without it. ${remedy} the schema that has the "${keyword}" instead.`
      throw new SchemaError('invalid-schema', node.site, reason)
    }
  }
}

/** The keyword of a rule, if it may refuse a value because a refined subschema comes to accept it. */
function keywordThatNeedsIt(rule: AnyRule, node: SchemaNode, isRefined: IsRefined): string | undefined {
  switch (rule.kind) {
    case 'not':
      return isRefined(rule.node) ? 'not' : undefined
    case 'if':
      return rule.whenTrue && isRefined(rule.condition) ? 'if' : undefined
    case 'contains':
      return rule.max !== undefined && isRefined(rule.node) ? 'maxContains' : undefined
    case 'union':
      return rule.keyword === 'oneOf' && mayComeToOverlap(rule, node, isRefined) ? 'oneOf' : undefined
    default:
      return undefined
  }
}

/** Branches that their types or their tags tell apart stay apart, with the functions or without them. */
function mayComeToOverlap({ branches }: RuleOf<'union'>, holder: SchemaNode, isRefined: IsRefined): boolean {
  // Authors who leave `type` out of the branches often give it beside them.
  const types = ruleOf(holder, 'type')?.allowed
  return branches.some((branch, index) =>
    branches
      .slice(0, index)
      .filter((other) => isRefined(branch) || isRefined(other))
      .some((other) => !whyEmpty(shapeOf(branch, other), types)),
  )
}
