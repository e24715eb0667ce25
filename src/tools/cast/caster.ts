import { LimitError } from '../../core/errors/limit-error.js'
import { accepts } from '../../core/graph/verdict.js'
import { asLimitError, type Walk } from '../../core/graph/walk.js'
import { copyJson } from '../../core/json/copy.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'
import { type Attempt, type Manner, type Subject, tally, untouched } from './attempt.js'
import { Fields } from './fields.js'
import { isRecord, isUnchosenFile } from './form.js'
import type { Mould } from './mould.js'
import { costOf, isLostList, losesItems, readingsOf, soleReading, takesLists } from './readings.js'
import { settle } from './settle.js'

type Container = readonly unknown[] | JsonObject

/** The steps of `cast` that are turned on, and its limit. */
export interface Settings {
  readonly convert: boolean
  readonly fillDefaults: boolean
  readonly dropUnknown: boolean
  readonly maxAttempts: number
}

/** What has been tried on one array or object. Recursive unions come back to it by many routes. */
interface History {
  attempts: number
  readonly outcomes: Map<Mould, Attempt>
  /** The nested names that an object has, or was unfolded from. */
  fields: Fields | undefined
}

/** The state of one reading of some input. It changes neither the input nor a copy that it has finished. */
export class Caster {
  private histories: Map<Container, History> | undefined = undefined
  /** The arrays made around lone values. Their item is not wrapped again, or a recursive schema would never end. */
  private wrappers: Set<Container> | undefined = undefined
  /** The defaults being filled in, outermost first. */
  private readonly filling: unknown[] = []
  /** Defaults within defaults are all new values, so their work is counted together. */
  private attemptsOnDefault = 0

  /** @param anything The mould that describes nothing. */
  constructor(
    private readonly settings: Settings,
    private readonly manner: Manner,
    private readonly walk: Walk,
    private readonly anything: Mould,
  ) {}

  run(input: unknown, mould: Mould): Attempt {
    const { maxDepth } = this.walk
    try {
      if (input === undefined) return untouched(this.defaultFor(mould, maxDepth), mould)
      // An object at the top that has one reading and no branches is met once, so it needs no history.
      const isPlain = mould.types === Type.object && mould.choices.length === 0 && this.manner === 'exact'
      return isPlain && isRecord(input)
        ? this.copyObject(input, mould, maxDepth)
        : this.cast(input, mould, maxDepth)
    } catch (error) {
      throw asLimitError(error)
    } finally {
      this.walk.reset()
    }
  }

  /** The first reading of a value that passes, or else the first of a type that might have. */
  private cast(sent: unknown, mould: Mould, depth: number, mayWrap = true): Attempt {
    const input = sent instanceof Fields ? sent.unfold(mould) : sent
    if (sent instanceof Fields && isObject(input)) this.historyOf(input, sent)
    const readings = this.settings.convert ? readingsOf(input, mould, this.manner, mayWrap) : [input]
    const isLooseRecord = this.manner === 'loose' && isRecord(input)
    let first: Attempt | undefined
    for (const reading of readings) {
      const isWrapped = reading !== input && Array.isArray(reading) && reading[0] === input
      if (isWrapped) this.wrappers = (this.wrappers ?? new Set<Container>()).add(reading)
      const copy =
        Array.isArray(reading) || isRecord(reading)
          ? this.castContainer(reading, mould, depth)
          : untouched(reading, mould)
      if (isLooseRecord && takesLists(mould) && losesItems(input, copy, isWrapped)) continue
      // It stays a list, for validation to refuse. The keys at the top are names, whatever they look like.
      if (isLooseRecord && depth < this.walk.maxDepth && isLostList(input, copy))
        return this.cast(Object.values(input), this.anything, depth)
      const attempt = Object.is(reading, input)
        ? copy
        : { ...copy, changes: copy.changes + costOf(reading, input) }
      if (readings.length === 1 || this.passesAll(mould, attempt.value, depth)) return attempt
      first ??= attempt
    }
    return first ?? this.cast(input, this.anything, depth)
  }

  /** A copy of the mould's default with its own defaults filled in, unless there is none that passes. */
  private defaultFor(mould: Mould, depth: number): unknown {
    const { filling } = this
    if (!this.settings.fillDefaults || mould.default === undefined || filling.includes(mould.default)) return
    // A scalar that passes, and that no condition could read in another way, is its own copy.
    if (
      typeof mould.default !== 'object' &&
      !mould.testedTypes &&
      this.passesAll(mould, mould.default, depth)
    )
      return mould.default
    if (filling.length === 0) this.attemptsOnDefault = 0
    filling.push(mould.default)
    const { value } = this.cast(copyJson(mould.default), mould, depth)
    filling.pop()
    // Whoever sent the input could do nothing about an error in a default.
    return this.passesAll(mould, value, depth) ? value : undefined
  }

