import { asKey } from '../checks/member.js'
import { NameTable } from '../checks/name-table.js'
import { NEVER } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import type { Walk } from '../graph/walk.js'
import type { JsonObject } from '../json/types.js'
import { namesAskedBy, remainderOf } from './remainder.js'

/** Each name has a bit of a small integer. */
const MOST_NAMES = 30

/** The data chooses which names are there, so the plans that it can have us keep are bounded. */
const MOST_PLANS = 64

/**
 * The fast path of `if`, `not`, unions and dependencies, where they ask which properties an object has. To ask an engine
 * whether one property is own and enumerable costs as much as a pass over ten keys. So one pass notes which of the names
 * are there, and what is left to check is planned once for each such set of names.
 */
export class PresenceCheck implements Check<JsonObject> {
  private readonly bits: NameTable<number>
  private readonly plans = new Map<number, Check>()

  constructor(
    private readonly whole: Check,
    names: readonly string[],
  ) {
    this.bits = new NameTable(new Map(names.map((name, index) => [asKey(name), 1 << index])))
  }

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    const { bits } = this
    let present = 0
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
      if (!Object.prototype.hasOwnProperty.call(object, key)) break
      walk.steps++
      const bit = bits.get(key)
      if (bit !== undefined && object[key] !== undefined) present |= bit
    }
    return (this.plans.get(present) ?? this.plan(present)).holds(object, walk, depth)
  }

  private plan(present: number): Check {
    const { whole, bits, plans } = this
    if (plans.size === MOST_PLANS) return whole
    const remainder = remainderOf(whole, (name) => (present & (bits.get(name) ?? 0)) !== 0)
    // An object that is certain to fail takes the usual way, on which it may yet turn out to be too deep.
    const plan = remainder === NEVER ? whole : remainder
    plans.set(present, plan)
    return plan
  }
}

/** What `Walk.replan` does. There is nothing to gain for a check that asks about no names. */
export function planByPresence(whole: Check): Check | undefined {
  const names = namesAskedBy(whole)
  return names.length > 0 && names.length <= MOST_NAMES ? new PresenceCheck(whole, names) : undefined
}
