import type { Instance } from './context/context.js'
import type { RawError } from './raw.js'

/** The branches of a union need their errors to be told apart, so a small `maxErrors` does not cut them. */
const FEWEST_BRANCH_ERRORS = 100

/** The size that a tree may reach for each error of `maxErrors`, after which each list takes only a first error. */
const SIZE_PER_ERROR = 600

/** However small `maxErrors` is, the tree has room for this many, as one deep fault takes errors at every level. */
const FEWEST_TREE_ERRORS = 1000

/** At this many times that size, no list takes any error. */
const OVERRUN = 5

/** The size of an error, but for its location. */
const BASE_SIZE = 20

/** A union whose branches hold more errors than this is not spelled out again at the same place. */
const LARGE_UNION = 64

/** The raw errors of one call, with those in their branches. It says when no more are wanted. */
export class ErrorTree {
  readonly errors: RawError[] = []
  truncated = false
  /** The errors made so far, those in branches included. */
  private count = 0
  /** What they come to, by {@link sizeOf}. */
  private size = 0
  private readonly maxErrors: number
  private readonly maxBranchErrors: number
  private readonly maxSize: number
  /** For each union, the values at which it had many errors, by their locations. */
  private largeUnions: Map<unknown, Map<string, unknown>> | undefined = undefined

  constructor(maxErrors: number) {
    this.maxErrors = maxErrors
    this.maxBranchErrors = Math.max(maxErrors, FEWEST_BRANCH_ERRORS)
    this.maxSize = Math.max(maxErrors, FEWEST_TREE_ERRORS) * SIZE_PER_ERROR
  }

  /** Whether a list is closed to further errors. Ask only with an error in hand: a yes sets `truncated`. */
  refuses(list: readonly RawError[]): boolean {
    const isFull =
      list.length >= (list === this.errors ? this.maxErrors : this.maxBranchErrors) ||
      (list.length > 0 && this.isCrowded()) ||
      this.size > this.maxSize * OVERRUN
    if (isFull) this.truncated = true
    return isFull
  }

  /** Adds an error to `errors`, or to the list of a branch. */
  add(list: RawError[], error: RawError): void {
    this.count++
    this.size += sizeOf(error)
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

  /** Whether the walk should end. It may still give each open branch a first error, to tell the branches apart. */
  protected isCrowded(): boolean {
    return this.size > this.maxSize
  }
}

/**
 * What an error counts for, in characters. Each error under a long key repeats the key, so a few kilobytes of data
 * could become megabytes of errors. The keyword location spells out every name that the schema declares, so only
 * keys of the data's own choosing make the instance location the longer one. Those count for more.
 */
function sizeOf({ instanceLocation, keywordLocation }: RawError): number {
  const ownKeys = Math.max(0, instanceLocation.length - keywordLocation.length)
  return BASE_SIZE + instanceLocation.length + ownKeys * (OVERRUN - 1)
}
