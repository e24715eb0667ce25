// A language model that has to give every key gives null for those that it means to leave out.
import { isObject, type JsonObject } from '../../core/json/types.js'
import { possibleNames } from '../../core/shape/any-branch.js'
import type { Attempt } from './attempt.js'
import { type Effort, STEPS } from './effort.js'
import type { Target } from './target.js'

/** Whether null stands for the absence of a property. A key that is required or unknown stays, to be reported. */
export function isLeftOut(key: string, object: Target, effort: Effort, depth: number): boolean {
  if (object.shape.object.required.has(key)) return false
  const inner = object.property(key)
  return inner ? !effort.passes(inner, null, depth) : possibleNames(object.shape).has(key)
}

/**
 * An object without the nulls that fail just by being there, as under `dependentRequired` or `maxProperties`. The
 * others stay, as they may mean something. If leaving out nulls does not help, it is the object itself.
 */
export function withoutFailingNulls(
  attempt: Attempt,
  target: Target,
  effort: Effort,
  depth: number,
): Attempt {
  if (!isObject(attempt.value)) return attempt
  const { required } = target.shape.object
  const passes = (object: unknown): boolean => effort.passes(target, object, depth)
  const entries = Object.entries(attempt.value)
  const absent = new Set(entries.flatMap(([key, value]) => (value === null && !required.has(key) ? key : [])))
  const rest = (): JsonObject => {
    effort.spend(entries.length * STEPS.key)
    return Object.fromEntries(entries.filter(([key]) => !absent.has(key)))
  }
  if (absent.size === 0 || passes(attempt.value) || !passes(rest())) return attempt
  for (const key of [...absent]) {
    absent.delete(key)
    if (!passes(rest())) absent.add(key)
  }
  return { ...attempt, value: rest(), changes: attempt.changes + 1 }
}
