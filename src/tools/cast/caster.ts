import { type Budget, stepsOfText } from '../../core/graph/budget.js'
import { asLimitError, type Walk } from '../../core/graph/walk.js'
import { isFile } from '../../core/json/file.js'
import { hasProperty, setMember } from '../../core/json/properties.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'
import { isAbsent, isAbsentGroup, isBlank } from './absence.js'
import { type Attempt, type Subject, tally, untouched } from './attempt.js'
import { settle } from './choices.js'
import { candidatesFor, invitesLastResort, soleCandidate, takesLists } from './conversions.js'
import { Defaults } from './defaults.js'
import { Effort, STEPS } from './effort.js'
import { Fields, NestedNames } from './fields.js'
import { passesUnread } from './files.js'
import { isRecord } from './form.js'
import { isLostList, losesItems } from './indexes.js'
import { isLeftOut, withoutFailingNulls } from './nulls.js'
import type { Pass } from './readings.js'
import type { Target } from './target.js'

type Container = readonly unknown[] | JsonObject

/** Where a member stands: one that is `optional` may be left out if it is a blank group. */
type MemberRole = 'optional' | 'required' | 'loneItem'

/** Reading text up to this length is part of copying its member. */
const SHORT_TEXT = 32

const ABSENT = Symbol('absent')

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
  private readonly effort: Effort
  private readonly defaults: Defaults | undefined
  private readonly nestedNames: NestedNames | undefined

  constructor(
    private readonly settings: CastSettings,
    private readonly pass: Pass,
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
    } finally {
      this.walk.reset()
    }
  }

  cast(sent: unknown, target: Target, depth: number): Attempt {
    if (typeof sent !== 'object' || sent === null) return this.firstCandidate(sent, target, depth, true)
    const known = this.effort.recall(sent, target)
    if (known) return known
    const before = this.effort.repeatable
    const outcome = this.isItsOwnCandidate(sent, target)
      ? this.castContainer(sent, target, depth, false)
      : this.firstCandidate(sent, target, depth, true)
    this.effort.remember(sent, target, outcome, before)
    return outcome
  }

  /** Whether a value is an array or object that can stand for nothing else, as most are. */
  private isItsOwnCandidate(sent: object, target: Target): sent is Container {
    if (Array.isArray(sent)) return (target.types & Type.array) !== 0
    return this.pass.isExact && (target.types & Type.object) !== 0 && !takesLists(target) && isRecord(sent)
  }

  /** The first candidate for a value that passes, or else the first of a type that might have. */
  private firstCandidate(sent: unknown, target: Target, depth: number, mayMakeList: boolean): Attempt {
    const { effort } = this
    this.hasUseForNextPass ||= this.pass.isExact
    const input = sent instanceof Fields ? sent.unfold(target) : sent
    const mayBeList = !this.pass.isExact && isRecord(input)
    if (mayBeList) effort.spend(Object.keys(input).length * STEPS.key)
    const candidates = candidatesFor(input, target, this.pass, effort, mayMakeList)
    let first: Attempt | undefined
    for (const { value, by } of candidates) {
      const isLone = by === 'loneItem'
      const copy =
        Array.isArray(value) || isRecord(value)
          ? this.castContainer(value, target, depth, isLone)
          : this.asItIs(value, target, depth)
      if (mayBeList && takesLists(target) && losesItems(input, copy, isLone)) continue
      // It stays a list, for validation to refuse. The keys at the top are names, whatever they look like.
      if (mayBeList && depth < this.walk.maxDepth && isLostList(input, copy))
        return this.cast(Object.values(input), target.table.anything, depth)
      // Between branches, `1` is sooner a number than a boolean.
      const attempt = by ? { ...copy, changes: copy.changes + (by === 'switchWord' ? 2 : 1) } : copy
      if (candidates.length === 1 || (!attempt.unread && effort.passes(target, attempt.value, depth)))
        return attempt
      first ??= attempt
    }
    return first ?? this.cast(input, target.table.anything, depth)
  }

  private asItIs(value: unknown, target: Target, depth: number): Attempt {
    const attempt = untouched(value, target, isBlank(value))
    const mayPass = isObject(value) && isFile(value) && this.effort.passes(target, value, depth)
    if (mayPass && passesUnread(value, target, this.effort, depth))
      attempt.unread = { file: value, instanceLocation: '' }
    return attempt
  }

  /** @param isLone Whether it was made around a lone value. That gets no second list, or recursion would never end. */
  private castContainer(input: Container, target: Target, depth: number, isLone: boolean): Attempt {
    if (depth <= 0) this.walk.tooDeep()
    let copy: Attempt
    if (target.shape.choices.length > 0) copy = settle(this.subjectOf(input, target, depth, isLone), target)
    else if (isObject(input))
      copy = this.copyObject(this.nestedNames?.in(input)?.under(target) ?? input, target, depth)
    else copy = this.copyArray(input, target, depth, isLone)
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
        if (!isObject(input)) return this.copyArray(input, target, depth, isLone)
        return this.copyObject(fields?.under(target) ?? input, target, depth)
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

  private copyObject(input: JsonObject, target: Target, depth: number): Attempt {
    const { pass, effort } = this
    const keys = Object.keys(input)
    const value: Record<string, unknown> = {}
    const attempt = untouched(value, target, keys.length > 0)
    effort.spend(STEPS.container + (keys.length + target.defaulted.length) * STEPS.member)
    for (const key of keys) {
      const ordinary = target.ordinary.get(key)
      if (!ordinary) effort.spend(stepsOfText(key) + target.stepsToMatch(key))
      // Such a key may be a nested name.
      this.hasUseForNextPass ||= !ordinary && pass.isExact
      const sent = input[key]
      if (sent === undefined) continue
      if (sent === null && pass.reads.nullAsAbsent && isLeftOut(key, target, effort, depth)) {
        attempt.changes++
        continue
      }
      const inner = ordinary ?? target.property(key)
      if (inner) attempt.described++
      if (!inner && this.settings.dropUnknown && !target.isFreeForm) {
        attempt.changes++
        attempt.dropped++
        attempt.isBlank &&= isBlank(sent)
      } else if (inner && isAbsent(sent, inner, pass, effort, depth)) {
        attempt.changes++
        this.hasUseForNextPass ||= (inner.types & Type.null) !== 0
      } else {
        const place = inner && pass.reads.blankGroup && target.mayLack(key) ? 'optional' : 'required'
        const member = this.castMember(attempt, key, sent, inner ?? target.table.anything, depth - 1, place)
        if (member === ABSENT) continue
        if (ordinary) value[key] = member
        else setMember(value, key, member)
      }
    }
    this.fillIn(value, input, target, depth - 1)
    return attempt
  }

  /** Gives absent properties their defaults. One that was sent blank, and is required, is null if it may be. */
  private fillIn(copy: Record<string, unknown>, input: JsonObject, target: Target, depth: number): void {
    for (const { key, inner, isRequired } of target.defaulted) {
      const filled = Object.hasOwn(copy, key) ? undefined : this.defaults?.valueFor(inner, depth, isRequired)
      if (filled === undefined) continue
      if (target.ordinary.has(key)) copy[key] = filled
      else setMember(copy, key, filled)
    }
    if (!this.pass.reads.blankAsNull) return
    for (const key of target.shape.object.required) {
      const inner = hasProperty(input, key) && !Object.hasOwn(copy, key) && target.property(key)
      if (inner && this.effort.passes(inner, null, depth)) setMember(copy, key, null)
    }
  }

  private copyArray(input: readonly unknown[], target: Target, depth: number, isLone: boolean): Attempt {
    // An array that grows from nothing takes room for 17 items, which would be most of the memory for deep data.
    const value = [...input]
    const attempt = untouched(value, target, input.length > 0)
    this.effort.spend(STEPS.container + input.length * STEPS.member)
    let length = 0
    for (const item of input) {
      const inner = target.item(length)
      // Leaving out an item of a tuple would move the next into its place.
      const mayGo = length >= target.prefixLength
      if (mayGo && isAbsent(item, inner, this.pass, this.effort, depth)) {
        attempt.changes++
        continue
      }
      const place = isLone ? 'loneItem' : mayGo ? 'optional' : 'required'
      const member = this.castMember(attempt, length, item, inner, depth - 1, place)
      if (member !== ABSENT) value[length++] = member
    }
    if (length < value.length) value.length = length
    while (value.length < target.prefixLength) {
      const filled = this.defaults?.valueFor(target.item(value.length), depth - 1)
      if (filled === undefined) break
      value.push(filled)
    }
    return attempt
  }

  /** The value of a property or an item, or `ABSENT`. Its counts are added to those of its container. */
  private castMember(
    whole: Attempt,
    key: string | number,
    sent: unknown,
    target: Target,
    depth: number,
    place: MemberRole,
  ): unknown {
    const { pass, effort } = this
    if (typeof sent === 'string' && sent.length > SHORT_TEXT) effort.spend(stepsOfText(sent))
    this.hasUseForNextPass ||= invitesLastResort(sent)
    const value = soleCandidate(sent, target, pass)
    if (value !== undefined) {
      if (value !== sent) whole.changes++
      whole.isBlank = false
      return value
    }
    const member =
      place === 'loneItem' ? this.firstCandidate(sent, target, depth, false) : this.cast(sent, target, depth)
    tally(whole, key, member)
    this.hasUseForNextPass ||= member.isBlank
    return place === 'optional' && isAbsentGroup(member, target, pass, effort, depth) ? ABSENT : member.value
  }
}
