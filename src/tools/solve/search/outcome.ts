import type { Atom, AtomOf, Doubt, Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import type { Alphabets } from '../regular/alphabet.js'

/** An atom that must be true of the value, or false. */
export interface Literal<A extends Atom = Atom> {
  readonly atom: A
  readonly isTrue: boolean
}

export interface Found {
  readonly verdict: 'found'
  readonly value: unknown
}

export interface Unknown {
  readonly verdict: 'unknown'
  readonly doubt: Doubt
}

export interface Impossible {
  readonly verdict: 'impossible'
  /** Some of the literals in question that already rule out every value. Without it, it takes them all. */
  readonly because?: readonly Literal[] | undefined
}

export type Outcome = Found | Impossible | Unknown

export const IMPOSSIBLE: Impossible = { verdict: 'impossible' }

export function found(value: unknown): Found {
  return { verdict: 'found', value }
}

export function unknown(reason: string): Unknown {
  return { verdict: 'unknown', doubt: { reason, node: undefined } }
}

/** What the search for a value of one type needs of the solver. */
export interface Searcher {
  readonly logic: Logic
  readonly alphabets: Alphabets
  find(goal: Formula): Outcome
  holds(formula: Formula, value: unknown): boolean
}

/** The literals whose atoms are of one kind. */
export function literalsOf<Kind extends Atom['kind']>(
  literals: readonly Literal[],
  kind: Kind,
): Literal<AtomOf<Kind>>[] {
  return literals.filter((literal): literal is Literal<AtomOf<Kind>> => literal.atom.kind === kind)
}

/** The counts that some literals of the form "at least so many" leave. */
export function countsLeftBy(literals: readonly Literal<Atom & { least: number }>[]): {
  min: number
  max: number
} {
  let min = 0
  let max = Number.POSITIVE_INFINITY
  for (const { atom, isTrue } of literals) {
    if (isTrue) min = Math.max(min, atom.least)
    else max = Math.min(max, atom.least - 1)
  }
  return { min, max }
}

/** The values that the literals rule out by name. */
export function excludedBy(literals: readonly Literal[]): unknown[] {
  return literalsOf(literals, 'among').flatMap(({ atom, isTrue }) =>
    isTrue ? [] : [...atom.values.values()],
  )
}

/** A series of questions about the parts of a value. If one of them stays open, finding nothing is no proof. */
export class Inquiry {
  private open: Unknown | undefined = undefined

  constructor(private readonly searcher: Searcher) {}

  find(goal: Formula): Found | undefined {
    const outcome = this.searcher.find(goal)
    if (outcome.verdict === 'unknown') this.open ??= outcome
    return outcome.verdict === 'found' ? outcome : undefined
  }

  /** The outcome if nothing was found. */
  failure(because?: readonly Literal[]): Impossible | Unknown {
    return this.open ?? { verdict: 'impossible', because }
  }
}
