import type { SchemaNode } from '../graph/node.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { childAt } from '../json/pointer.js'
import { Type } from '../json/types.js'
import { refusePromise } from './custom.js'

/** What a rule in code finds wrong. */
export interface RefinementIssue {
  /** The keys from the refined value to the field at fault. By default, the value itself. */
  readonly path?: readonly (string | number)[]
  readonly message: string
}

/** The rule that `refine` takes. It returns `true`, or a failure: `false`, a message, an issue or a list of issues. */
export type Refinement<T = unknown> = (
  value: T,
) => boolean | string | RefinementIssue | readonly RefinementIssue[]

/** A rule in code. It stands after a reference to the schema that it refines, and sees only values that pass that. */
export class RefinementRule implements Rule {
  readonly kind = 'custom'
  readonly keyword = 'refine'
  readonly types = Type.any

  constructor(
    readonly base: SchemaNode,
    readonly refinement: Refinement,
  ) {}

  /** The same rule, for a variant of the schema that it refines. */
  on(base: SchemaNode): RefinementRule {
    return new RefinementRule(base, this.refinement)
  }

  /** A node's checks run in order and stop at the first failure, so this one need not ask `base` again. */
  plan(): Check {
    return { holds: (value) => this.issuesOf(value).length === 0 }
  }

  report(value: unknown, visit: Visit): void {
    if (!visit.passes(this.base)) return
    for (const { path = [], message } of this.issuesOf(value)) {
      const field = path.reduce((holder, key) => holder.at(key, childAt(holder.value, `${key}`)), visit)
      field.failCustom(this.keyword, message === undefined ? {} : { reason: message })
    }
  }

  private issuesOf(value: unknown): readonly Partial<RefinementIssue>[] {
    const { refinement } = this
    const outcome = refinement(value)
    if (outcome === true) return []
    refusePromise(outcome, 'The rule given to refine()')
    if (typeof outcome === 'string') return [{ message: outcome }]
    const issues = [outcome || {}].flat()
    if (issues.every(({ path = [] }: Partial<RefinementIssue>) => Array.isArray(path))) return issues
    throw new TypeError('The rule given to refine() returned a path that is not an array of keys.')
  }
}
