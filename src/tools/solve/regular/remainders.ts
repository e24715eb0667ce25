// What the rest of a text must be like, once a part of it has been read. Look-aheads make that a combination of
// conditions. It is kept as a choice of conjunctions, each made once, so that a pattern has only finitely many.
import type { Term } from '../../../core/patterns/syntax.js'
import type { Steps } from '../logic/steps.js'

export type TextAhead = { readonly id: number } & (
  | { readonly kind: 'startsWith'; readonly term: Term; readonly then: Remainder }
  | { readonly kind: 'not'; readonly remainder: Remainder }
)

export interface Remainder {
  readonly id: number
  /** The text must meet all the conditions of one of these. */
  readonly ways: readonly (readonly TextAhead[])[]
}

export const NO_TEXT: Remainder = { id: 0, ways: [] }
export const ANY_TEXT: Remainder = { id: 1, ways: [[]] }

export class Remainders {
  private readonly termIds = new Map<Term, number>()
  private readonly singles = new Map<string, Remainder>()
  private readonly byWays = new Map<string, Remainder>()
  private count = 2

  constructor(private readonly steps: Steps) {}

  idOf(term: Term): number {
    const id = this.termIds.get(term) ?? this.termIds.size
    this.termIds.set(term, id)
    return id
  }

  /** The texts that start with a match of `term`, and go on as `then`. */
  startsWith(term: Term, then: Remainder): Remainder {
    if (then === NO_TEXT) return NO_TEXT
    if (term.kind === 'sequence')
      return term.terms.reduceRight((rest, part) => this.startsWith(part, rest), then)
    return this.single(`${this.idOf(term)} ${then.id}`, (id) => ({ id, kind: 'startsWith', term, then }))
  }

  not(remainder: Remainder): Remainder {
    if (remainder === NO_TEXT) return ANY_TEXT
    if (remainder === ANY_TEXT) return NO_TEXT
    return this.single(`not ${remainder.id}`, (id) => ({ id, kind: 'not', remainder }))
  }

  or(options: readonly Remainder[]): Remainder {
    if (options.includes(ANY_TEXT)) return ANY_TEXT
    const open = options.filter((option) => option !== NO_TEXT)
    return open.length < 2 ? (open[0] ?? NO_TEXT) : this.of(open.flatMap(({ ways }) => ways))
  }

  and(a: Remainder, b: Remainder): Remainder {
    if (a === NO_TEXT || b === ANY_TEXT) return a
    if (b === NO_TEXT || a === ANY_TEXT) return b
    this.steps.spend(a.ways.length * b.ways.length)
    const joined = a.ways.flatMap((first) => b.ways.map((second) => [...new Set([...first, ...second])]))
    return this.of(joined.map((way) => way.sort((x, y) => x.id - y.id)))
  }

  private single(key: string, make: (id: number) => TextAhead): Remainder {
    this.steps.spend(2)
    const remainder = this.singles.get(key) ?? this.of([[make(this.count++)]])
    this.singles.set(key, remainder)
    return remainder
  }

  private of(ways: Remainder['ways']): Remainder {
    this.steps.spend(4 * ways.length)
    const distinct = new Map(ways.map((way) => [way.map(({ id }) => id).join(), way]))
    const key = [...distinct.keys()].sort().join('|')
    const remainder = this.byWays.get(key) ?? { id: this.count++, ways: [...distinct.values()] }
    this.byWays.set(key, remainder)
    return remainder
  }
}
