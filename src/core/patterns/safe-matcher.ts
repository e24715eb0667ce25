import { LimitError } from '../errors/limit-error.js'
import { automatonOf } from './automaton.js'
import { Backtracking } from './backtracking.js'
import { ASCII_END, UNICODE_END, usesTables } from './characters.js'
import type { Matcher } from './matcher.js'
import { roughPaths } from './rough-paths.js'
import { BacktrackingSearch } from './search.js'
import { type ParsedPattern, type PatternAtom, parse, type Term } from './syntax.js'
import { toRegExp } from './translate.js'

/** The built-in engine gets a text if it has at most this many paths to try for each character. */
const MAX_PATHS = 500

/** The steps that a search may take once its pattern has been refused, where a run is to end soon. */
const STEPS_AFTER_REFUSAL = 10_000

/** What to do with a text that the built-in engine may be slow on. */
export interface Fallbacks {
  /** Compiles a pattern for a linear-time engine, if that can run it. */
  readonly linear?: (term: Term) => Matcher | undefined
  /** Whether one refusal makes the next come sooner. An answer then depends on the texts before it. */
  readonly isImpatient?: boolean
}

/**
 * A pattern that gives each text to the quickest engine that is sure to end soon: the built-in one, else the
 * linear-time library, else a search that counts its steps. Nothing is analysed or loaded until a text needs it.
 */
export class SafeMatcher {
  private readonly builtIn: RegExp
  /** Every text up to this length is known to be safe on the built-in engine. */
  private safeLength = -1
  private parsed: ParsedPattern | undefined = undefined
  private analysis: ((text: string) => boolean) | undefined = undefined
  private fallback: Matcher | undefined = undefined

  constructor(
    private readonly source: string,
    private readonly fallbacks: Fallbacks = {},
  ) {
    this.builtIn = toRegExp(source)
  }

  test(text: string): boolean {
    if (text.length > this.safeLength && !this.isSafe(text)) return this.testSlowly(text)
    try {
      return this.builtIn.test(text)
    } catch {
      // Its stack overflows on some millions of rounds of a group.
      return this.testSlowly(text)
    }
  }

  private get syntax(): ParsedPattern {
    this.parsed ??= parse(this.builtIn)
    return this.parsed
  }

  private isSafe(text: string): boolean {
    if (!this.analysis && roughPaths(this.syntax, text.length) <= MAX_PATHS) {
      this.safeLength = text.length
      return true
    }
    this.analysis ??= this.analyse()
    return this.analysis(text)
  }

  private analyse(): (text: string) => boolean {
    const outline = automatonOf(this.syntax, 'outline')
    if (!outline) return () => false
    // Reading Unicode's tables takes milliseconds, which a text in ASCII can do without.
    const ascii = outline.sets.some(usesTables) ? new Backtracking(outline, MAX_PATHS, ASCII_END) : undefined
    let unicode: Backtracking | undefined
    return (text) => {
      if (ascii && !/[^\0-\x7f]/.test(text)) return ascii.allows(text.length)
      unicode ??= new Backtracking(outline, MAX_PATHS, UNICODE_END)
      const isAllowed = unicode.allows(text.length)
      this.safeLength = Math.max(this.safeLength, unicode.safeLength)
      return isAllowed
    }
  }

  private testSlowly(text: string): boolean {
    const { linear, isImpatient } = this.fallbacks
    this.fallback ??= linear?.(this.syntax.term) ?? countingMatcher(this.syntax, this.source, isImpatient)
    return this.fallback.test(text)
  }
}

/** @param source The pattern as it was written, for the error. */
export function countingMatcher(syntax: ParsedPattern, source: string, isImpatient = false): Matcher {
  const automaton = automatonOf(syntax, 'exact')
  const atoms = new Map<PatternAtom, RegExp>()
  let baseSteps: number | undefined
  return {
    test(text) {
      const verdict = automaton && new BacktrackingSearch(automaton, atoms, text, baseSteps).verdict()
      if (verdict !== undefined) return verdict
      if (isImpatient) baseSteps = STEPS_AFTER_REFUSAL
      throw new LimitError(
        'regex',
        `The pattern ${JSON.stringify(source)} takes too many steps on a text of ${text.length} characters, and no linear-time engine can run it. Simplify the pattern.`,
      )
    },
  }
}
