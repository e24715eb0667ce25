import type { Instance } from './context/context.js'
import type { RawError } from './raw.js'

/** The branches of a union need their errors to be told apart, so a small `maxErrors` does not cut them. */
const FEWEST_BRANCH_ERRORS = 100

/** The whole tree of errors may hold this many times what one branch may. */
const TREE_FACTOR = 100

/** A union whose branches hold more errors than this is not spelled out again at the same place. */
const LARGE_UNION = 64

/** Each error under a huge key repeats it, so a megabyte of data could become a gigabyte of locations. */
const LONG_LOCATION = 16_000

/** How many characters of long locations a report may hold, for each error that it may hold. */
const LONG_TEXT_FACTOR = 4000

/** The raw errors of one call, with those in their branches. It says when no more are wanted. */
export class ErrorTree {
  readonly errors: RawError[] = []
  truncated = false
  /** The errors made so far, those in branches included. */
  private count = 0
  private longText = 0
  private readonly maxErrors: number
  private readonly maxBranchErrors: number
  /** For each union, the values at which it had many errors, by their locations. */
  private largeUnions: Map<unknown, Map<string, unknown>> | undefined = undefined

  constructor(maxErrors: number) {
    this.maxErrors = maxErrors
    this.maxBranchErrors = Math.max(maxErrors, FEWEST_BRANCH_ERRORS)
  }

  /** Whether a list is closed to further errors. Ask only with an error in hand: a yes sets `truncated`. */
  refuses(list: readonly RawError[]): boolean {
    const isFull =
      this.longText > this.maxBranchErrors * LONG_TEXT_FACTOR ||
      list.length >= (list === this.errors ? this.maxErrors : this.maxBranchErrors) ||
      (list.length > 0 && this.count >= this.maxBranchErrors * TREE_FACTOR)
    if (isFull) this.truncated = true
    return isFull
  }

  /** Adds an error to `errors`, or to the list of a branch. */
  add(list: RawError[], error: RawError): void {
    const { length } = error.instanceLocation
    this.count++
    if (length > LONG_LOCATION) this.longText += length
    list.push(error)
  }

  /** Unless a union would be a large repeat here, returns what to call once its branches are spelled out. */
  enterUnion(union: unknown, { instanceLocation, value }: Instance): (() => void) | undefined {
    const places = this.largeUnions?.get(union)
    // A property's name and its value share a location.
    if (places?.has(instanceLocation) && Object.is(places.get(instanceLocation), value)) return undefined
    const before = this.count
    return () => {
      if (this.count - before <= LARGE_UNION) return
      this.largeUnions ??= new Map()
      this.largeUnions.set(union, (this.largeUnions.get(union) ?? new Map()).set(instanceLocation, value))
    }
  }
}
