import { LimitError } from '../../core/errors/limit-error.js'
import { accepts } from '../../core/graph/verdict.js'
import { asLimitError, type Walk } from '../../core/graph/walk.js'
import { copyJson } from '../../core/json/copy.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'
import { type Attempt, type Subject, tally, untouched } from './attempt.js'
import { settle } from './choices.js'
import { candidatesFor, soleCandidate, takesLists } from './conversions.js'
import { Fields } from './fields.js'
import { isRecord, isUnchosenFile } from './form.js'
import { isLostList, losesItems } from './indexes.js'
import { mayDeclare, withoutFailingNulls } from './nulls.js'
import type { Pass } from './readings.js'
import type { Target } from './target.js'

type Container = readonly unknown[] | JsonObject

/** The steps of `cast` that are turned on beside its readings, and its limit. */
export interface Settings {
  readonly fillDefaults: boolean
  readonly dropUnknown: boolean
  readonly maxAttempts: number
}

/** What has been tried on one array or object. Recursive unions come back to it by many routes. */
interface History {
  attempts: number
  readonly outcomes: Map<Target, Attempt>
  /** The nested names that an object has, or was unfolded from. */
  fields: Fields | undefined
}

/** The state of one pass over some input. It changes neither the input nor a copy that it has finished. */
export class Caster {
  private histories: Map<Container, History> | undefined = undefined
  /** What each JSON text was first read as. Read anew for each branch, it would have no history. */
  private parsed: Map<unknown, unknown> | undefined = undefined
  /** The defaults being filled in, outermost first. */
  private readonly filling: unknown[] = []
  /** Defaults within defaults are all new values, so their work is counted together. */
  private attemptsOnDefault = 0

  constructor(
    private readonly settings: Settings,
    private readonly pass: Pass,
    private readonly walk: Walk,
  ) {}

  run(input: unknown, target: Target): Attempt {
    const { maxDepth } = this.walk
    try {
      if (input === undefined) return untouched(this.defaultFor(target, maxDepth), target)
      // An object at the top that has one candidate and no branches is met once, so it needs no history.
      const isPlain = target.types === Type.object && target.shape.choices.length === 0 && this.pass.isExact
      return isPlain && isRecord(input)
        ? this.withNullsRead(this.copyObject(input, target, maxDepth), target, maxDepth)
        : this.cast(input, target, maxDepth)
    } catch (error) {
      throw asLimitError(error)
    } finally {
      this.walk.reset()
    }
  }

  /** The first candidate for a value that passes, or else the first of a type that might have. */
  private cast(sent: unknown, target: Target, depth: number, mayMakeList = true): Attempt {
    const input = sent instanceof Fields ? sent.unfold(target) : sent
    if (sent instanceof Fields && isObject(input)) this.historyOf(input, sent)
    const candidates = candidatesFor(input, target, this.pass, mayMakeList)
    const mayBeList = !this.pass.isExact && isRecord(input)
    let first: Attempt | undefined
    for (const { value: read, by } of candidates) {
      const value = by === 'jsonText' ? this.firstReading(input, read) : read
      const isLone = by === 'loneItem'
      const copy =
        Array.isArray(value) || isRecord(value)
          ? this.castContainer(value, target, depth, isLone)
          : untouched(value, target)
      if (mayBeList && takesLists(target) && losesItems(input, copy, isLone)) continue
      // It stays a list, for validation to refuse. The keys at the top are names, whatever they look like.
      if (mayBeList && depth < this.walk.maxDepth && isLostList(input, copy))
        return this.cast(Object.values(input), target.table.anything, depth)
      // Between branches, `1` is sooner a number than a boolean.
      const attempt = by ? { ...copy, changes: copy.changes + (by === 'switchWord' ? 2 : 1) } : copy
      if (candidates.length === 1 || this.passes(target, attempt.value, depth)) return attempt
      first ??= attempt
    }
    return first ?? this.cast(input, target.table.anything, depth)
  }

  private firstReading(text: unknown, value: unknown): unknown {
    this.parsed ??= new Map()
    if (!this.parsed.has(text)) this.parsed.set(text, value)
    return this.parsed.get(text)
  }

  /** A copy of the target's default with its own defaults filled in, unless there is none that passes. */
  private defaultFor(target: Target, depth: number): unknown {
    const { filling } = this
    if (!this.settings.fillDefaults) return undefined
    for (const written of target.defaults) {
      // A scalar that passes, and that no condition could read in another way, is its own copy.
      if (typeof written !== 'object' && !target.testedTypes && this.passes(target, written, depth))
        return written
      if (filling.includes(written)) continue
      if (filling.length === 0) this.attemptsOnDefault = 0
      filling.push(written)
      const { value } = this.cast(copyJson(written), target, depth)
      filling.pop()
      // Whoever sent the input could do nothing about an error in a default.
      if (this.passes(target, value, depth)) return value
    }
    return undefined
  }

  /** @param isLone Whether it was made around a lone value. That gets no second list, or recursion would never end. */
  private castContainer(input: Container, target: Target, depth: number, isLone: boolean): Attempt {
    if (depth <= 0) this.walk.tooDeep()
    const history = this.historyOf(input)
    const outcome =
      history.outcomes.get(target) ??
      this.withNullsRead(settle(this.subjectOf(input, history, depth, isLone), target), target, depth)
    history.outcomes.set(target, outcome)
    return outcome
  }

