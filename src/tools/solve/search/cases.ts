import { Type } from '../../../core/json/types.js'
import type { Formula } from '../logic/formula.js'
import { findArray } from './arrays.js'
import { Assumptions, type Causes, type Clause } from './assumptions.js'
import { findNumber } from './numbers.js'
import { findObject } from './objects.js'
import {
  type Found,
  found,
  IMPOSSIBLE,
  literalsOf,
  type Outcome,
  type Searcher,
  type Unknown,
  unknown,
} from './outcome.js'
import type { Preferences } from './preferences.js'
import { findString } from './strings.js'

/** How many values to try on an opaque test. */
const MAX_GUESSES = 24

/** Once a case has stayed open there can be no proof, and after this many a value is not likely either. */
const MAX_OPEN_CASES = 32

/** A value, or why none was found: an open question, or a contradiction with its causes. */
type CaseResult = Found | Unknown | Causes

/**
 * Looks for a value of one type, case by case, and never multiplies the choices out. It builds a value for what is
 * certain so far, and splits only on a choice which that value fails. After a contradiction it goes straight back to
 * the last decision that had a part in it.
 */
export class Cases {
  private readonly assumptions: Assumptions
  private guesses = 0
  private openCases = 0

  /** @param goal What `forType` has made of a formula. */
  constructor(
    private readonly goal: Formula,
    private readonly type: number,
    private readonly searcher: Searcher,
    private readonly preferences: Preferences,
  ) {
    this.assumptions = new Assumptions(searcher, type)
  }

  run(): Outcome {
    if (this.type === Type.null) return this.firstOf([null]) ?? IMPOSSIBLE
    if (this.type === Type.boolean) return this.firstOf([true, false]) ?? IMPOSSIBLE
    const result = this.assumptions.assume(this.goal, 0n) ?? this.explore(1n)
    return typeof result === 'bigint' ? IMPOSSIBLE : result
  }

  private firstOf(values: readonly unknown[]): Found | undefined {
    const value = this.preferences
      .order(values)
      .find((candidate) => this.searcher.holds(this.goal, candidate))
    return value === undefined ? value : found(value)
  }

  /** @param decision The bit that stands for the next decision. */
  private explore(decision: Causes): CaseResult {
    const { assumptions, searcher } = this
    const clauses = assumptions.propagate()
    if (typeof clauses === 'bigint') return clauses
    const listed = literalsOf(assumptions.literals, 'among').find(({ isTrue }) => isTrue)
    if (listed) return this.firstOf([...listed.atom.values.values()]) ?? assumptions.causesOf([listed])

    const outcome = this.build()
    if (outcome.verdict === 'impossible') return assumptions.causesOf(outcome.because ?? assumptions.literals)
    if (outcome.verdict === 'unknown') {
      const clause = shortest(clauses)
      return clause ? this.split(clause, decision) : this.leaveOpen(outcome)
    }
    const { value } = outcome
    if (searcher.holds(this.goal, value)) return outcome
    const failed = shortest(
      clauses.filter(({ options }) => !options.some((option) => searcher.holds(option, value))),
    )
    return failed ? this.split(failed, decision) : this.guessAgain(value, decision)
  }

  private build(): Outcome {
    const { searcher, preferences, type } = this
    const { literals } = this.assumptions
    searcher.logic.steps.spend(8 + 2 * literals.length)
    if (type === Type.object) return findObject(literals, searcher)
    if (type === Type.array) return findArray(literals, searcher)
    return type === Type.string
      ? findString(literals, searcher, preferences)
      : findNumber(type, literals, searcher, preferences)
  }

  private split(clause: Clause, decision: Causes): CaseResult {
    const { assumptions } = this
    let { causes } = clause
    let open: Unknown | undefined
    for (const option of this.preferences.order(clause.options)) {
      const takeBack = assumptions.checkpoint()
      const result = assumptions.assume(option, decision) ?? this.explore(decision << 1n)
      takeBack()
      if (typeof result !== 'bigint') {
        if (result.verdict === 'found' || this.openCases >= MAX_OPEN_CASES) return result
        open ??= result
        continue
      }
      if (!(result & decision)) return result
      causes |= result ^ decision
      const conflict = assumptions.assume(this.searcher.logic.not(option), result ^ decision)
      if (conflict !== undefined) return conflict
    }
    return open ?? causes
  }

  /** The value has failed an opaque test, and nothing says what would pass it. */
  private guessAgain(value: unknown, decision: Causes): CaseResult {
    const { assumptions, searcher } = this
    if (this.guesses++ < MAX_GUESSES) {
      const another = searcher.logic.not(searcher.logic.among([value]))
      return assumptions.assume(another, 0n) ?? this.explore(decision)
    }
    const failed = literalsOf(assumptions.literals, 'opaque').find(
      ({ atom, isTrue }) => searcher.holds(atom, value) !== isTrue,
    )
    return this.leaveOpen(
      failed ? { verdict: 'unknown', doubt: failed.atom.doubt } : unknown('No value was found'),
    )
  }

  private leaveOpen(outcome: Unknown): Unknown {
    this.openCases++
    return outcome
  }
}

function shortest(clauses: readonly Clause[]): Clause | undefined {
  let best: Clause | undefined
  for (const clause of clauses) if (!best || clause.options.length < best.options.length) best = clause
  return best
}
