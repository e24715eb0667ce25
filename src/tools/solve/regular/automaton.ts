import { testOf } from '../../../core/patterns/characters.js'
import type { PatternAtom, Repeat, Term } from '../../../core/patterns/syntax.js'
import type { Steps } from '../logic/steps.js'
import { ANY_TEXT, type Derivative, Derivatives, NO_TEXT, type TextAhead } from './derivatives.js'
import { ANYTHING, isAnchored, isWordBoundary, termsIn, wordCharacters } from './terms.js'

/** Stands for the next character where the text ends. */
const END = -1

/** All that matters about the characters that have been read. */
export interface DeterministicState {
  readonly id: number
  readonly derivative: Derivative
  readonly isStart: boolean
  /** For each kind of `\b`, whether the last character was one of a word. */
  readonly afterWord: readonly boolean[]
  /** For each look-behind, the state of its own automaton. */
  readonly behind: readonly DeterministicState[]
  readonly next: Map<number, DeterministicState>
}

/**
 * A pattern as a deterministic automaton, whose states are made as they are reached. Each is a derivative: what the
 * rest of a text must be like. So a counted repeat or a look-ahead costs nothing until a search goes into it.
 *
 * The library refa would not do here: its automata lack assertions, which anchors and look-arounds are. Nor could it
 * count its work in our steps.
 */
export class DeterministicAutomaton {
  readonly start: DeterministicState
  /** Every set of characters that the pattern tells apart. */
  readonly sets: readonly PatternAtom[]
  private readonly derivatives: Derivatives
  private readonly states = new Map<string, DeterministicState>()
  private readonly repeats = new Map<string, Repeat>()
  private readonly tests = new Map<PatternAtom, (code: number) => boolean>()
  /** The characters of a word, by the flags of the `\b` that asks. */
  private readonly words: readonly PatternAtom[]
  private readonly lookBehinds: readonly { readonly look: Term; readonly automaton: DeterministicAutomaton }[]

  /** @param term Must have no part that `isBeyondAutomata`. It may match anywhere in a text. */
  constructor(
    term: Term,
    private readonly steps: Steps,
  ) {
    const terms = termsIn(term)
    steps.spend(terms.length)
    this.derivatives = new Derivatives(steps)
    this.words = [...new Map(terms.filter(isWordBoundary).map((b) => [b.flags, wordCharacters(b)])).values()]
    this.sets = [...terms.filter((part) => part.kind === 'character'), ...this.words]
    this.lookBehinds = terms.flatMap((look) =>
      look.kind === 'look' && look.isBehind
        ? { look, automaton: new DeterministicAutomaton(atEnd(look.body), steps) }
        : [],
    )
    const search: Term = isAnchored(term) ? term : { kind: 'sequence', terms: [ANYTHING, term] }
    this.start = this.state({
      derivative: this.derivatives.startsWith(search, ANY_TEXT),
      isStart: true,
      afterWord: this.words.map(() => false),
      behind: this.lookBehinds.map(({ automaton }) => automaton.start),
    })
  }

  test(text: string): boolean {
    let state = this.start
    for (const character of text) {
      if (state.derivative === NO_TEXT || state.derivative === ANY_TEXT) break
      state = this.after(state, character.codePointAt(0) ?? 0)
    }
    return this.accepts(state)
  }

  /** Whether a text that ends here matches. */
  accepts(state: DeterministicState): boolean {
    return this.after(state, END).derivative === ANY_TEXT
  }

  after(state: DeterministicState, code: number): DeterministicState {
    this.steps.spend()
    let next = state.next.get(code)
    if (!next) {
      const derivative = this.derive(state.derivative, state, code)
      const isSettled = derivative === NO_TEXT || derivative === ANY_TEXT
      next = this.state({
        derivative,
        isStart: false,
        afterWord: isSettled ? [] : this.words.map((word) => this.has(word, code)),
        behind: isSettled
          ? []
          : state.behind.map(
              (inner, index) => this.lookBehinds[index]?.automaton.after(inner, code) ?? inner,
            ),
      })
      state.next.set(code, next)
    }
    return next
  }

  private state(content: Omit<DeterministicState, 'id' | 'next'>): DeterministicState {
    const { derivative, isStart, afterWord, behind } = content
    this.steps.spend(4)
    const key = `${derivative.id} ${isStart} ${afterWord} ${behind.map(({ id }) => id)}`
    const state = this.states.get(key) ?? { id: this.states.size, next: new Map(), ...content }
    this.states.set(key, state)
    return state
  }

  /** What the rest of the text must be like, once one more character has been read. */
  private derive({ ways }: Derivative, at: DeterministicState, code: number): Derivative {
    const { derivatives } = this
    const meet = (sofar: Derivative, condition: TextAhead): Derivative =>
      sofar === NO_TEXT ? sofar : derivatives.and(sofar, this.deriveCondition(condition, at, code))
    return derivatives.or(ways.map((way) => way.reduce(meet, ANY_TEXT)))
  }

