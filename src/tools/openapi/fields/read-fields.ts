import type { RawError } from '../../../core/errors/raw.js'
import { type Budget, stepsOfText } from '../../../core/graph/budget.js'
import { pointerStep } from '../../../core/json/pointer.js'
import { setMember } from '../../../core/json/properties.js'
import { Type, typeOf } from '../../../core/json/types.js'
import { addTo, isRecord } from '../../cast/form.js'
import { type Carrier, PLAIN } from './carriers.js'
import { readDelimited, readItem, spellsNull } from './delimited.js'
import { readJson, Unreadable } from './fault.js'
import { type Field, isMember, type MemberNames, SCALAR } from './field.js'
import { contradiction, unfold, withLists } from './nested-names.js'
import type { Sent } from './sent.js'

/** Reads what one part of a message holds, field by field. Any work beyond one pass over the text is charged to a budget. */
export class FieldReader {
  /** The value of each field that was sent. What was text in it is still text. */
  readonly values = new Map<string, unknown>()
  /** The fields whose values came as JSON, and so have their types already. */
  readonly typed = new Set<string>()
  /** By the name of the field that could not be read. */
  readonly faults = new Map<string, RawError>()
  private readonly claimed = new Set<string>()
  /** The names that have brackets, by what stands before the first. */
  private bracketed: Map<string, string[]> | undefined = undefined

  /** @param isReserved Whether a name has some other use, so that an object which takes any name must leave it. */
  constructor(
    private readonly sent: Sent,
    private readonly carrier: Carrier,
    private readonly budget: Budget,
    private readonly isReserved: (name: string) => boolean = () => false,
  ) {}

  read(fields: readonly Field[]): this {
    const spread: [Field, MemberNames][] = []
    for (const field of fields) {
      if (field.members && !this.comesWhole(field, field.members)) spread.push([field, field.members])
      else this.attempt(field.name, () => this.readNamed(field))
    }
    if (spread.length > 0) this.readSpread(spread)
    return this
  }

  /** `values` as an object, with the fields that none has taken, up to the first that cannot be decoded. */
  withRest(): Record<string, unknown> {
    const object = {}
    for (const [name, value] of this.values) setMember(object, name, value)
    for (const [name, sent] of this.sent) {
      if (this.claimed.has(name) || this.values.has(name)) continue
      try {
        if (sent !== undefined) setMember(object, name, decoded(sent, this.carrier))
      } catch (error) {
        this.refuse(name, error)
        break
      }
    }
    return object
  }

  /** Reads the exploded objects. Each takes the names that it declares, and an open one also those that are left. */
  private readSpread(spread: readonly [Field, MemberNames][]): void {
    const names = [...this.sent.keys()]
    for (const name of names) this.budget.spend(spread.length * stepsOfText(name))
    const declared = spread.map(([, members]) => new Set(names.filter((name) => isMember(name, members))))
    for (const own of declared) for (const name of own) this.claimed.add(name)
    const isLeft = (name: string): boolean => !this.claimed.has(name) && !this.isReserved(name)
    for (const [index, [field, { takesOthers }]] of spread.entries()) {
      const own = names.filter((name) => declared[index]?.has(name) || (takesOthers && isLeft(name)))
      this.attempt(field.name, () => this.gather(own, field))
    }
  }

  private attempt(name: string, read: () => unknown): void {
    try {
      const value = read()
      if (value !== undefined) this.values.set(name, value)
    } catch (error) {
      this.refuse(name, error)
    }
  }

  private refuse(name: string, error: unknown): void {
    if (!(error instanceof Unreadable)) throw error
    this.faults.set(name, error.at(pointerStep(name)))
  }

  /** Whether what stands under the name of an exploded object is that object's value, and not one of its members. */
  private comesWhole({ name, types, allowEmptyValue }: Field, members: MemberNames): boolean {
    const value = this.sent.get(name)
    if (value === undefined) return false
    if (isRecord(value) || types & SCALAR) return true
    const isUnused = value === '' && allowEmptyValue === true
    return !isMember(name, members) && (isUnused || !members.takesOthers)
  }

  private gather(names: readonly string[], field: Field): unknown {
    if (names.length === 0) return undefined
    for (const name of names) this.claimed.add(name)
    const object = {}
    for (const name of names) setMember(object, name, decoded(this.sent.get(name), this.carrierOf(field)))
    return object
  }

  private readNamed(field: Field): unknown {
    const { name } = field
    const written = this.sent.get(name)
    const sent = written === '' && field.allowEmptyValue ? undefined : written
    const nested = field.nests ? this.namesUnder(name) : []
    for (const each of [name, ...nested]) this.claimed.add(each)
    if (nested.length === 0) return sent === undefined ? undefined : this.readValue(sent, field)
    if (sent !== undefined) throw contradiction()
    const value = unfold(
      nested.map((each) => [each.slice(name.length), asList(decoded(this.sent.get(each), this.carrier))]),
      this.budget,
    )
    return withLists(value, field.shapes, this.budget)
  }

  private namesUnder(name: string): string[] {
    if (!this.bracketed) {
      this.bracketed = new Map()
      for (const each of this.sent.keys()) if (each.includes('[')) addTo(this.bracketed, headOf(each), each)
    }
    const start = `${name}[`
    return this.bracketed.get(headOf(start))?.filter((each) => each.startsWith(start)) ?? []
  }

  private readValue(sent: unknown, field: Field): unknown {
    const texts = asList(sent)
    if (texts.length === 0 || !texts.every((text) => typeof text === 'string')) return sent
    const carrier = this.carrierOf(field)
    const { style, types } = field
    if (style === 'json') {
      this.typed.add(field.name)
      return jsonOf(
        texts.map((text) => readJson(carrier.decode(text))),
        field,
      )
    }
    if (types & Type.null && !(types & Type.string) && spellsNull(sent, field)) return null
    if (field.items && field.explode) return texts.map((text) => readItem(text, field, carrier))
    const values = texts.map((text) => readDelimited(text, field, carrier))
    const isList = Array.isArray(sent) || (types & ~Type.null) === Type.array
    // A list that comes several times is one long list.
    return isList ? joined(values) : values[0]
  }

  private carrierOf({ style }: Field): Carrier {
    return style === 'cookie' ? PLAIN : this.carrier
  }
}

/** A list has a JSON text for each item, but is often sent as one. */
function jsonOf(values: readonly unknown[], { isRepeated, types, itemTypes }: Field): unknown {
  const [first] = values
  if (values.length > 1) return values
  const isWhole = Array.isArray(first) ? !(itemTypes & Type.array) : (types & typeOf(first)) !== 0
  return isRepeated && !isWhole ? values : first
}

function decoded(sent: unknown, { decode }: Carrier): unknown {
  if (typeof sent === 'string') return decode(sent)
  return Array.isArray(sent) ? sent.map((item) => (typeof item === 'string' ? decode(item) : item)) : sent
}

function asList(sent: unknown): unknown[] {
  return Array.isArray(sent) ? sent : [sent]
}

/** The same as `values.flat()`, which takes several times as long. */
function joined(values: readonly unknown[]): unknown[] {
  const items: unknown[] = []
  for (const value of values) for (const item of asList(value)) items.push(item)
  return items
}

function headOf(name: string): string {
  return name.slice(0, name.indexOf('['))
}
