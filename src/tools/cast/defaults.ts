import { copyJson } from '../../core/json/copy.js'
import { isObject } from '../../core/json/types.js'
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
   *
   * @param isRequired An object is then filled in even if it fails, so that the errors say what it lacks.
   */
  valueFor(target: Target, depth: number, isRequired = false): unknown {
    if (target.scalarDefault !== undefined) return target.scalarDefault
    const { filling, effort } = this
    let failing: unknown
    for (const written of target.defaults) {
      // A scalar that passes, and that no condition could read in another way, is its own copy.
      if (typeof written !== 'object' && !target.testedTypes && effort.passes(target, written, depth)) {
        if (target.defaults.length === 1) target.scalarDefault = written
        return written
      }
      if (filling.includes(written)) continue
      this.attempts = filling.length === 0 ? 1 : this.attempts + 1
      effort.attempt(this.attempts)
      filling.push(written)
      const { value } = this.caster.cast(copyJson(written), target, depth)
      filling.pop()
      if (effort.passes(target, value, depth)) return value
      if (isRequired && isObject(value)) failing ??= value
    }
    const outer = target.outer && this.valueFor(target.outer, depth)
    return outer === undefined ? failing : outer
  }
}