  private deriveCondition(condition: TextAhead, at: DeterministicState, code: number): Derivative {
    const { derivatives } = this
    if (condition.kind === 'not') return derivatives.not(this.derive(condition.derivative, at, code))
    const { term, then } = condition
    const skipped = this.skip(term, at, code)
    return derivatives.or([
      this.consume(term, then, at, code),
      skipped === NO_TEXT ? skipped : derivatives.and(skipped, this.derive(then, at, code)),
    ])
  }

  /** What must follow the character, if a match of the term begins with it and `then` comes after the match. */
  private consume(term: Term, then: Derivative, at: DeterministicState, code: number): Derivative {
    const { derivatives } = this
    this.steps.spend()
    switch (term.kind) {
      case 'character':
        return this.has(term, code) ? then : NO_TEXT
      case 'group':
        return this.consume(term.body, then, at, code)
      case 'choice':
        return derivatives.or(term.terms.map((option) => this.consume(option, then, at, code)))
      case 'sequence': {
        const options: Derivative[] = []
        let skipped = ANY_TEXT
        for (const [index, part] of term.terms.entries()) {
          if (skipped === NO_TEXT) break
          const rest = derivatives.startsWith({ kind: 'sequence', terms: term.terms.slice(index + 1) }, then)
          options.push(derivatives.and(skipped, this.consume(part, rest, at, code)))
          skipped = derivatives.and(skipped, this.skip(part, at, code))
        }
        return derivatives.or(options)
      }
      case 'repeat': {
        if (term.max === 0) return NO_TEXT
        const round = (min: number): Derivative =>
          this.consume(
            term.body,
            derivatives.startsWith(this.repeat(term, min, term.max - 1), then),
            at,
            code,
          )
        if (term.min <= 1) return round(0)
        // Rounds that match nothing here may make up the minimum.
        const skipped = this.skip(term.body, at, code)
        if (skipped === ANY_TEXT) return round(0)
        return derivatives.or([
          round(term.min - 1),
          skipped === NO_TEXT ? skipped : derivatives.and(skipped, round(0)),
        ])
      }
      default:
        return NO_TEXT
    }
  }

  /** What must follow the character, for the term to match the empty text before it. */
  private skip(term: Term, at: DeterministicState, code: number): Derivative {
    const { derivatives } = this
    this.steps.spend()
    switch (term.kind) {
      case 'group':
        return this.skip(term.body, at, code)
      case 'choice':
        return derivatives.or(term.terms.map((option) => this.skip(option, at, code)))
      case 'sequence':
        return term.terms.reduce(
          (sofar, part) => (sofar === NO_TEXT ? sofar : derivatives.and(sofar, this.skip(part, at, code))),
          ANY_TEXT,
        )
      case 'repeat':
        return term.min === 0 ? ANY_TEXT : this.skip(term.body, at, code)
      case 'anchor':
        return this.isAt(term, at, code) ? ANY_TEXT : NO_TEXT
      case 'look': {
        const found = term.isBehind
          ? this.lookBehind(term, at)
          : this.derive(derivatives.startsWith(term.body, ANY_TEXT), at, code)
        return term.isNegative ? derivatives.not(found) : found
      }
      default:
        return NO_TEXT
    }
  }

  private isAt({ source, flags }: PatternAtom, at: DeterministicState, code: number): boolean {
    if (source === '^') return at.isStart
    if (source === '$') return code === END
    const isBoundary = this.words.some(
      (word, index) => word.flags === flags && at.afterWord[index] !== this.has(word, code),
    )
    return isBoundary === (source === '\\b')
  }

  private lookBehind(term: Term, at: DeterministicState): Derivative {
    const isFound = at.behind.some((state, index) => {
      const behind = this.lookBehinds[index]
      return behind?.look === term && behind.automaton.accepts(state)
    })
    return isFound ? ANY_TEXT : NO_TEXT
  }

  private has(set: PatternAtom, code: number): boolean {
    const test = this.tests.get(set) ?? testOf(set)
    this.tests.set(set, test)
    return code !== END && test(code)
  }

  /** The rounds of a repeat that are left. */
  private repeat(term: Repeat, min: number, max: number): Repeat {
    if (min === term.min && max === term.max) return term
    const key = `${this.derivatives.idOf(term.body)} ${min} ${max}`
    const repeat = this.repeats.get(key) ?? { ...term, min, max }
    this.repeats.set(key, repeat)
    return repeat
  }
}

function atEnd(term: Term): Term {
  return { kind: 'sequence', terms: [term, { kind: 'anchor', source: '$', flags: 'u' }] }
}
