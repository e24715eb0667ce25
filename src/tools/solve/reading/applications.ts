import type { SchemaNode } from '../../../core/graph/node.js'
import { inPlaceFirst } from '../../../core/graph/reach.js'
import { type AnyRule, rulesOf } from '../../../core/shape/rules.js'
import type { Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'

/** Subschemas, each with the condition under which it is applied to a value. */
export type Applied = ReadonlyMap<SchemaNode, Formula>

/** Which subschemas describe a value along with one that it passes: `appliedTo`, as formulas. */
export class Applications {
  private readonly known = new WeakMap<SchemaNode, Applied>()

  constructor(
    private readonly logic: Logic,
    private readonly passes: (node: SchemaNode) => Formula,
  ) {}

  of(start: SchemaNode): Applied {
    return inPlaceFirst(start, this.known, (node) => {
      const direct = rulesOf(node).flatMap((rule) => this.appliedBy(rule))
      return new Map([[node, this.logic.always], ...this.ofAll(direct)])
    })
  }

  /** All that is applied through some subschemas, each of which is applied under a condition of its own. */
  ofAll(starts: Iterable<readonly [SchemaNode, Formula]>): Applied {
    const { logic } = this
    const applied = new Map<SchemaNode, Formula>()
    for (const [start, outer] of starts) {
      for (const [node, inner] of this.of(start))
        applied.set(node, logic.or([applied.get(node) ?? logic.never, logic.and([outer, inner])]))
    }
    return applied
  }

  private appliedBy(rule: AnyRule): (readonly [SchemaNode, Formula])[] {
    const { logic } = this
    const under = (condition: Formula, ...nodes: (SchemaNode | undefined)[]) =>
      nodes.flatMap((node) => (node ? [[node, condition] as const] : []))
    switch (rule.kind) {
      case 'ref':
      case 'allOf':
        return under(logic.always, ...rule.inPlace())
      case 'union':
        return rule.branches.flatMap((branch) => under(this.passes(branch), branch))
      case 'if': {
        const isMet = this.passes(rule.condition)
        return [...under(isMet, rule.condition, rule.whenTrue), ...under(logic.not(isMet), rule.whenFalse)]
      }
      case 'dependencies':
        return rule.dependencies.flatMap(({ trigger, demand }) =>
          'site' in demand ? under(logic.has(trigger), demand) : [],
        )
      default:
        return []
    }
  }
}
