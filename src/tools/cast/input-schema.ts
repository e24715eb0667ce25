import type { SchemaNode } from '../../core/graph/node.js'
import { leadingTo, reachable } from '../../core/graph/reach.js'
import { RequiredRule } from '../../core/keywords/required.js'
import { type AnyRule, ruleOf, rulesOf } from '../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { dialectOfTarget, Exporter } from '../../core/write/export.js'
import type { Keywords } from '../../core/write/keywords.js'
import { assertRefinementsCanGo } from '../../core/write/refinements.js'
import type { WriteContext } from '../../core/write/target.js'

/** Writes the schema of what may be sent to `cast`, which need not have a property that a default fills in. */
export class InputExporter extends Exporter {
  /** For each node with `required`, those of its names that are filled in. */
  private readonly filled = new Map<SchemaNode, Set<string>>()
  /** The nodes that let more pass than they did. */
  private readonly widened: ReadonlySet<SchemaNode>

  /** @param hasDefault Whether `cast` finds a default for a property of some shape. */
  constructor(root: SchemaNode, target: string, hasDefault: (property: Shape) => boolean) {
    super(root, dialectOfTarget(target))
    assertRefinementsCanGo(root)
    const nodes = [...this.survey.sizes.keys()]
    // To require less in a condition would change which values it is about.
    const conditions = reachable(nodes.flatMap(rulesOf).flatMap(conditionIn))
    for (const node of nodes) {
      const shape = shapeOf(node)
      for (const part of shape.parts) {
        const required = conditions.has(part) ? [] : (ruleOf(part, 'required')?.names ?? [])
        for (const name of required) {
          if (shape.object.declared.has(name) && hasDefault(shape.property(name)))
            this.filled.set(part, (this.filled.get(part) ?? new Set<string>()).add(name))
        }
      }
    }
    this.widened = leadingTo(nodes, (node) => this.filled.has(node))
  }

  protected override spell(
    rule: Exclude<AnyRule, { kind: 'ref' }>,
    node: SchemaNode,
    target: WriteContext,
  ): Keywords {
    if (rule.kind === 'required') {
      const names = rule.names.filter((name) => !this.filled.get(node)?.has(name))
      return super.spell(new RequiredRule(names, rule.declared), node, target)
    }
    // Branches that require less may come to overlap.
    if (rule.kind === 'union' && rule.branches.some((branch) => this.widened.has(branch)))
      return { anyOf: rule.branches }
    return super.spell(rule, node, target)
  }
}

function conditionIn(rule: AnyRule): SchemaNode[] {
  if (rule.kind === 'if') return [rule.condition]
  return rule.kind === 'not' || rule.kind === 'contains' ? [rule.node] : []
}
