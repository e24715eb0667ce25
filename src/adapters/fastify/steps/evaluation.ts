import { LimitError } from '../../core/errors/limit-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { accepts } from '../../core/graph/verdict.js'
import { Walk } from '../../core/graph/walk.js'
import { pointerStep } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import type { Limits } from '../../core/resolve/options.js'
import type { AjvError } from '../../tools/output/ajv-error.js'

/** An object or an array of the data. */
export type Holder = Record<string | number, unknown>

/** A value, and where a converted one is put back. */
export class Slot<T = unknown> {
  constructor(
    public value: T,
    readonly holder: Holder | undefined,
    readonly key: string | number,
    readonly parent: Slot | undefined,
    readonly depth: number,
  ) {}

  get pointer(): string {
    return this.parent ? this.parent.pointer + pointerStep(this.key) : ''
  }
}

/** Checks a value, and may change it or what it holds. */
export type Step<T = unknown> = (slot: Slot<T>, run: Run) => boolean

/** Errors that are worded only if they are still wanted at the end. Those of a union's branches seldom are. */
export type Fault = () => AjvError[]

/** A run keeps no records until it has followed this many references. */
const CAREFREE_CALLS = 10_000

/** Filling in a default at each level of the deepest data takes about half as many. */
const MOST_REPEATS = 2000

/** What came of a schema that a reference led to, for one object or array. */
interface Outcome {
  /** `Run.edits` when the check began. While that is still so, the outcome holds. */
  readonly edits: number
  readonly passes: boolean
  readonly fault: Fault | undefined
  readonly repeats: number
}

/** The state of one call of a validator. */
export class Run {
  readonly faults: Fault[] = []
  /** Whether an error has ended the check, so that no keyword on the way back adds its own. */
  isHalted = false
  /** How many changes have been made to the data. */
  edits = 0
  readonly walk: Walk
  private calls = 0
  private outcomes: Map<Step, Map<object, Outcome>> | undefined = undefined

  /** @param isParsed Whether the data comes from a request, and so has no getters, which the interpreter would miss. */
  constructor(
    readonly limits: Limits,
    readonly isParsed: boolean,
  ) {
    this.walk = new Walk(limits.maxDepth)
  }

  /** The interpreter's verdict. */
  accepts(node: SchemaNode, value: unknown, depth: number): boolean {
    // The data may have changed since the walk last saw it.
    this.walk.reset()
    return accepts(node, value, this.walk, this.limits.maxDepth - depth)
  }

  /** The slot of a property or item. */
  enter(parent: Slot, holder: object, key: string | number, value: unknown): Slot {
    if (parent.depth >= this.limits.maxDepth) this.walk.tooDeep()
    return new Slot(value, holder as Holder, key, parent, parent.depth + 1)
  }

  replace(slot: Slot, value: unknown): void {
    this.edits++
    slot.value = value
    if (slot.holder) slot.holder[slot.key] = value
  }

  add(holder: Holder, key: string, value: unknown): void {
    this.edits++
    setProperty(holder, key, value)
  }

  remove({ holder, key }: Slot): void {
    this.edits++
    delete holder?.[key]
  }

  /** Forgets the faults since there were so many. */
  rewind(count: number): void {
    while (this.faults.length > count) this.faults.pop()
  }

  fail(fault: Fault, halts: boolean): false {
    if (this.faults.length < this.limits.maxErrors) this.faults.push(fault)
    this.isHalted = halts
    return false
  }

  /**
   * Runs a schema that may lead back to itself. Recursive unions reach one value by exponentially many routes, so
   * once a run is long, no outcome is worked out again until the data has changed.
   */
  call(step: Step, slot: Slot): boolean {
    const { value } = slot
    if (++this.calls < CAREFREE_CALLS || typeof value !== 'object' || value === null) return step(slot, this)
    this.outcomes ??= new Map()
    const outcomes = this.outcomes.get(step) ?? new Map<object, Outcome>()
    this.outcomes.set(step, outcomes)
    const { edits, faults } = this
    const known = outcomes.get(value)
    if (known?.edits === edits) return known.fault ? this.fail(known.fault, false) : known.passes
    const repeats = (known?.repeats ?? 0) + 1
    if (repeats > MOST_REPEATS) {
      throw new LimitError(
        'maxDepth',
        'The branches of a recursive union keep converting the data back and forth.',
      )
    }
    const before = faults.length
    const passes = step(slot, this)
    outcomes.set(value, { edits, passes, fault: faults[before], repeats })
    return passes
  }
}
