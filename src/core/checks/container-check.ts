import type { Check } from '../graph/rule.js'
import type { Walk } from '../graph/walk.js'

/** How many values a check takes before it first shows one to `walk.tune`. Most never take as many. */
const UNNOTICED = 16

/** A check of objects or of arrays. It starts on a path that all schemas share, and may get a reader of its own. */
export abstract class ContainerCheck<T extends object> implements Check<T> {
  holds: Check<T>['holds'] = this.holdsInGeneral
  /** How many more values the general path takes before it shows one to `walk.tune`. */
  countdown = UNNOTICED

  /** The general path. It is right for any value, so a reader can hand back what it does not expect. */
  abstract holdsInGeneral(value: T, walk: Walk, depth: number): boolean

  offer(value: T, walk: Walk): void {
    this.countdown = walk.tune?.(this, value, walk) ?? UNNOTICED
  }
}
