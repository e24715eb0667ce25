import type { AtomOf, Formula } from '../logic/formula.js'
import { distinctFrom, Supply } from './distinct.js'
import {
  countsLeftBy,
  found,
  IMPOSSIBLE,
  Inquiry,
  type Literal,
  literalsOf,
  type Outcome,
  type Searcher,
  unknown,
} from './outcome.js'
import { valuesOf } from './supplies.js'

/** No example has a longer array. It is just enough to go past a limit of 2^20. */
const LONGEST_ARRAY = 2 ** 20 + 1

/** If it is true, so many items are needed. If it is false, it caps them at one fewer. */
type Counter = Literal<AtomOf<'items'>>

/** The beginning of an array, with a formula in the place of each item. */
interface ArrayStart {
  readonly length: number
  readonly last: Formula
  readonly before: ArrayStart | undefined
  /** For each counter, the items so far that count towards it. */
  readonly counts: readonly number[]
  /** Where two items must be equal: the array up to each of the two, as far as they have been chosen. */
  readonly twins: readonly ArrayStart[]
}

/** An array of which all the literals hold, but for the opaque ones and the lists of values. */
export function findArray(literals: readonly Literal[], searcher: Searcher): Outcome {
  return new ArraySearch(literals, searcher).run()
}

/** Adds an item at a time, and chooses for each which counters it counts towards. */
class ArraySearch {
  private readonly inquiry: Inquiry
  /** The counters that allow no item at all of some kind, and so need no count. */
  private readonly bans: Counter[] = []
  private readonly counters: Counter[] = []
  private readonly min: number
  private readonly max: number
  /** From this index on, the same counters apply to every item. */
  private readonly tail: number = 0
  private readonly isUnique: boolean
  private readonly twinsNeeded: number
  private readonly supplies = new Map<Formula, Supply<unknown>>()

  constructor(
    literals: readonly Literal[],
    private readonly searcher: Searcher,
  ) {
    this.inquiry = new Inquiry(searcher)
    const lengths: Counter[] = []
    for (const counter of literalsOf(literals, 'items')) {
      const { span, item, least } = counter.atom
      const isEndless = span.last === Number.POSITIVE_INFINITY
      this.tail = Math.max(this.tail, isEndless ? span.first : span.last + 1)
      if (item === searcher.logic.always && span.first === 0 && isEndless) lengths.push(counter)
      else if (!counter.isTrue && least === 1) this.bans.push(counter)
      else this.counters.push(counter)
    }
    const { min, max } = countsLeftBy(lengths)
    this.min = min
    this.max = max
    const [repeats] = literalsOf(literals, 'repeats')
    this.isUnique = repeats?.isTrue === false
    this.twinsNeeded = repeats?.isTrue ? 2 : 0
  }

  run(): Outcome {
    if (this.min > this.max) return IMPOSSIBLE
    const hopeless = this.counters.find((counter) => counter.isTrue && this.isHopeless(counter))
    if (hopeless) return { verdict: 'impossible', because: [hopeless, ...this.bans] }

    const { logic } = this.searcher
    const counts = this.counters.map(() => 0)
    const empty: ArrayStart = { length: 0, last: logic.always, before: undefined, counts, twins: [] }
    const seen = new Set<string>()
    // An array may be longer than the call stack is deep.
    const pending: Iterator<ArrayStart>[] = [[empty].values()]
    for (let options = pending.at(-1); options; options = pending.at(-1)) {
      const { done, value: start } = options.next()
      if (done) {
        pending.pop()
        continue
      }
      const key = this.keyOf(start)
      if (seen.has(key) || !this.hasRoom(start)) continue
      seen.add(key)
      if (!this.isComplete(start)) pending.push(this.extensionsOf(start))
      else {
        const items = this.itemsFor(start)
        if (items) return this.padded(items)
      }
    }
    return this.inquiry.failure()
  }

  /** Whether the bans leave no place for even one of the items that are needed. */
  private isHopeless({ atom: { span, item } }: Counter): boolean {
    const { searcher } = this
    for (let index = span.first; index <= Math.min(span.last, this.tail); index++) {
      if (searcher.find(searcher.logic.and([item, this.allowedAt(index)])).verdict !== 'impossible')
        return false
    }
    return true
  }

  private allowedAt(index: number): Formula {
    const { logic } = this.searcher
    logic.steps.spend(this.bans.length)
    return logic.and(this.bans.filter((ban) => covers(ban, index)).map(({ atom }) => logic.not(atom.item)))
  }

  /** How many more items each counter needs. */
  private missing({ counts }: ArrayStart): number[] {
    return this.counters.map(({ atom, isTrue }, index) => (isTrue ? atom.least - (counts[index] ?? 0) : 0))
  }

  private hasRoom(start: ArrayStart): boolean {
    const missing = this.missing(start)
    return this.counters.every(({ atom: { span } }, index) => {
      const room = Math.min(span.last + 1, this.max) - Math.max(span.first, start.length)
      return (missing[index] ?? 0) <= Math.max(room, 0)
    })
  }

