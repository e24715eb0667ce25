import { copyJson } from '../../core/json/copy.js'
import { compareJson } from '../../core/json/order.js'
import type { Attempt } from './attempt.js'
import type { Effort } from './effort.js'
import type { Target } from './target.js'

interface Casts {
  cast(value: unknown, target: Target, depth: number): Attempt
}

/** Makes the values that stand in for absent ones. */
export class Defaults {
  /** The defaults being filled in, outermost first. */
  private readonly filling: unknown[] = []
  /** Defaults within defaults are all new values, so they count as attempts on the outermost. */
  private attempts = 0

  constructor(
    private readonly caster: Casts,
    private readonly effort: Effort,
  ) {}

  /**
   * A copy of the target's default, with its own defaults filled in. One that the schema refuses is left out, as whoever
   * sent the input could do nothing about it. One that only the branch of a union refuses is not: it rules that branch out.
   */
  valueFor(target: Target, depth: number): unknown {
    if (target.scalarDefault !== undefined) return target.scalarDefault
    for (const written of target.defaults) {
      // A scalar that passes, and that no condition could read in another way, is its own copy.
      if (typeof written !== 'object' && !target.testedTypes && this.effort.passes(target, written, depth)) {
        if (target.defaults.length === 1) target.scalarDefault = written
        return written
      }
      const value = this.copyOf(written, target, depth)
      if (value !== undefined && this.effort.passes(target, value, depth)) return value
    }
    const [withNoBranch, ...withOneBranch] = target.narrower
    const common = withNoBranch && this.valueFor(withNoBranch, depth)
    if (common !== undefined) return common
    // The order of the branches is that of their unions, which must not decide.
    const values = withOneBranch.map((narrower) => this.valueFor(narrower, depth))
    return values.filter((value) => value !== undefined).sort(compareJson)[0]
  }

  /** A default that `valueFor` leaves out. A required property gets it even so, for the errors to say what is wrong with it. */
  refusedFor(target: Target, depth: number): unknown {
    return this.copyOf(target.defaults[0], target, depth)
  }

  /** It is `undefined` for a default within itself. */
  private copyOf(written: unknown, target: Target, depth: number): unknown {
    const { filling } = this
    if (filling.includes(written)) return undefined
    this.attempts = filling.length === 0 ? 1 : this.attempts + 1
    this.effort.attempt(this.attempts)
    filling.push(written)
    const { value } = this.caster.cast(copyJson(written), target, depth)
    filling.pop()
    return value
  }
}
