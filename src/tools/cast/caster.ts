import type { Budget } from '../../core/graph/budget.js'
import { asLimitError, type Walk } from '../../core/graph/walk.js'
import { isFile } from '../../core/json/file.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'
import { isBlank } from './absence.js'
import { type Attempt, type Subject, untouched } from './attempt.js'
import { settle } from './choices.js'
import { candidatesFor, invitesLastResort, takesLists } from './conversions.js'
import { copyArray, copyObject } from './copy.js'
import { Defaults } from './defaults.js'
import { Effort, STEPS } from './effort.js'
import { Fields, NestedNames } from './fields.js'
import { passesUnread } from './files.js'
import { isRecord } from './form.js'
import { isLostList, losesItems } from './indexes.js'
import { withoutFailingNulls } from './nulls.js'
import type { Pass, ReadingName } from './readings.js'
import type { Target } from './target.js'

type Container = readonly unknown[] | JsonObject

/** The steps of `cast` that are turned on beside its readings, and its limits. */
export interface CastSettings {
  readonly fillDefaults: boolean
  readonly dropUnknown: boolean
  readonly maxAttempts: number
  readonly budget: Budget
}

/** One pass over some input. It changes neither the input nor a copy that it has finished. */
export class Caster {
  /** Whether it has met a value that a later pass could read in another way. If not, they are spared. */
  hasUseForNextPass = false
  readonly effort: Effort
  readonly defaults: Defaults | undefined
  private readonly nestedNames: NestedNames | undefined

  constructor(
    readonly settings: CastSettings,
    readonly pass: Pass,
    private readonly walk: Walk,
  ) {
    this.effort = new Effort(settings.budget, walk, settings.maxAttempts)
    this.defaults = settings.fillDefaults ? new Defaults(this, this.effort) : undefined
    this.nestedNames = pass.reads.nestedNames ? new NestedNames(this.effort) : undefined
  }

  run(input: unknown, target: Target): Attempt {
    const { maxDepth } = this.walk
    try {
      if (input === undefined) return untouched(this.defaults?.valueFor(target, maxDepth), target)
      this.hasUseForNextPass = invitesLastResort(input)
      return this.cast(input, target, maxDepth)
    } catch (error) {
      throw asLimitError(error)
    }
  }

  cast(sent: unknown, target: Target, depth: number): Attempt {
    if (typeof sent !== 'object' || sent === null) return this.firstCandidate(sent, target, depth, true)
    const known = this.effort.recall(sent, target)
    if (known) return known
    const before = this.effort.repeatable
    const input = sent instanceof Fields ? sent.unfold(target) : sent
    const copy = this.isItsOwnCandidate(input, target)
      ? this.castContainer(input, target, depth, false)
      : this.firstCandidate(input, target, depth, true)
    const outcome = this.keepingLostList(input, copy, depth)
    this.effort.remember(sent, target, outcome, before)
    return outcome
  }

  /** Casts the item of a list that was made around a lone value. It gets no second list, or recursion would never end. */
  castLoneItem(sent: unknown, target: Target, depth: number): Attempt {
    return this.keepingLostList(sent, this.firstCandidate(sent, target, depth, false), depth)
  }

  /** Whether a value is an array or object that can stand for nothing else, as most are. */
  private isItsOwnCandidate(input: object, target: Target): input is Container {
    if (Array.isArray(input)) return (target.types & Type.array) !== 0
    return (target.types & Type.object) !== 0 && !takesLists(target) && isRecord(input)
  }

  /** The first candidate for a value that passes, or else the first of a type that might have. */
  private firstCandidate(input: unknown, target: Target, depth: number, mayMakeList: boolean): Attempt {
    const { effort } = this
    this.hasUseForNextPass ||= this.pass.isExact
    const mayBeList = !this.pass.isExact && takesLists(target) && isRecord(input)
    if (mayBeList) effort.spend(Object.keys(input).length * STEPS.key)
    const candidates = candidatesFor(input, target, this.pass, effort, mayMakeList)
    let first: Attempt | undefined
    for (const { value, by } of candidates) {
      const isLone = by === 'loneItem'
      const copy =
        Array.isArray(value) || isRecord(value)
          ? this.castContainer(value, target, depth, isLone)
          : this.asItIs(value, target, depth)
      if (mayBeList && losesItems(input, copy, isLone)) continue
      if (by) countConversion(copy, by)
      if (candidates.length === 1 || (!copy.fails && effort.passes(target, copy.value, depth))) return copy
      first ??= copy
    }
    return first ?? this.cast(input, target.table.anything, depth)
  }

  /** A list that was sent with index keys, where none is wanted, stays a list for validation to refuse. */
  private keepingLostList(input: unknown, copy: Attempt, depth: number): Attempt {
    // The keys at the top are names, whatever they look like.
    if (this.pass.isExact || depth === this.walk.maxDepth || !isRecord(input)) return copy
    return isLostList(input, copy) ? this.cast(Object.values(input), copy.target.table.anything, depth) : copy
  }

  private asItIs(value: unknown, target: Target, depth: number): Attempt {
    const attempt = untouched(value, target, isBlank(value))
    const mayPass = isObject(value) && isFile(value) && this.effort.passes(target, value, depth)
    if (!mayPass || !passesUnread(value, target, this.effort, depth)) return attempt
    return { ...attempt, fails: true, unread: [{ file: value, instanceLocation: '' }] }
  }

  /** @param isLone Whether it is a list that was made around a lone value. */
  private castContainer(input: Container, target: Target, depth: number, isLone: boolean): Attempt {
    if (depth <= 0) this.walk.tooDeep()
    let copy: Attempt
    if (target.shape.choices.length > 0) copy = settle(this.subjectOf(input, target, depth, isLone), target)
    else if (isObject(input))
      copy = copyObject(this, this.nestedNames?.in(input)?.under(target) ?? input, target, depth)
    else copy = copyArray(this, input, target, depth, isLone)
    return this.pass.reads.nullAsAbsent ? withoutFailingNulls(copy, target, this.effort, depth) : copy
  }

  private subjectOf(input: Container, { table }: Target, depth: number, isLone: boolean): Subject {
    const { effort } = this
    const fields = isObject(input) ? this.nestedNames?.in(input) : undefined
    let attempts = 0
    return {
      input,
      isExact: this.pass.isExact,
      copy: (target) => {
        effort.attempt(++attempts)
        effort.spend(table.countNewlyCombined() * STEPS.combined)
        if (!isObject(input)) return copyArray(this, input, target, depth, isLone)
        return copyObject(this, fields?.under(target) ?? input, target, depth)
      },
      lacksOneOf: (names) => {
        const lacksOne =
          isObject(input) && names.some((name) => !(fields ? fields.mayHold(name) : name in input))
        if (lacksOne) effort.attempt(++attempts, STEPS.member)
        return lacksOne
      },
      passes: (node, value) => effort.accepts(node, value, depth),
    }
  }
}

/** Counts a conversion so that, between branches, the plainer reading wins. */
function countConversion(copy: Attempt, by: ReadingName): void {
  // `1` is sooner a number than a boolean.
  copy.changes += by === 'switchWord' ? 2 : 1
  // The keys in JSON text are not keys of the input, and must not outweigh a branch that takes the text as a string.
  if (by === 'jsonText') copy.described = 0
}
