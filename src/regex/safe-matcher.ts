import { LimitError } from '../errors/limit-error.js'
import type { Matcher } from '../graph/reader.js'
import { automatonOf } from '../patterns/automaton.js'
import { Backtracking } from '../patterns/backtracking.js'
import { ASCII_END, UNICODE_END, usesTables } from '../patterns/characters.js'
import { roughPaths } from '../patterns/rough-paths.js'
import { type Atom, parse, type Syntax } from '../patterns/syntax.js'
import { toRegExp } from '../patterns/translate.js'
import { type LoadLibrary, re2Matcher } from './re2.js'
import { Search } from './search.js'

/** The built-in engine gets a text if it has at most this many paths to try for each character. */
const MAX_PATHS = 500

/**
 * A pattern that gives each text to the quickest engine that is sure to end soon: the built-in one, else the
 * linear-time library, else a search that counts its steps. Nothing is analysed or loaded until a text needs it.
 */
export class SafeMatcher implements Matcher {
  private readonly builtIn: RegExp
  /** Every text up to this length is known to be safe on the built-in engine. */
  private safeLength = -1
  private parsed: Syntax | undefined = undefined
  private analysis: ((text: string) => boolean) | undefined = undefined
  private fallback: Matcher | undefined = undefined

  constructor(
    private readonly source: string,
    private readonly load: LoadLibrary,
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

  private get syntax(): Syntax {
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
    this.fallback ??= re2Matcher(this.syntax.term, this.load) ?? countingMatcher(this.syntax, this.source)
    return this.fallback.test(text)
  }
}

/** @param source The pattern as it was written, for the error. */
export function countingMatcher(syntax: Syntax, source: string): Matcher {
  const automaton = automatonOf(syntax, 'exact')
  const atoms = new Map<Atom, RegExp>()
  return {
    test(text) {
      const verdict = automaton && new Search(automaton, atoms, text).verdict()
      if (verdict !== undefined) return verdict
      throw new LimitError(
        'regex',
        `The pattern ${JSON.stringify(source)} takes too many steps on a text of ${text.length} characters, and no linear-time engine can run it. Simplify the pattern.`,
      )
    },
  }
}
