import type { SchemaNode } from '../../../core/graph/node.js'
import { Type, typeOf } from '../../../core/json/types.js'
import {
  type AtomOf,
  type Connective,
  type Formula,
  type IndexRange,
  type Statement,
  spanFrom,
  typesOf,
} from './formula.js'
import { Identities } from './identities.js'
import { mixed } from './mixed.js'
import type { Steps } from './steps.js'

/** Making a formula takes about as long as this many of the simplest steps. */
const STEPS_TO_MAKE = 8

type AndFormula = Extract<Formula, { kind: 'and' }>

/** Makes formulas, each only once, and drops what cancels as it does. */
export class Logic {
  readonly always: Formula
  readonly never: Formula
  private readonly byKey = new Map<string, Formula>()
  private readonly conjunctions = new Map<number, AndFormula[]>()
  private readonly narrowed = new Map<number, Map<Formula, Formula>>()
  private readonly identities = new Identities()
  private count = 0

  constructor(readonly steps: Steps) {
    this.always = { id: this.count++, kind: 'and', parts: [] }
    this.never = this.not(this.always)
  }

  /** A number that two values share exactly when they are equal as JSON. */
  identityOf(value: unknown): number {
    return this.identities.of(value)
  }

  /** @param key Tells the formula from all others of its kind. */
  intern(key: string | number, content: Statement | Extract<Connective, { kind: 'deferred' }>): Formula {
    const fullKey = `${content.kind} ${key}`
    let formula = this.byKey.get(fullKey)
    this.steps.spend(STEPS_TO_MAKE)
    if (!formula) {
      formula = { id: this.count++, negation: undefined, ...content }
      this.byKey.set(fullKey, formula)
    }
    return formula
  }

  not(formula: Formula): Formula {
    formula.negation ??= { id: this.count++, kind: 'not', negation: formula }
    return formula.negation
  }

  and(formulas: readonly Formula[]): Formula {
    const all: Formula[] = []
    for (const formula of formulas) {
      if (formula === this.never) return formula
      if (formula.kind !== 'and') all.push(formula)
      else for (const part of formula.parts) all.push(part)
    }
    this.steps.spend(1 + all.length)
    if (all.length < 2) return all[0] ?? this.always
    const parts = new Set(this.withListsMerged(all))
    for (const part of parts) {
      if (part === this.never || (part.negation && parts.has(part.negation))) return this.never
    }
    return parts.size < 2 ? ([...parts][0] ?? this.always) : this.conjunction(parts)
  }

  or(formulas: readonly Formula[]): Formula {
    return this.not(this.and(formulas.map((formula) => this.not(formula))))
  }

  implies(condition: Formula, consequence: Formula): Formula {
    return this.or([this.not(condition), consequence])
  }

  deferred(key: string | number, node: SchemaNode | undefined, workOut: () => Formula): Formula {
    let content: Formula | undefined
    const open = (): Formula => {
      content ??= workOut()
      return content
    }
    return this.intern(key, { kind: 'deferred', node, open })
  }

  type(types: number): Formula {
    if (types === 0) return this.never
    return types === Type.any ? this.always : this.intern(types, { kind: 'type', types })
  }

  among(values: Iterable<unknown>): Formula {
    return this.amongEntries(Array.from(values, (value) => [this.identityOf(value), value]))
  }

  above(limit: number | bigint, orEqual: boolean): Formula {
    // A limit such as 1e400 is read as infinite.
    if (typeOf(limit) === Type.other) return limit < 0 ? this.type(Type.number) : this.never
    return this.intern(`${typeof limit} ${limit} ${orEqual}`, { kind: 'above', limit, orEqual })
  }

  multipleOf(divisor: number | bigint): Formula {
    return this.intern(`${divisor}`, { kind: 'multipleOf', divisor })
  }

  length(least: number): Formula {
    return least > 0 ? this.intern(least, { kind: 'length', least }) : this.type(Type.string)
  }

  items(span: IndexRange, item: Formula, least = 1): Formula {
    if (least <= 0) return this.type(Type.array)
    if (item === this.never) return this.never
    return this.intern(`${span.first} ${span.last} ${item.id} ${least}`, { kind: 'items', span, item, least })
  }

