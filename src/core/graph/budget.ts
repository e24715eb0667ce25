import { LimitError } from '../errors/limit-error.js'
import { Size } from '../json/size.js'

const MEGABYTE = 1_000_000

/** Reading or building this many characters of text counts as one step. */
const CHARACTERS_IN_A_STEP = 16

/**
 * The work that one call may do beside its verdict: trying branches, converting, unfolding names, and building errors.
 * It grows with the input, so that data is never refused just for being large.
 *
 * A step is about the work of copying one property. A verdict needs no budget, as `Walk` keeps it linear.
 */
export class Budget {
  spent = 0
  private allowed: number
  /** Only a call that uses up the first megabyte's steps pays for measuring its input. */
  private size: Size | undefined = undefined
  private readonly input: unknown
  private readonly maxSteps: number

  /** @param maxSteps The steps for each megabyte of the input. A smaller input counts as one megabyte. */
  constructor(input: unknown, maxSteps: number) {
    this.input = input
    this.maxSteps = maxSteps
    this.allowed = maxSteps
  }

  /**
   * Charges for work without which there is no result.
   *
   * @throws {LimitError} If the budget is used up.
   */
  spend(steps: number): void {
    if (this.affords(steps)) return
    throw new LimitError(
      'maxSteps',
      `The data takes more than ${this.maxSteps} steps for each megabyte. If it is meant to, raise limits.maxSteps.`,
    )
  }

  /** Charges for work that can be cut short, as a list of errors can, and says whether it is within the budget. */
  affords(steps: number): boolean {
    this.spent += steps
    if (this.spent > this.allowed) this.measureInput()
    return this.spent <= this.allowed
  }

  private measureInput(): void {
    this.size ??= new Size(this.input)
    const megabytesSpent = this.spent / this.maxSteps
    const megabytes = this.size.upTo(2 * megabytesSpent * MEGABYTE) / MEGABYTE
    this.allowed = this.maxSteps * Math.max(1, megabytes)
  }
}

/** The steps that it takes to read or build some text. */
export function stepsOfText(text: string): number {
  return text.length / CHARACTERS_IN_A_STEP
}
