import { LimitError } from '../../core/errors/limit-error.js'
import type { Budget } from '../../core/graph/budget.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { planFor } from '../../core/graph/plan.js'
import { accepts } from '../../core/graph/verdict.js'
import type { Walk } from '../../core/graph/walk.js'
import { typeOf } from '../../core/json/types.js'
import type { Attempt } from './attempt.js'
import type { Target } from './target.js'

/** What each piece of a cast costs, in the steps of a `Budget`. */
export const STEPS = {
  /** Copying a property or an item. */
  member: 1,
  /** Making an array or an object. */
  container: 3,
  /** Listing what a value could stand for. */
  candidates: 4,
  /** Asking whether a key is an index or a nested name. */
  key: 4,
  /** Trying one combination of branches, beside making its copy. */
  attempt: 8,
  /** Taking one step off a nested name. */
  field: 6,
  /** Holding the fields that share a step. */
  group: 24,
  /** Parsing a character of JSON text. */
  jsonCharacter: 1,
  /** Text that looks like JSON and is not, for which the engine builds an error. */
  brokenJson: 400,
  /** Working out what a new combination of branches demands, for each subschema in it. */
  combined: 600,
  /** A step of the verdict walk. */
  verdict: 0.5,
} as const

/** An outcome is worth remembering when it took more steps than this. */
const COSTLY_OUTCOME = 64

/**
 * The work of one pass. It charges the call's budget, and remembers the outcomes that were costly, because recursive
 * unions come back to one value by exponentially many routes.
 */
export class Effort {
  /** The steps that would be taken again if the same values were cast again. */
  repeatable = 0
  private outcomes: Map<Target, Map<unknown, Attempt>> | undefined = undefined

  constructor(
    private readonly budget: Budget,
    private readonly walk: Walk,
    private readonly maxAttempts: number,
  ) {}

  spend(steps: number): void {
    this.repeatable += steps
    this.budget.spend(steps)
  }

  accepts(node: SchemaNode, value: unknown, depth: number): boolean {
    const { walk } = this
    const before = walk.allSteps
    const verdict = accepts(node, value, walk, depth)
    const steps = walk.allSteps - before
    this.spend((1 + steps) * STEPS.verdict)
    // Copies are judged from the inside out, so the verdict on each container around this one will ask again.
    if (steps > 1 && typeof value === 'object' && !walk.isCarefree)
      walk.remember(planFor(node, typeOf(value)), value, verdict)
    return verdict
  }

  passes(target: Target, value: unknown, depth: number): boolean {
    for (const node of target.shape.schemas) if (!this.accepts(node, value, depth)) return false
    return true
  }

  recall(sent: unknown, target: Target): Attempt | undefined {
    return this.outcomes?.get(target)?.get(sent)
  }

  /** @param before What `repeatable` was before the outcome was worked out. */
  remember(sent: unknown, target: Target, outcome: Attempt, before: number): void {
    if (this.repeatable - before <= COSTLY_OUTCOME) return
    this.outcomes ??= new Map()
    const known = this.outcomes.get(target)
    if (known) known.set(sent, outcome)
    else this.outcomes.set(target, new Map([[sent, outcome]]))
    this.repeatable = before
  }

  /** Charges for the latest of some attempts on one value. */
  attempt(count: number, steps: number = STEPS.attempt): void {
    if (count > this.maxAttempts) {
      throw new LimitError(
        'maxAttempts',
        `The schema offers more than ${this.maxAttempts} ways to cast one value. If it is meant to, raise limits.maxAttempts.`,
      )
    }
    this.spend(steps)
  }
}