  private castContainer(input: Container, mould: Mould, depth: number): Attempt {
    if (depth <= 0) this.walk.tooDeep()
    const history = this.historyOf(input)
    const known = history.outcomes.get(mould)
    if (known) return known
    const outcome = settle(this.subjectOf(input, history, depth), mould)
    history.outcomes.set(mould, outcome)
    return outcome
  }

  private historyOf(input: Container, source?: Fields): History {
    this.histories ??= new Map()
    let history = this.histories.get(input)
    if (!history) {
      const fields = this.manner === 'loose' && isObject(input) ? (source ?? Fields.of(input)) : undefined
      history = { attempts: 0, outcomes: new Map(), fields }
      this.histories.set(input, history)
    }
    return history
  }

  private subjectOf(input: Container, history: History, depth: number): Subject {
    return {
      input,
      manner: this.manner,
      copy: (mould) => {
        this.spend(history)
        if (!isObject(input)) return this.copyArray(input, mould, depth)

        return this.copyObject(history.fields?.under(mould) ?? input, mould, depth)
      },
      passes: (node, value) => accepts(node, value, this.walk, depth),
    }
  }

  private copyObject(input: JsonObject, mould: Mould, depth: number): Attempt {
    const value: Record<string, unknown> = {}
    const attempt = untouched(value, mould)
    const { ordinary } = mould
    for (const key of Object.keys(input)) {
      const sent = input[key]
      if (sent === undefined) continue
      const known = ordinary.get(key)
      const inner = known ?? mould.property(key)
      if (inner) attempt.described++
      if (!inner && this.settings.dropUnknown && !mould.isFreeForm) {
        attempt.changes++
        attempt.dropped++
      } else if (inner && this.isBlank(sent, inner, depth)) attempt.changes++
      else {
        const member =
          this.readText(attempt, sent, inner) ??
          tally(attempt, this.cast(sent, inner ?? this.anything, depth - 1))
        if (known) value[key] = member
        else setProperty(value, key, member)
      }
    }
    this.fillProperties(value, mould, depth)
    return attempt
  }

  private fillProperties(value: Record<string, unknown>, mould: Mould, depth: number): void {
    for (const [key, inner] of mould.defaulted) {
      const filled = Object.hasOwn(value, key) ? undefined : this.defaultFor(inner, depth - 1)
      if (filled !== undefined) setProperty(value, key, filled)
    }
  }

  private copyArray(input: readonly unknown[], mould: Mould, depth: number): Attempt {
    const value: unknown[] = []
    const attempt = untouched(value, mould)
    const mayWrap = !this.wrappers?.has(input)
    for (const item of input) {
      const inner = mould.item(value.length)
      // Leaving out an item of a tuple would move the next into its place.
      if (value.length >= mould.prefixLength && this.isBlank(item, inner, depth)) attempt.changes++
      else
        value.push(
          this.readText(attempt, item, inner) ?? tally(attempt, this.cast(item, inner, depth - 1, mayWrap)),
        )
    }
    while (value.length < mould.prefixLength) {
      const filled = this.defaultFor(mould.item(value.length), depth - 1)
      if (filled === undefined) break
      value.push(filled)
    }
    return attempt
  }

  /** The short way for a member that is text with one reading. It adds the change to its container's count. */
  private readText(whole: Attempt, input: unknown, mould: Mould | undefined): unknown {
    const reading =
      typeof input === 'string' && mould && this.settings.convert ? soleReading(input, mould) : undefined
    if (reading !== undefined && reading !== input) whole.changes++
    return reading
  }

  /** Whether a value is a field that was left empty. */
  private isBlank(value: unknown, mould: Mould, depth: number): boolean {
    if (!this.settings.convert || (typeof value === 'string' && value !== '')) return false
    if (value !== '' && !Number.isNaN(value))
      return isUnchosenFile(value) && mould.types !== Type.object && mould.types !== Type.any
    if (this.manner === 'loose') return !this.passesAll(mould, value, depth)
    return value === '' && !(mould.types & Type.string)
  }

  private passesAll(mould: Mould, value: unknown, depth: number): boolean {
    for (const node of mould.schemas) if (!accepts(node, value, this.walk, depth)) return false
    return true
  }

  private spend(history: History): void {
    const { maxAttempts } = this.settings
    const attempts = this.filling.length > 0 ? ++this.attemptsOnDefault : ++history.attempts
    if (attempts <= maxAttempts) return
    throw new LimitError(
      'maxAttempts',
      `The schema offers more than ${maxAttempts} ways to cast one value. If it is meant to, raise limits.maxAttempts.`,
    )
  }
}
