/** Thrown when a question has used up its steps. The question is then answered with "unknown". */
export class OutOfSteps extends Error {}

/** Counts work, so that a search ends at the same point on every machine. */
export class Steps {
  spent = 0
  private allowed = Number.POSITIVE_INFINITY

  get left(): number {
    return this.allowed - this.spent
  }

  spend(steps = 1): void {
    this.spent += steps
    if (this.spent <= this.allowed) return
    this.spent = this.allowed
    throw new OutOfSteps()
  }

  /** Does some work if it takes no more than so many steps, and otherwise gives `undefined`. */
  ifWithin<T>(steps: number, work: () => T): T | undefined {
    if (steps >= this.left) return work()
    try {
      return this.within(steps, work)
    } catch (error) {
      if (error instanceof OutOfSteps) return undefined
      throw error
    }
  }

  /** Does some work, which may take up to so many steps. */
  within<T>(steps: number, work: () => T): T {
    const { allowed } = this
    this.allowed = this.spent + steps
    try {
      return work()
    } finally {
      this.allowed = allowed
    }
  }
}
