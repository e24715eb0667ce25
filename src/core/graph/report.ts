import type { Notes } from '../errors/context.js'
import type { RawError } from '../errors/raw.js'
import type { SchemaNode } from './node.js'
import type { Rule } from './rule.js'
import type { Walk } from './walk.js'

/** The branches of a union need their errors to be told apart, so a small `maxErrors` does not cut them. */
const FEWEST_BRANCH_ERRORS = 100

/** The whole tree of errors may hold this many times what one branch may. */
export const TREE_FACTOR = 100

/** A union whose branches hold more errors than this is not spelled out again at the same place. */
export const LARGE_UNION = 64

/** Each error under a huge key repeats it, so a megabyte of data could become a gigabyte of locations. */
export const LONG_LOCATION = 16_000

/** How many characters of long locations a report may hold, for each error that it may hold. */
export const LONG_TEXT_FACTOR = 4000

/** The state of one error walk: how many errors it has made, and what it has left out. */
export class Report {
  readonly errors: RawError[] = []
  truncated = false
  /** The errors made so far, those in branches included. */
  private count = 0
  private longText = 0
  private readonly maxBranchErrors: number
  private largeUnions: Map<Rule, Map<string, unknown>> | undefined = undefined

  /** @param notesOf What a subschema has to say about its errors. The analyses that know stand above this layer. */
  constructor(
    readonly walk: Walk,
    private readonly maxErrors: number,
    readonly redact: boolean,
    readonly notesOf?: (node: SchemaNode) => Notes | null,
  ) {
    this.maxBranchErrors = Math.max(maxErrors, FEWEST_BRANCH_ERRORS)
  }

  /** Whether a list is closed to further errors. Ask only with an error in hand: a yes marks the report. */
  refuses(list: readonly RawError[]): boolean {
    const isFull =
      this.longText > this.maxBranchErrors * LONG_TEXT_FACTOR ||
      list.length >= (list === this.errors ? this.maxErrors : this.maxBranchErrors) ||
      (list.length > 0 && this.count >= this.maxBranchErrors * TREE_FACTOR)
    if (isFull) this.truncated = true
    return isFull
  }

  /** Counts an error that has been added to a list. */
  record(location: string): void {
    this.count++
    if (location.length > LONG_LOCATION) this.longText += location.length
  }

  /** Unless a union would be a large repeat here, returns what to call once its branches are spelled out. */
  enterUnion(union: Rule, location: string, value: unknown): (() => void) | undefined {
    const places = this.largeUnions?.get(union)
    // A property's name and its value share a location.
    if (places?.has(location) && Object.is(places.get(location), value)) return undefined
    const before = this.count
    return () => {
      if (this.count - before <= LARGE_UNION) return
      this.largeUnions ??= new Map()
      this.largeUnions.set(union, (this.largeUnions.get(union) ?? new Map()).set(location, value))
    }
  }
}
