import { Budget } from '../../../core/graph/budget.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { accepts } from '../../../core/graph/verdict.js'
import { Walk } from '../../../core/graph/walk.js'
import { setProperty } from '../../../core/json/properties.js'
import { tune } from '../../../core/readers/tuner.js'
import type { Settings } from '../../../core/resolve/options.js'
import type { AjvError } from '../../../tools/output/ajv-error.js'
import { type Holder, Instance } from './instance.js'
import { Outcomes } from './outcomes.js'

/** Checks a value, and may change it or what it holds. */
export type Step<T = unknown> = (instance: Instance<T>, evaluation: Evaluation) => boolean

/** Builds the errors of a failed keyword. Most are never built, as those in the branches of a union that passes. */
export type Failure = () => AjvError[]

/** An evaluation remembers no outcome until it has taken this many steps. So far, it does exactly what Ajv does. */
const CAREFREE_STEPS = 100_000

/** An outcome is worth remembering when it took more steps than this. */
const COSTLY_STEPS = 32

/** A step here takes as long as this many of the budget's. */
const PRICE_OF_A_STEP = 3

/** An error costs this many steps, and one more for each character of its path, which repeats the data's keys. */
const STEPS_OF_AN_ERROR = 20

/**
 * The state of one call of a validator: its failures, the changes that it makes to the data, and its work.
 *
 * To apply each subschema to each value once takes time in proportion to the data, and is never refused. The budget
 * pays for what goes beyond that: applying one again after a change, and building errors.
 */
export class Evaluation {
  readonly failures: Failure[] = []
  /** Whether an error has ended the check, so that no keyword on the way back adds its own. */
  isHalted = false
  /** The steps taken, not counting those of `walk`. */
  steps = 0
  readonly walk: Walk
  /** The work that belongs to remembered outcomes, and so is no part of the cost of those around them. */
  private rememberedWork = 0
  private outcomes: Outcomes | undefined = undefined
  private lazyBudget: Budget | undefined = undefined

  /** @param isParsed Whether the data comes from a request, and so has no getters, which the interpreter would miss. */
  constructor(
    readonly root: Instance,
    readonly limits: Settings['limits'],
    readonly isParsed: boolean,
  ) {
    this.walk = new Walk(limits.maxDepth)
    this.walk.tune = tune
  }

  get budget(): Budget {
    this.lazyBudget ??= new Budget(this.root.value, this.limits.maxSteps)
    return this.lazyBudget
  }

  /** Whether the evaluation is still short, as that of an ordinary request stays. */
  get isCarefree(): boolean {
    return this.work < CAREFREE_STEPS
  }

  /** How many more levels of arrays and objects may be entered, this value included. */
  depthLeftAt({ depth }: Instance): number {
    return this.limits.maxDepth - depth
  }

  /** The walk, for a question about an instance. It may remember the answer until the value changes. */
  walkFor(instance: Instance): Walk {
    instance.isForgotten = false
    return this.walk
  }

  /** The interpreter's verdict, which changes nothing. */
  accepts(node: SchemaNode, instance: Instance): boolean {
    return accepts(node, instance.value, this.walkFor(instance), this.depthLeftAt(instance))
  }

  /** The instance of a property or item. */
  enter(parent: Instance<object>, key: string | number, value: unknown): Instance {
    if (parent.depth >= this.limits.maxDepth) this.walk.tooDeep()
    this.steps++
    return new Instance(value, parent.value as Holder, key, parent, parent.depth + 1)
  }

  /** Makes the remaining steps at an instance check an item in place of its array. The data is not changed by this. */
  standIn(instance: Instance, part: unknown): void {
    if (typeof part === 'object') this.noteChange(instance)
    instance.value = part
    instance.isForgotten = false
  }

  replace(instance: Instance, value: unknown): void {
    const { holder, key, parent } = instance
    instance.value = value
    instance.isForgotten = false
    if (!holder) return
    try {
      holder[key] = value
      this.noteChange(parent)
    } catch (error) {
      passOverRefusal(error)
    }
  }

  set(object: Instance<Holder>, key: string, value: unknown): void {
    try {
      setProperty(object.value, key, value)
      this.noteChange(object)
    } catch (error) {
      passOverRefusal(error)
    }
  }

  remove(object: Instance<Holder>, key: string): void {
    if (Reflect.deleteProperty(object.value, key)) this.noteChange(object)
  }

  /** Forgets what is known of a value that has changed, and of those around it. What is known of the rest holds. */
  noteChange(changed: Instance | undefined): void {
    for (let instance = changed; instance && !instance.isForgotten; instance = instance.parent) {
      instance.isForgotten = true
      this.walk.forget(instance.value)
      this.outcomes?.outdate(instance.value)
    }
  }

  /** @param failure Absent where no error is wanted. */
  fail(failure: Failure | undefined, halts: boolean): false {
    if (failure && this.failures.length < this.limits.maxErrors) this.failures.push(failure)
    this.isHalted = halts
    return false
  }

  /** Keeps only the first `count` failures. */
  rewind(count: number): void {
    while (this.failures.length > count) this.failures.pop()
  }

  /** The errors of some failures, as far as the budget goes, and at least those of the first. */
  errorsOf(failures: readonly Failure[]): AjvError[] {
    const errors: AjvError[] = []
    for (const failure of failures) {
      for (const error of failure()) {
        errors.push(error)
        if (!this.budget.affords(STEPS_OF_AN_ERROR + error.instancePath.length)) return errors
      }
    }
    return errors
  }

  /**
   * Applies the target of a reference, which may lead back to itself. The branches of a recursive union reach one value
   * by exponentially many routes, so a long evaluation takes an outcome from memory until that value changes.
   */
  follow(step: Step, at: Instance): boolean {
    const { value } = at
    // In Ajv, a conversion in there reaches the data, but not the keywords that come after the reference.
    const instance = new Instance(value, at.holder, at.key, at.parent, at.depth)
    at.isForgotten = false
    this.steps++
    if (typeof value !== 'object' || value === null) return step(instance, this)
    const known = this.outcomes?.find(step, value)
    if (known?.isCurrent) return known.passes || this.fail(known.failure, false)

    const { work, rememberedWork } = this
    const failuresBefore = this.failures.length
    const passes = step(instance, this)
    const cost = this.work - work - (this.rememberedWork - rememberedWork)
    if (known) this.budget.spend(cost * PRICE_OF_A_STEP)
    else if (cost <= COSTLY_STEPS || this.isCarefree) return passes

    this.rememberedWork += cost
    this.outcomes ??= new Outcomes()
    const outcome = known ?? this.outcomes.add(step, value)
    outcome.passes = passes
    outcome.failure = this.failures[failuresBefore]
    outcome.isCurrent = instance.value === value
    return passes
  }

  private get work(): number {
    return this.steps + this.walk.steps + this.walk.pastSteps
  }
}

/** Ajv's code is not in strict mode, so a write that a `Buffer` or a frozen object refuses does nothing. */
function passOverRefusal(error: unknown): void {
  if (!(error instanceof TypeError)) throw error
}
