import type { Check } from './place.js'

/** A walk keeps no records until it has made this many calls that could repeat. */
const CAREFREE_CALLS = 1000

/** A verdict is worth remembering when it took more such calls than this. */
const COSTLY_CALLS = 16

/**
 * The state of one walk. Recursive unions can reach one value by exponentially many routes. Because no costly
 * verdict is worked out twice, the work stays in proportion to the size of the data.
 */
const walk: { calls: number; verdicts: Map<Check, Map<unknown, boolean>> | undefined } = {
  calls: 0,
  verdicts: undefined,
}

/** Counts a call, and says whether the walk is still too short to need a memory. */
export function isShortWalk(): boolean {
  return ++walk.calls < CAREFREE_CALLS
}

/** Runs a check, unless its verdict on this value is known. */
export function recall(check: Check, value: unknown, depth: number): boolean {
  const known = walk.verdicts?.get(check)?.get(value)
  if (known !== undefined) return known
  const before = walk.calls
  const verdict = check(value, depth)
  if (walk.calls - before > COSTLY_CALLS) {
    walk.verdicts ??= new Map()
    walk.verdicts.set(check, (walk.verdicts.get(check) ?? new Map<unknown, boolean>()).set(value, verdict))
    // The verdict is cheap from now on, so it should not make its ancestors look costly.
    walk.calls = before
  }
  return verdict
}

/** Ends a walk. No verdict outlives it, as the caller may change the data. */
export function forget(): void {
  walk.calls = 0
  walk.verdicts = undefined
}
