import { groupsCalled, type ParsedPattern, type PatternAtom, type Repeat, type Term } from './syntax.js'

export interface Consume {
  readonly kind: 'consume'
  readonly set: PatternAtom
  readonly isBackward: boolean
  readonly next: State
}

/** Tries `next`, and if that fails, `other`. */
export interface Fork {
  readonly kind: 'fork'
  next: State
  other: State
}

export interface Recall {
  readonly kind: 'recall'
  /** The registers at which the groups start. Each ends at the register after. */
  readonly registers: readonly number[]
  readonly flags: string
  readonly isBackward: boolean
  readonly next: State
}

/** A step of a backtracking engine. Registers hold positions in the text. */
export type State =
  | Consume
  | Fork
  | Recall
  | { readonly kind: 'anchor'; readonly anchor: PatternAtom; readonly next: State }
  | { readonly kind: 'look'; readonly body: State; readonly isNegative: boolean; readonly next: State }
  /** `mark` notes the position. `advanced` fails if it is still the same, which ends a loop that matches nothing. */
  | { readonly kind: 'mark' | 'forget' | 'advanced'; readonly register: number; readonly next: State }
  | { readonly kind: 'accept' }

export interface Automaton {
  /** Where a search begins. It tries each position in the text. */
  readonly start: State
  /** Where a match ends. A look-around ends in an `accept` of its own. */
  readonly end: State
  /** The sets of characters. Those with the same text are one object. */
  readonly sets: readonly PatternAtom[]
  readonly looksBehind: boolean
  readonly hasReferences: boolean
}

/** Counted repeats are written out, so a short pattern can ask for any number of states. */
const MAX_TERMS = 200_000

/** In an outline, a repeat with more optional rounds than this has no end. */
const MANY_ROUNDS = 64

const ANY: Term & PatternAtom = { kind: 'character', source: '.', flags: 'su' }
const ALWAYS: PatternAtom = { source: '', flags: 'u' }

/**
 * A pattern as a graph of states, or `undefined` if that would be too large.
 *
 * An `exact` one can be run. An `outline` serves to count an engine's work: it only reads forward, has no
 * back-references, and has at least the paths that the exact one has.
 */
export function automatonOf(syntax: ParsedPattern, detail: 'exact' | 'outline'): Automaton | undefined {
  const isOutline = detail === 'outline'
  const sets = new Map<string, PatternAtom>()
  const recalling = new Set<Term>()
  let registers = 2 * syntax.groups.length + 2
  let terms = 0
  let looksBehind = false
  let hasReferences = false

  function build(term: Term, next: State, isBackward: boolean): State {
    if (++terms > MAX_TERMS) return next
    switch (term.kind) {
      case 'character': {
        // What lies behind has nothing to do with what lies ahead, so in an outline it may be anything.
        const atom = isOutline && isBackward ? ANY : term
        const key = `${atom.flags}/${atom.source}`
        const set = sets.get(key) ?? atom
        sets.set(key, set)
        return { kind: 'consume', set, isBackward, next }
      }
      case 'anchor':
        return { kind: 'anchor', anchor: isOutline && isBackward ? ALWAYS : term, next }
      case 'sequence':
        return (isBackward ? term.terms : [...term.terms].reverse()).reduce(
          (rest, part) => build(part, rest, isBackward),
          next,
        )
      case 'choice':
        return term.terms
          .map((option) => build(option, next, isBackward))
          .reduceRight((other, first) => ({ kind: 'fork', next: first, other }))
      case 'group': {
        const [first, last] = isBackward ? [1, 0] : [0, 1]
        const body = build(term.body, { kind: 'mark', register: 2 * term.number + last, next }, isBackward)
        return { kind: 'mark', register: 2 * term.number + first, next: body }
      }
      case 'look': {
        looksBehind ||= term.isBehind
        const body = build(term.body, { kind: 'accept' }, term.isBehind || (isOutline && isBackward))
        return { kind: 'look', body, isNegative: term.isNegative, next }
      }
      case 'repeat':
        return repeat(term, next, isBackward)
      case 'reference': {
        hasReferences = true
        const groups = groupsCalled(term.to, syntax)
        if (!isOutline) {
          return {
            kind: 'recall',
            registers: groups.map(({ number }) => 2 * number),
            flags: term.flags,
            isBackward,
            next,
          }
        }
        // It matches some of what its group does, or nothing, and may fail.
        const after: State = { kind: 'anchor', anchor: ALWAYS, next }
        if (recalling.has(term)) return after
        recalling.add(term)
        const copy = build({ kind: 'choice', terms: groups }, after, isBackward)
        recalling.delete(term)
        return { kind: 'fork', next: { kind: 'anchor', anchor: ALWAYS, next: copy }, other: after }
      }
    }
  }

  function repeat({ body, min, max, isLazy, groups }: Repeat, next: State, isBackward: boolean): State {
    const round = (then: State): State =>
      groups
        .flatMap(({ number }) => [2 * number, 2 * number + 1])
        .reduce<State>(
          (rest, register) => ({ kind: 'forget', register, next: rest }),
          build(body, then, isBackward),
        )
    const isEndless = max - min > (isOutline ? MANY_ROUNDS : Number.MAX_SAFE_INTEGER)
    let start = next
    for (let count = isEndless ? 1 : max - min; count > 0 && terms <= MAX_TERMS; count--) {
      const register = registers++
      const fork: Fork = { kind: 'fork', next, other: next }
      const again = round({ kind: 'advanced', register, next: isEndless ? fork : start })
      fork[isLazy ? 'other' : 'next'] = { kind: 'mark', register, next: again }
      start = fork
    }
    for (let count = min; count > 0 && terms <= MAX_TERMS; count--) start = round(start)
    return start
  }

  const end: State = { kind: 'accept' }
  const skip: Repeat = { kind: 'repeat', body: ANY, min: 0, max: Infinity, isLazy: true, groups: [] }
  const start = repeat(skip, build(syntax.term, end, false), false)
  return terms > MAX_TERMS ? undefined : { start, end, sets: [...sets.values()], looksBehind, hasReferences }
}
