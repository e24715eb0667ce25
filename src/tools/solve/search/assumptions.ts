import { isObject } from '../../../core/json/types.js'
import type { Atom, Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import type { Literal, Searcher } from './outcome.js'
import { Tags } from './tags.js'

/** The decisions that something follows from, with one bit for each level of the search. */
export type Causes = bigint

/** Formulas of which at least one must hold. */
export interface Clause {
  readonly options: readonly Formula[]
  readonly causes: Causes
}

/** What one pass over the clauses has worked out. */
interface Round {
  readonly refuted: Map<Formula, Causes | undefined>
  tags?: Tags
}

/** What is taken to hold of a value at one point of a search, and what follows from that by logic alone. */
export class Assumptions {
  readonly literals: Literal[] = []
  private readonly logic: Logic
  private readonly facts = new Map<Formula, Causes>()
  private readonly trail: Formula[] = []
  private readonly clauses: Clause[] = []

  /** @param type The one type that the formulas speak of. */
  constructor(
    private readonly searcher: Searcher,
    private readonly type: number,
  ) {
    this.logic = searcher.logic
  }

  /** Returns a function that takes back all that is assumed from now on. */
  checkpoint(): () => void {
    const [facts, literals, clauses] = [this.trail.length, this.literals.length, this.clauses.length]
    return () => {
      for (const formula of this.trail.splice(facts)) this.facts.delete(formula)
      this.literals.length = literals
      this.clauses.length = clauses
    }
  }

  /** Adds a formula. If that is a contradiction, returns its causes. */
  assume(formula: Formula, causes: Causes): Causes | undefined {
    const { logic } = this
    logic.steps.spend()
    if (this.facts.has(formula)) return undefined
    const against = formula.negation && this.facts.get(formula.negation)
    if (against !== undefined) return causes | against
    this.facts.set(formula, causes)
    this.trail.push(formula)
    if (formula.kind === 'and') return this.assumeAll(formula.parts, causes)

    const isTrue = formula.kind !== 'not'
    const core = formula.kind === 'not' ? formula.negation : formula
    if (core.kind === 'and') this.clauses.push({ options: core.parts.map((part) => logic.not(part)), causes })
    else if (core.kind !== 'not' && core.kind !== 'deferred') {
      this.literals.push({ atom: core, isTrue })
      if (!isTrue) return this.assumeAll(this.differences(core), causes)
    }
    return undefined
  }

  causesOf(literals: readonly Literal[]): Causes {
    let causes = 0n
    for (const { atom, isTrue } of literals)
      causes |= this.facts.get(isTrue ? atom : this.logic.not(atom)) ?? 0n
    return causes
  }

  /**
   * Assumes the last option of every clause that has only one left. Returns the clauses that are still open, without
   * their refuted options, or else the causes of a contradiction.
   */
  propagate(): Clause[] | Causes {
    for (;;) {
      const factsBefore = this.trail.length
      const open: Clause[] = []
      const round: Round = { refuted: new Map() }
      for (const clause of this.clauses) {
        const left = this.whatIsLeftOf(clause, round)
        if (!left) continue
        const [first, second] = left.options
        const conflict = !first ? left.causes : second ? undefined : this.assume(first, left.causes)
        if (conflict !== undefined) return conflict
        if (second) open.push(left)
      }
      if (this.trail.length === factsBefore) return open
    }
  }

  /** A clause without its refuted options, or `undefined` if it is met. */
  private whatIsLeftOf(clause: Clause, round: Round): Clause | undefined {
    this.logic.steps.spend(clause.options.length)
    if (clause.options.some((option) => this.facts.has(option))) return undefined
    let { causes } = clause
    const options = clause.options.filter((option) => {
      const against = this.refutation(option, round)
      causes |= against ?? 0n
      return against === undefined
    })
    return { options, causes }
  }

  /** The decisions that make a formula false, if it is. */
  private refutation(formula: Formula, round: Round): Causes | undefined {
    this.logic.steps.spend()
    const opposite = this.logic.not(formula)
    const causes = this.facts.get(opposite)
    if (causes !== undefined) return causes
    if (!round.refuted.has(formula)) round.refuted.set(formula, this.refutationByParts(formula, round))
    return round.refuted.get(formula)
  }

  private refutationByParts(formula: Formula, round: Round): Causes | undefined {
    const isTrue = formula.kind !== 'not'
    const core = formula.kind === 'not' ? formula.negation : formula
    if (core.kind === 'member') {
      round.tags ??= new Tags(this.literals, this.searcher)
      const because = round.tags.refutation({ atom: core, isTrue })
      return because && this.causesOf(because)
    }
    if (core.kind !== 'and') return undefined
    // A conjunction is false if one part is, and its negation if every part is true.
    let causes = isTrue ? undefined : 0n
    for (const part of core.parts) {
      const more = this.refutation(isTrue ? part : this.logic.not(part), round)
      if (isTrue === (more !== undefined)) return more
      if (more !== undefined) causes = (causes ?? 0n) | more
    }
    return causes
  }

  private assumeAll(formulas: readonly Formula[], causes: Causes): Causes | undefined {
    let conflict: Causes | undefined
    for (const formula of formulas) conflict ??= this.assume(formula, causes)
    return conflict
  }

  /** To be none of some arrays or objects is to differ from each, in its size or in a member. */
  private differences(atom: Atom): Formula[] {
    if (atom.kind !== 'among') return []
    const { logic } = this
    return [...atom.values.values()].flatMap((value) => {
      const parts = partsOfBeing(value, logic)
      return parts ? logic.forType(logic.not(logic.and(parts)), this.type) : []
    })
  }
}

/** What it takes to be equal to an array or an object. */
function partsOfBeing(value: unknown, logic: Logic): Formula[] | undefined {
  if (Array.isArray(value)) {
    const items = value.map((item, index) =>
      logic.everyItem({ first: index, last: index }, logic.among([item])),
    )
    return [...items, logic.itemCount(value.length), logic.not(logic.itemCount(value.length + 1))]
  }
  if (!isObject(value)) return undefined
  const entries = Object.entries(value)
  return [
    ...entries.map(([name, member]) => logic.everyMember(logic.among([name]), logic.among([member]))),
    ...entries.map(([name]) => logic.has(name)),
    logic.not(logic.size(entries.length + 1)),
  ]
}
