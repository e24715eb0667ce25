import { LimitError } from '../errors/limit-error.js'
import { accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import { copyJson } from '../json/copy.js'
import { hasProperty, keysOf, setProperty } from '../json/properties.js'
import { isObject, type JsonObject, Type, typeOf } from '../json/types.js'
import type { Attempt, Subject } from './attempt.js'
import { isRecord } from './form.js'
import type { Mould } from './mould.js'
import { readScalar } from './scalar.js'
import { settle } from './settle.js'

type Container = readonly unknown[] | JsonObject

/** The steps of `cast` that are turned on. */
export interface Steps {
  readonly convert: boolean
  readonly fillDefaults: boolean
  readonly dropUnknown: boolean
}

/** What has been tried on one array or object. Recursive unions come back to it by many routes. */
interface History {
  attempts: number
  readonly outcomes: Map<Mould, Attempt>
}

/** The state of one call of `cast`. It changes neither the input nor a copy that it has finished. */
export class Caster {
  private readonly histories = new Map<Container, History>()
  /** The arrays made around lone values. Their item is not wrapped again, or a recursive schema would never end. */
  private readonly wrappers = new Set<Container>()
  /** The defaults being filled in, outermost first. */
  private readonly filling: unknown[] = []
  /** Defaults within defaults are all new values, so their work is counted together. */
  private attemptsOnDefault = 0

  /** @param anything The mould that describes nothing. */
  constructor(
    private readonly steps: Steps,
    private readonly walk: Walk,
    private readonly maxAttempts: number,
    private readonly anything: Mould,
  ) {}

  /** The first reading of a value that passes, or else the first of a type that might have. */
  cast(input: unknown, mould: Mould, depth: number, mayWrap = true): Attempt {
    const readings = this.steps.convert ? readingsOf(input, mould, mayWrap) : [input]
    let first: Attempt | undefined
    for (const reading of readings) {
      if (reading !== input && Array.isArray(reading)) this.wrappers.add(reading)
      const copy =
        Array.isArray(reading) || isRecord(reading)
          ? this.castContainer(reading, mould, depth)
          : { mould, value: reading, described: 0, changes: 0 }
      const attempt = reading === input ? copy : { ...copy, changes: copy.changes + 1 }
      if (readings.length === 1 || this.passesAll(mould, attempt.value, depth)) return attempt
      first ??= attempt
    }
    return first ?? { mould, value: input, described: 0, changes: 0 }
  }

  /** A copy of the mould's default with its own defaults filled in, unless there is none that passes. */
  defaultFor(mould: Mould, depth: number): unknown {
    const { filling } = this
    if (!this.steps.fillDefaults || mould.default === undefined || filling.includes(mould.default)) return
    if (filling.length === 0) this.attemptsOnDefault = 0
    filling.push(mould.default)
    const { value } = this.cast(copyJson(mould.default), mould, depth)
    filling.pop()
    // Whoever sent the input could do nothing about an error in a default.
    return this.passesAll(mould, value, depth) ? value : undefined
  }

  private castContainer(input: Container, mould: Mould, depth: number): Attempt {
    if (depth <= 0) this.walk.tooDeep()
    let history = this.histories.get(input)
    if (!history) {
      history = { attempts: 0, outcomes: new Map() }
      this.histories.set(input, history)
    }
    const known = history.outcomes.get(mould)
    if (known) return known
    const outcome = settle(this.subjectOf(input, history, depth), mould)
    history.outcomes.set(mould, outcome)
    return outcome
  }

  private subjectOf(input: Container, history: History, depth: number): Subject {
    return {
      input,
      copy: (mould) => {
        this.spend(history)
        return isObject(input) ? this.copyObject(input, mould, depth) : this.copyArray(input, mould, depth)
      },
      passes: (node, { value }) => accepts(node, value, this.walk, depth),
    }
  }

  private copyObject(input: JsonObject, mould: Mould, depth: number): Attempt {
    const value = {}
    const attempt = { mould, value, described: 0, changes: 0 }
    for (const key of keysOf(input)) {
      const inner = mould.property(key)
      if (inner) attempt.described++
      if (inner ? this.isBlank(input[key], inner) : this.steps.dropUnknown && !mould.isFreeForm)
        attempt.changes++
      else setProperty(value, key, tally(attempt, this.cast(input[key], inner ?? this.anything, depth - 1)))
    }
    for (const [key, inner] of mould.defaulted) {
      const filled = hasProperty(value, key) ? undefined : this.defaultFor(inner, depth - 1)
      if (filled !== undefined) setProperty(value, key, filled)
    }
    return attempt
  }

  private copyArray(input: readonly unknown[], mould: Mould, depth: number): Attempt {
    const value: unknown[] = []
    const attempt = { mould, value, described: 0, changes: 0 }
    const mayWrap = !this.wrappers.has(input)
    for (const item of input) {
      const inner = mould.item(value.length)
      // Leaving out an item of a tuple would move the next into its place.
      if (value.length >= mould.prefixLength && this.isBlank(item, inner)) attempt.changes++
      else value.push(tally(attempt, this.cast(item, inner, depth - 1, mayWrap)))
    }
    while (value.length < mould.prefixLength) {
      const filled = this.defaultFor(mould.item(value.length), depth - 1)
      if (filled === undefined) break
      value.push(filled)
    }
    return attempt
  }

  /** Whether a value is a field that was left empty. */
  private isBlank(value: unknown, mould: Mould): boolean {
    return value === '' && this.steps.convert && !(mould.types & Type.string)
  }

  private passesAll(mould: Mould, value: unknown, depth: number): boolean {
    return mould.schemas.every((node) => accepts(node, value, this.walk, depth))
  }

  private spend(history: History): void {
    const attempts = this.filling.length > 0 ? ++this.attemptsOnDefault : ++history.attempts
    if (attempts <= this.maxAttempts) return
    throw new LimitError(
      'maxAttempts',
      `The schema offers more than ${this.maxAttempts} ways to cast one value. If it is meant to, raise limits.maxAttempts.`,
    )
  }
}

/** What the input could stand for, among the types that the mould has room for. The input itself comes first. */
function readingsOf(input: unknown, { types, testedTypes }: Mould, mayWrap: boolean): unknown[] {
  const type = typeOf(input)
  const readings = types & type ? [input] : []
  const scalar = typeof input === 'string' && types !== Type.string ? readScalar(input) : undefined
  // To say that 1.5 is no integer is more help than to say that "1.5" is a string.
  if (scalar !== undefined && types & (typeof scalar === 'number' ? Type.number : typeOf(scalar))) {
    if (testedTypes & typeOf(scalar) && !(testedTypes & type)) readings.unshift(scalar)
    else readings.push(scalar)
  }
  const isLone = !(type & (Type.array | Type.null | Type.other)) && input !== ''
  if (mayWrap && isLone && types & Type.array && types !== Type.any) readings.push([input])
  return readings.length > 0 ? readings : [input]
}

/** Adds the counts of a member to those of its container, and gives its value. */
function tally(whole: Attempt, member: Attempt): unknown {
  whole.described += member.described
  whole.changes += member.changes
  return member.value
}
