import { LimitError } from '../../../core/errors/limit-error.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { asLimitError } from '../../../core/graph/walk.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { FormulaEvaluator } from '../logic/evaluator.js'
import { conjunctsOf, type Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import { OutOfSteps } from '../logic/steps.js'
import { suggestedValues } from '../reading/suggested.js'
import { Alphabets } from '../regular/alphabet.js'
import { Cases } from './cases.js'
import { Goals } from './goals.js'
import { found, IMPOSSIBLE, type Outcome, type Searcher, type Unknown, unknown } from './outcome.js'
import type { Preferences } from './preferences.js'

/** How many levels deep a value is looked for. It is well within the call stack, which differs between machines. */
const MAX_DEPTH = 200

const OUT_OF_STEPS = 'The search takes more steps than maxSteps allows'
const TOO_DEEP = 'The schema is nested too deeply to search'

/** Finds a value of which a formula holds, or proves that there is none. */
export class Solver implements Searcher {
  readonly alphabets: Alphabets
  readonly evaluator: FormulaEvaluator
  private readonly goals = new Goals()

  constructor(
    readonly logic: Logic,
    private readonly preferences: Preferences,
  ) {
    this.alphabets = new Alphabets(logic.steps)
    this.evaluator = new FormulaEvaluator(logic)
  }

  /**
   * Does some work within a budget. If that runs out, says so in place of the result.
   *
   * @param steps By default half of those that are left, so that one hard question cannot starve the next.
   */
  attempt<T>(work: () => T, steps = Math.floor(this.logic.steps.left / 2)): T | Unknown {
    try {
      return this.logic.steps.within(steps, work)
    } catch (error) {
      const isOutOfSteps = error instanceof OutOfSteps
      if (!isOutOfSteps && !(asLimitError(error) instanceof LimitError)) throw error
      const node = this.goals.path.flatMap(schemasIn).at(-1)
      this.goals.abandon()
      return { verdict: 'unknown', doubt: { reason: isOutOfSteps ? OUT_OF_STEPS : TOO_DEEP, node } }
    }
  }

  holds(formula: Formula, value: unknown): boolean {
    return this.evaluator.holds(formula, value)
  }

  /** Each goal is worked out once, so this gives the same value each time. */
  find(goal: Formula): Outcome {
    this.logic.steps.spend()
    if (goal === this.logic.never) return IMPOSSIBLE
    if (this.goals.depth >= MAX_DEPTH) return unknown(TOO_DEEP)
    return this.goals.outcomeOf(goal, () => this.findPreferring(goal, this.preferences))
  }

  /** Like `find`, with other preferences for the value itself, though not for its members. */
  findPreferring(goal: Formula, preferences: Preferences): Outcome {
    const { logic } = this
    const isDescribed = (type: number): boolean =>
      ![logic.always, logic.never].includes(logic.forType(goal, type))
    const { thrown } = this.evaluator
    const thrownBefore = thrown.count
    let open: Unknown | undefined
    for (const type of preferences.types(isDescribed)) {
      const narrowed = logic.forType(goal, type)
      const outcome =
        narrowed === logic.never ? IMPOSSIBLE : new Cases(narrowed, type, this, preferences).run()
      if (outcome.verdict === 'found') return outcome
      if (outcome.verdict === 'unknown') open ??= outcome
    }
    // A test that throws has given no verdict, so no proof can rest on it.
    if (thrown.count > thrownBefore && thrown.doubt) open = { verdict: 'unknown', doubt: thrown.doubt }
    if (!open) return IMPOSSIBLE

    // The schema's author may know a value that passes an opaque test.
    const schemas = schemasIn(goal)
    const value = schemas
      .flatMap((node) => suggestedValues(shapeOf(node)))
      .find((value) => this.holds(goal, value))
    if (value !== undefined) return found(value)
    return {
      verdict: 'unknown',
      doubt: { reason: open.doubt.reason, node: open.doubt.node ?? schemas.at(-1) },
    }
  }
}

/** The subschemas that a goal plainly asks a value to pass or to fail. */
function schemasIn(goal: Formula): SchemaNode[] {
  return conjunctsOf(goal).flatMap((part) => {
    const core = part.kind === 'not' ? part.negation : part
    return (core.kind === 'deferred' && core.node) || []
  })
}