  private isComplete(start: ArrayStart): boolean {
    const { length, twins } = start
    const canRepeatLast = length > this.tail && !this.isUnique && this.counters.every(({ isTrue }) => isTrue)
    const isLongEnough = length >= this.min || canRepeatLast
    return (
      isLongEnough && twins.length === this.twinsNeeded && this.missing(start).every((count) => count === 0)
    )
  }

  /** Repeats the last item up to the least length. */
  private padded(items: readonly unknown[]): Outcome {
    if (this.min > LONGEST_ARRAY) return unknown(`An example would be an array of ${this.min} items`)
    const more = Math.max(this.min - items.length, 0)
    this.searcher.logic.steps.spend(more)
    return found([...items, ...Array(more).fill(items.at(-1))])
  }

  /** Beginnings with the same key can be completed in the same ways. */
  private keyOf(start: ArrayStart): string {
    const kinds = this.isUnique ? Uint32Array.from(stagesOf(start), ({ last }) => last.id).sort() : []
    this.searcher.logic.steps.spend(8 + start.counts.length + kinds.length)
    const twin = start.twins.length === 1 ? `of ${start.twins[0]?.last.id}` : start.twins.length
    return `${start.length} ${start.counts} ${twin} ${kinds}`
  }

  private *extensionsOf(start: ArrayStart): Generator<ArrayStart> {
    const { length, twins } = start
    if (length >= this.max) return
    const { logic } = this.searcher
    // Items in the tail can swap places. So each may be taken to serve the first need that is still open.
    const isInTail = length >= this.tail
    const firstOpen = isInTail ? this.missing(start).findIndex((count) => count > 0) : -1
    const mustBeTwin = isInTail && firstOpen < 0 && twins.length < this.twinsNeeded
    const allowed = this.allowedAt(length)
    if (twins.length < this.twinsNeeded) {
      const asTwin = logic.and([allowed, ...twins.map(({ last }) => last)])
      for (const [last, counts] of this.kindsOfItem(start, asTwin, [], firstOpen)) {
        const longer = { length: length + 1, last, before: start, counts, twins }
        yield { ...longer, twins: [...twins, longer] }
      }
    }
    if (mustBeTwin) return
    for (const [last, counts] of this.kindsOfItem(start, allowed, [], firstOpen)) {
      yield { length: length + 1, last, before: start, counts, twins }
    }
  }

  /**
   * The ways in which the next item can stand to the counters, each with the counts after it. The best come first.
   *
   * @param counts The new counts of the counters that have been decided.
   * @param served The index of a counter that the item must count towards, or -1.
   */
  private *kindsOfItem(
    start: ArrayStart,
    item: Formula,
    counts: readonly number[],
    served: number,
  ): Generator<[Formula, readonly number[]]> {
    const { logic } = this.searcher
    logic.steps.spend(1 + counts.length)
    if (!this.inquiry.find(item)) return
    const counter = this.counters[counts.length]
    if (!counter) return yield [item, counts]
    const { atom, isTrue } = counter
    const count = start.counts[counts.length] ?? 0
    const go = (demand: Formula, next: number) =>
      this.kindsOfItem(start, logic.and([item, demand]), [...counts, next], served)

    if (!covers(counter, start.length) || (isTrue && count === atom.least)) yield* go(logic.always, count)
    else if (isTrue) {
      yield* go(atom.item, count + 1)
      if (served !== counts.length) yield* go(logic.always, count)
    } else {
      yield* go(logic.not(atom.item), count)
      if (count + 1 < atom.least) yield* go(logic.always, count + 1)
    }
  }

  private itemsFor(start: ArrayStart): unknown[] | undefined {
    const [first, second] = start.twins
    // The second twin was chosen to meet the demands on the first too.
    const formulas = stagesOf(start).map(({ length, last }) =>
      second && length === first?.length ? second.last : last,
    )
    const supplies = formulas.map((formula) => this.supplyOf(formula))
    const { logic } = this.searcher
    if (this.isUnique) return distinctFrom(supplies, (item) => logic.identityOf(item), logic.steps)
    const items = supplies.map((supply) => supply.at(0))
    return items.every((item) => item !== undefined) ? items : undefined
  }

  private supplyOf(formula: Formula): Supply<unknown> {
    const supply =
      this.supplies.get(formula) ??
      new Supply(valuesOf(formula, this.searcher, (goal) => this.inquiry.find(goal)))
    this.supplies.set(formula, supply)
    return supply
  }
}

function covers({ atom: { span } }: Counter, index: number): boolean {
  return index >= span.first && index <= span.last
}

/** The beginning of an array, as it stood after each of its items. */
function stagesOf(start: ArrayStart): ArrayStart[] {
  const stages: ArrayStart[] = []
  for (let stage = start; stage.before; stage = stage.before) stages.push(stage)
  return stages.reverse()
}
