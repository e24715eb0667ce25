// The derivative of a pattern is what the rest of a text must be like, once a part has been read. Look-aheads make
// that a combination of conditions. It is kept as a choice of conjunctions, each made once, so that a pattern has only
// finitely many derivatives.
import type { Term } from '../../../core/patterns/syntax.js'
import type { Steps } from '../logic/steps.js'

export type TextAhead = { readonly id: number } & (
  | { readonly kind: 'startsWith'; readonly term: Term; readonly then: Derivative }
  | { readonly kind: 'not'; readonly derivative: Derivative }
)

export interface Derivative {
  readonly id: number
  /** The text must meet all the conditions of one of these. */
  readonly ways: readonly (readonly TextAhead[])[]
}

export const NO_TEXT: Derivative = { id: 0, ways: [] }
export const ANY_TEXT: Derivative = { id: 1, ways: [[]] }

export class Derivatives {
  private readonly termIds = new Map<Term, number>()
  private readonly singles = new Map<string, Derivative>()
  private readonly byWays = new Map<string, Derivative>()
  private count = 2

  constructor(private readonly steps: Steps) {}

  idOf(term: Term): number {
    const id = this.termIds.get(term) ?? this.termIds.size
    this.termIds.set(term, id)
    return id
  }

  /** The texts that start with a match of `term`, and go on as `then`. */
  startsWith(term: Term, then: Derivative): Derivative {
    if (then === NO_TEXT) return NO_TEXT
    if (term.kind === 'sequence')
      return term.terms.reduceRight((rest, part) => this.startsWith(part, rest), then)
    return this.single(`${this.idOf(term)} ${then.id}`, (id) => ({ id, kind: 'startsWith', term, then }))
  }

  not(derivative: Derivative): Derivative {
    if (derivative === NO_TEXT) return ANY_TEXT
    if (derivative === ANY_TEXT) return NO_TEXT
    return this.single(`not ${derivative.id}`, (id) => ({ id, kind: 'not', derivative }))
  }

  or(options: readonly Derivative[]): Derivative {
    if (options.includes(ANY_TEXT)) return ANY_TEXT
    const open = options.filter((option) => option !== NO_TEXT)
    return open.length < 2 ? (open[0] ?? NO_TEXT) : this.of(open.flatMap(({ ways }) => ways))
  }

  and(a: Derivative, b: Derivative): Derivative {
    if (a === NO_TEXT || b === ANY_TEXT) return a
    if (b === NO_TEXT || a === ANY_TEXT) return b
    this.steps.spend(a.ways.length * b.ways.length)
    const joined = a.ways.flatMap((first) => b.ways.map((second) => [...new Set([...first, ...second])]))
    return this.of(joined.map((way) => way.sort((x, y) => x.id - y.id)))
  }

  private single(key: string, make: (id: number) => TextAhead): Derivative {
    this.steps.spend(2)
    const derivative = this.singles.get(key) ?? this.of([[make(this.count++)]])
    this.singles.set(key, derivative)
    return derivative
  }

  private of(ways: Derivative['ways']): Derivative {
    this.steps.spend(4 * ways.length)
    const distinct = new Map(ways.map((way) => [way.map(({ id }) => id).join(), way]))
    const key = [...distinct.keys()].sort().join('|')
    const derivative = this.byWays.get(key) ?? { id: this.count++, ways: [...distinct.values()] }
    this.byWays.set(key, derivative)
    return derivative
  }
}