  private withNullsRead(attempt: Attempt, target: Target, depth: number): Attempt {
    if (!this.pass.readings.has('nullAsAbsent') || !isObject(attempt.value)) return attempt
    const value = withoutFailingNulls(attempt.value, target.shape.object.required, (object) =>
      this.passes(target, object, depth),
    )
    return value === attempt.value ? attempt : { ...attempt, value, changes: attempt.changes + 1 }
  }

  private historyOf(input: Container, source?: Fields): History {
    this.histories ??= new Map()
    let history = this.histories.get(input)
    if (!history) {
      const mayNest = this.pass.readings.has('nestedNames') && isObject(input)
      history = {
        attempts: 0,
        outcomes: new Map(),
        fields: mayNest ? (source ?? Fields.of(input)) : undefined,
      }
      this.histories.set(input, history)
    }
    return history
  }

  private subjectOf(input: Container, history: History, depth: number, isLone: boolean): Subject {
    return {
      input,
      isExact: this.pass.isExact,
      copy: (target) => {
        this.countAttempt(history)
        if (!isObject(input)) return this.copyArray(input, target, depth, isLone)
        return this.copyObject(history.fields?.under(target) ?? input, target, depth)
      },
      passes: (node, value) => accepts(node, value, this.walk, depth),
    }
  }

  private copyObject(input: JsonObject, target: Target, depth: number): Attempt {
    const value: Record<string, unknown> = {}
    const attempt = untouched(value, target)
    for (const key of Object.keys(input)) {
      const sent = input[key]
      if (sent === undefined) continue
      const inner = target.property(key)
      if (sent === null && this.isLeftOut(key, target, depth)) {
        attempt.changes++
        continue
      }
      if (inner) attempt.described++
      if (!inner && this.settings.dropUnknown && !target.isFreeForm) {
        attempt.changes++
        attempt.dropped++
      } else if (inner && this.isBlank(sent, inner, depth)) attempt.changes++
      else setProperty(value, key, this.castMember(attempt, sent, inner ?? target.table.anything, depth - 1))
    }
    for (const [key, inner] of target.defaulted) {
      const filled = Object.hasOwn(value, key) ? undefined : this.defaultFor(inner, depth - 1)
      if (filled !== undefined) setProperty(value, key, filled)
    }
    return attempt
  }

  private copyArray(input: readonly unknown[], target: Target, depth: number, isLone: boolean): Attempt {
    const value: unknown[] = []
    const attempt = untouched(value, target)
    for (const item of input) {
      const inner = target.item(value.length)
      // Leaving out an item of a tuple would move the next into its place.
      if (value.length >= target.prefixLength && this.isBlank(item, inner, depth)) attempt.changes++
      else value.push(this.castMember(attempt, item, inner, depth - 1, !isLone))
    }
    while (value.length < target.prefixLength) {
      const filled = this.defaultFor(target.item(value.length), depth - 1)
      if (filled === undefined) break
      value.push(filled)
    }
    return attempt
  }

  /** The value of a property or an item. Its counts are added to those of its container. */
  private castMember(
    whole: Attempt,
    sent: unknown,
    target: Target,
    depth: number,
    mayMakeList = true,
  ): unknown {
    const isText = typeof sent === 'string' && this.pass.readings.has('jsonScalar')
    const value = isText ? soleCandidate(sent, target) : undefined
    if (value === undefined) return tally(whole, this.cast(sent, target, depth, mayMakeList))
    if (value !== sent) whole.changes++
    return value
  }

  /** Whether null stands for the absence of a property. A key that is required or unknown stays, to be reported. */
  private isLeftOut(key: string, target: Target, depth: number): boolean {
    if (!this.pass.readings.has('nullAsAbsent') || target.shape.object.required.has(key)) return false
    const inner = target.property(key)
    return inner ? !this.passes(inner, null, depth) : mayDeclare(target.shape, key)
  }

  /** Whether a value is a field that was left empty. */
  private isBlank(value: unknown, target: Target, depth: number): boolean {
    const { readings } = this.pass
    const { types } = target
    if (isUnchosenFile(value))
      return readings.has('emptyField') && types !== Type.object && types !== Type.any
    if (value !== '' && !Number.isNaN(value)) return false
    if (readings.has('blankField')) return !this.passes(target, value, depth)
    return readings.has('emptyField') && value === '' && !(types & Type.string)
  }

  private passes(target: Target, value: unknown, depth: number): boolean {
    for (const node of target.shape.schemas) if (!accepts(node, value, this.walk, depth)) return false
    return true
  }

  private countAttempt(history: History): void {
    const { maxAttempts } = this.settings
    const attempts = this.filling.length > 0 ? ++this.attemptsOnDefault : ++history.attempts
    if (attempts <= maxAttempts) return
    throw new LimitError(
      'maxAttempts',
      `The schema offers more than ${maxAttempts} ways to cast one value. If it is meant to, raise limits.maxAttempts.`,
    )
  }
}
