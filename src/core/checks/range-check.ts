import type { Check, Interval } from '../graph/rule.js'

/** The fast path of `minimum`, `maximum` and their exclusive forms, together. */
export class RangeCheck implements Interval {
  readonly low: number
  readonly high: number

  constructor(
    private readonly least = -Infinity,
    private readonly most = Infinity,
    private readonly above = -Infinity,
    private readonly below = Infinity,
  ) {
    this.low = Math.max(least, above)
    this.high = Math.min(most, below)
  }

  fuse(other: Check): Check | undefined {
    if (!(other instanceof RangeCheck)) return undefined
    return new RangeCheck(
      Math.max(this.least, other.least),
      Math.min(this.most, other.most),
      Math.max(this.above, other.above),
      Math.min(this.below, other.below),
    )
  }

  holds(value: number | bigint): boolean {
    return value >= this.least && value <= this.most && value > this.above && value < this.below
  }

  /**
   * Whether every item is a number in the range, which `NaN` and the infinities never are. A loop that
   * meets only numbers need not box them.
   */
  spans(items: readonly unknown[]): boolean {
    const { low, high } = this
    for (let index = 0; index < items.length; index++) {
      const item = items[index]
      if (typeof item !== 'number' || !((item > low && item < high) || this.holds(item))) return false
    }
    return true
  }
}
