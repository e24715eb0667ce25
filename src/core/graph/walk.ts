import { LimitError } from '../errors/limit-error.js'
import type { Hashes } from '../json/hashes.js'
import type { Check } from './rule.js'

/** A walk keeps no records until it has taken this many steps, and ordinary documents take fewer. */
const CAREFREE_STEPS = 25_000

/** A verdict is worth remembering when it took more steps than this. */
const COSTLY_STEPS = 128

/** The same, once a remembered verdict has been asked for again, which shows that values are reached by several routes. */
const COSTLY_STEPS_ON_REPEATS = 16

/**
 * The state of one call: how much work it has done, and the verdicts that were costly.
 *
 * Schemas can reach one value by exponentially many routes, as recursive unions do. Because no costly verdict
 * is worked out twice, the work stays in proportion to the size of the schema times the size of the data.
 */
export class Walk {
  readonly maxDepth: number
  /** The steps of this call, less those of the verdicts that are remembered. */
  steps = 0
  /** All other steps, of this call and of earlier ones. */
  pastSteps = 0
  /** What `uniqueItems` has learned of the data. */
  hashes: Hashes | undefined = undefined
  /** Whether a file passes for a binary string, as it does in `cast`. */
  takesFiles = false
  /**
   * Is shown a value now and then by a check that is in much use, and may give that check a quicker `holds`. It answers
   * how many values may go by before it is shown the next.
   */
  tune: ((check: Check, value: object, walk: Walk) => number) | undefined = undefined
  /** Is shown once a check of objects that is in use and has no fast path, and may answer a quicker one. */
  replan: ((check: Check) => Check | undefined) | undefined = undefined
  private costlySteps = COSTLY_STEPS
  private verdicts: Map<Check, Map<unknown, boolean>> | undefined = undefined

  constructor(maxDepth: number) {
    this.maxDepth = maxDepth
  }

  /** Whether the call is still small enough to keep no records. */
  get isCarefree(): boolean {
    return this.steps < CAREFREE_STEPS
  }

  /** The steps of all calls so far. */
  get allSteps(): number {
    return this.pastSteps + this.steps
  }

  /** Runs a check. Once the walk is not carefree, whatever may lead to further subschemas goes through here. */
  run(check: Check, value: unknown, depth: number): boolean {
    return ++this.steps < CAREFREE_STEPS ? check.holds(value, this, depth) : this.recall(check, value, depth)
  }

  /** Ends the carefree part of the call now. */
  startRemembering(): void {
    this.steps = Math.max(this.steps, CAREFREE_STEPS)
  }

  /** Counts the work of scanning a string. */
  read(text: string): void {
    this.steps += text.length >> 6
  }

  /** Ends a call. No verdict or hash outlives it, as the caller may change the data. */
  reset(): void {
    this.pastSteps += this.steps
    this.steps = 0
    this.hashes = undefined
    this.verdicts = undefined
    this.costlySteps = COSTLY_STEPS
  }

  /** Keeps a verdict until the call ends, or until its value is forgotten. */
  remember(check: Check, value: unknown, verdict: boolean): void {
    this.verdicts ??= new Map()
    const known = this.verdicts.get(check)
    if (known) known.set(value, verdict)
    else this.verdicts.set(check, new Map([[value, verdict]]))
  }

  /** Drops what is known of an object or array that has changed. The caller does the same for those around it. */
  forget(value: unknown): void {
    this.hashes?.forget(value)
    if (this.verdicts) for (const verdicts of this.verdicts.values()) verdicts.delete(value)
  }

  tooDeep(): never {
    throw new LimitError(
      'maxDepth',
      `The data is cyclic or nested more than ${this.maxDepth} levels deep. If it is meant to be that deep, raise limits.maxDepth.`,
    )
  }

  private recall(check: Check, value: unknown, depth: number): boolean {
    const known = this.verdicts?.get(check)?.get(value)
    if (known !== undefined) {
      this.costlySteps = COSTLY_STEPS_ON_REPEATS
      return known
    }
    const before = this.steps
    const verdict = check.holds(value, this, depth)
    if (this.steps - before > this.costlySteps) {
      this.remember(check, value, verdict)
      // The verdict is cheap from now on, so it should not make its ancestors look costly.
      this.pastSteps += this.steps - before
      this.steps = before
    }
    return verdict
  }
}

/** Turns the engine's stack overflow into a `LimitError`, and leaves any other error as it is. */
export function asLimitError(error: unknown): unknown {
  const overflowed =
    error instanceof Error &&
    (error.name === 'RangeError' || error.name === 'InternalError') &&
    /call stack|recursion/i.test(error.message)
  if (!overflowed) return error
  return new LimitError(
    'maxDepth',
    'The data or the schema is nested more deeply than the call stack can follow, whatever limits.maxDepth allows.',
    { cause: error },
  )
}
