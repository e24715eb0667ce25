import { Type } from '../../../core/json/types.js'
import { countingMatcher } from '../../../core/patterns/safe-matcher.js'
import { type ParsedPattern, parse, type Term } from '../../../core/patterns/syntax.js'
import { toRegExp } from '../../../core/patterns/translate.js'
import type { Examples, Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import { DeterministicAutomaton } from '../regular/automaton.js'
import { withGroupsFixed } from '../regular/recalled.js'
import { approximate, isBeyondAutomata, termsIn } from '../regular/terms.js'
import { type CodeOrigins, type Pattern, standardForm } from './code-origins.js'

/** Turns patterns into formulas that hold of the strings which match. */
export class PatternReader {
  private readonly known = new Map<string, Formula>()

  constructor(
    private readonly logic: Logic,
    private readonly origins: CodeOrigins,
  ) {}

  of(pattern: Pattern): Formula {
    const { source, matcher } = pattern
    if (this.origins.isStandard(pattern)) return this.standard(source)
    const key = `pattern ${this.origins.keyOfPattern(pattern)}`
    return this.logic.deferred(key, undefined, () => {
      const reason = `The pattern ${JSON.stringify(source)} is run by another engine, so it can only be tried`
      return this.hinted(
        this.opaque(key, reason, (text) => matcher.test(text)),
        source,
      )
    })
  }

  /** A pattern as the specification reads it. */
  standard(source: string, examples?: Examples): Formula {
    const key = `${Boolean(examples)} ${source}`
    const formula = this.known.get(key) ?? this.read(key, source, examples)
    this.known.set(key, formula)
    return formula
  }

  /** An opaque test that runs a pattern, perhaps in a way of its own. */
  hinted(test: Formula, source: string): Formula {
    return standardForm(source) ? this.tried(test, [this.standard(source)]) : test
  }

  /** The same as an opaque test. But a search for a string that passes it will first try those that fit a hint. */
  private tried(test: Formula, hints: readonly Formula[]): Formula {
    const { logic } = this
    return logic.or([...hints, logic.not(logic.or(hints))].map((hint) => logic.and([hint, test])))
  }

  private read(key: string, source: string, examples: Examples | undefined): Formula {
    const { logic } = this
    const syntax = parse(toRegExp(source))
    const matches = (name: string, term: Term): Formula =>
      logic.intern(`${name} ${key}`, {
        kind: 'matches',
        automaton: new DeterministicAutomaton(term, logic.steps),
        examples,
      })
    if (!termsIn(syntax.term).some(isBeyondAutomata)) return matches('exact', syntax.term)
    const sure = matches('sure', approximate(syntax, false))
    const possible = matches('possible', approximate(syntax, true))
    const test = this.irregular(source, syntax)
    const guesses = [0, 1, 2].map((variant) => matches(`guess ${variant}`, withGroupsFixed(syntax, variant)))
    return logic.and([possible, logic.or([sure, this.tried(test, guesses)])])
  }

  private irregular(source: string, syntax: ParsedPattern): Formula {
    const matcher = countingMatcher(syntax, source)
    const reason = `No automaton can follow the pattern ${JSON.stringify(source)}, so it can only be tried`
    return this.opaque(`irregular ${source}`, reason, (text) => matcher.test(text))
  }

  private opaque(key: string, reason: string, test: (text: string) => boolean): Formula {
    return this.logic.intern(key, {
      kind: 'opaque',
      types: Type.string,
      test: (value) => test(String(value)),
      doubt: { reason, node: undefined },
    })
  }
}
