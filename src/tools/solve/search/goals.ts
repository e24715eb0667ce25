import type { Formula } from '../logic/formula.js'
import { IMPOSSIBLE, type Outcome } from './outcome.js'

/** A goal that is being worked on, or that was found impossible while one around it was still open. */
interface GoalAttempt {
  readonly goal: Formula
  /** Attempts are numbered as they begin. */
  readonly number: number
  /** The number of the earliest attempt that this one has taken to be impossible. */
  reliesOn: number
  isReliedOn: boolean
}

/**
 * The outcomes of goals, with recursion dealt with. A goal that comes up again inside itself is taken to be impossible
 * there: if it has any value, it has one that does not hold another of its values. What is concluded from that stays
 * provisional until the goal itself is decided.
 */
export class Goals {
  private readonly settled = new Map<Formula, Outcome>()
  private readonly unsettled = new Map<Formula, GoalAttempt>()
  private readonly open: GoalAttempt[] = []
  private readonly provisional: GoalAttempt[] = []
  private count = 0

  /** The goals that are being worked on, outermost first. */
  get path(): Formula[] {
    return this.open.map(({ goal }) => goal)
  }

  get depth(): number {
    return this.open.length
  }

  outcomeOf(goal: Formula, workOut: () => Outcome): Outcome {
    const settled = this.settled.get(goal)
    if (settled) return settled
    const earlier = this.unsettled.get(goal)
    if (earlier) {
      earlier.isReliedOn = true
      this.relyOn(earlier.reliesOn)
      return IMPOSSIBLE
    }

    const number = this.count++
    const attempt: GoalAttempt = { goal, number, reliesOn: number, isReliedOn: false }
    const provisionalBefore = this.provisional.length
    this.unsettled.set(goal, attempt)
    this.open.push(attempt)
    const outcome = workOut()
    this.open.pop()
    this.relyOn(attempt.reliesOn)

    const isImpossible = outcome.verdict === 'impossible'
    if (isImpossible && attempt.reliesOn < number) {
      this.provisional.push(attempt)
      return outcome
    }
    this.unsettled.delete(goal)
    this.settled.set(goal, outcome)
    if (isImpossible || attempt.isReliedOn) {
      // What was concluded inside has now been borne out, or has lost its footing.
      for (const inner of this.provisional.splice(provisionalBefore)) {
        this.unsettled.delete(inner.goal)
        if (isImpossible) this.settled.set(inner.goal, IMPOSSIBLE)
      }
    }
    return outcome
  }

  /** Forgets all that is not settled, after a search was cut short. */
  abandon(): void {
    this.unsettled.clear()
    this.open.length = 0
    this.provisional.length = 0
  }

  private relyOn(number: number): void {
    const current = this.open.at(-1)
    if (current) current.reliesOn = Math.min(current.reliesOn, number)
  }
}