  /** An array of at least so many items. */
  itemCount(least: number): Formula {
    return this.items(spanFrom(0), this.always, least)
  }

  /** Anything but an array in which an item at `span` fails `item`. */
  everyItem(span: IndexRange, item: Formula): Formula {
    return this.not(this.items(span, this.not(item)))
  }

  member(name: Formula, value: Formula): Formula {
    if (name === this.never || value === this.never) return this.never
    return this.intern(`${name.id} ${value.id}`, { kind: 'member', name, value })
  }

  /** An object with a property of this name. */
  has(name: string, value: Formula = this.always): Formula {
    return this.member(this.among([name]), value)
  }

  /** Anything but an object in which a property whose name satisfies `name` fails `value`. */
  everyMember(name: Formula, value: Formula): Formula {
    return this.not(this.member(name, this.not(value)))
  }

  size(least: number): Formula {
    return least > 0 ? this.intern(least, { kind: 'size', least }) : this.type(Type.object)
  }

  /** What a formula says of the values of one type. Only atoms of that type are left in it, and nothing deferred. */
  forType(formula: Formula, type: number): Formula {
    const known = this.narrowed.get(type) ?? new Map<Formula, Formula>()
    this.narrowed.set(type, known)
    const narrow = (part: Formula): Formula => {
      if (part.kind === 'not') return this.not(narrow(part.negation))
      const result = known.get(part) ?? workOut(part)
      known.set(part, result)
      return result
    }
    const workOut = (part: Exclude<Formula, { kind: 'not' }>): Formula => {
      if (part.kind === 'deferred') return narrow(part.open())
      if (part.kind === 'and') {
        const parts: Formula[] = []
        for (const inner of part.parts) if (parts.at(-1) !== this.never) parts.push(narrow(inner))
        return this.and(parts)
      }
      if (!(typesOf(part) & type)) return this.never
      if (part.kind === 'type') return this.always
      if (part.kind !== 'among') return part
      return this.amongEntries([...part.values].filter(([, value]) => typeOf(value) === type))
    }
    return narrow(formula)
  }

  /** Conjunctions are many and long, so they are looked up by a sum, which needs no sorting and no text. */
  private conjunction(parts: ReadonlySet<Formula>): Formula {
    this.steps.spend(STEPS_TO_MAKE)
    let sum = 0
    for (const { id } of parts) sum = (sum + mixed(id)) & 0x3fffffff
    const alike = this.conjunctions.get(sum) ?? []
    const known = alike.find(
      (each) => each.parts.length === parts.size && each.parts.every((part) => parts.has(part)),
    )
    if (known) return known
    const formula: AndFormula = { id: this.count++, negation: undefined, kind: 'and', parts: [...parts] }
    this.conjunctions.set(sum, [...alike, formula])
    return formula
  }

  private amongEntries(entries: readonly (readonly [number, unknown])[]): Formula {
    if (entries.length === 0) return this.never
    this.steps.spend(entries.length)
    const values = new Map(entries)
    const key = values.size === 1 ? `${entries[0]?.[0]}` : Uint32Array.from(values.keys()).sort().join()
    return this.intern(key, { kind: 'among', values })
  }

  /** Joins the lists of allowed and of forbidden values into one, so that a union of constants is one atom. */
  private withListsMerged(parts: readonly Formula[]): readonly Formula[] {
    const allowed: AtomOf<'among'>[] = []
    const forbidden: AtomOf<'among'>[] = []
    const others: Formula[] = []
    for (const part of parts) {
      if (part.kind === 'among') allowed.push(part)
      else if (part.kind === 'not' && part.negation.kind === 'among') forbidden.push(part.negation)
      else others.push(part)
    }
    if (allowed.length + forbidden.length < 2) return parts
    const [first] = allowed
    if (!first)
      return [this.not(this.amongEntries(forbidden.flatMap(({ values }) => [...values]))), ...others]
    this.steps.spend(first.values.size * (allowed.length + forbidden.length))
    const isLeft = (id: number): boolean =>
      allowed.every(({ values }) => values.has(id)) && !forbidden.some(({ values }) => values.has(id))
    return [this.amongEntries([...first.values].filter(([id]) => isLeft(id))), ...others]
  }
}
