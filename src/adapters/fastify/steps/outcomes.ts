import type { Failure, Step } from './evaluation.js'

/** What came of applying the target of a reference to an object or array. */
export interface ReferenceOutcome {
  readonly step: Step
  passes: boolean
  /** The first of its failures. */
  failure: Failure | undefined
  /** Whether the value is still as the step left it. */
  isCurrent: boolean
  /** That of another step, for the same value. */
  readonly next: ReferenceOutcome | undefined
}

/** The costly outcomes of one evaluation. */
export class Outcomes {
  private readonly byValue = new Map<unknown, ReferenceOutcome>()

  find(step: Step, value: unknown): ReferenceOutcome | undefined {
    let outcome = this.byValue.get(value)
    while (outcome && outcome.step !== step) outcome = outcome.next
    return outcome
  }

  /** A blank record, for the caller to fill in. */
  add(step: Step, value: unknown): ReferenceOutcome {
    const next = this.byValue.get(value)
    const outcome = { step, passes: false, failure: undefined, isCurrent: false, next }
    this.byValue.set(value, outcome)
    return outcome
  }

  /** Notes that a value has changed. Its records stay, to tell repeated work from new work. */
  outdate(value: unknown): void {
    for (let outcome = this.byValue.get(value); outcome; outcome = outcome.next) outcome.isCurrent = false
  }
}
