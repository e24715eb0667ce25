import { builtInFormats } from '../../../core/formats/built-in.js'
import { extraFormats } from '../../../core/formats/extra.js'
import { childAt } from '../../../core/json/pointer.js'
import type { Matcher } from '../../../core/patterns/matcher.js'
import { SafeMatcher } from '../../../core/patterns/safe-matcher.js'
import { toRegExp } from '../../../core/patterns/translate.js'
import type { Linker } from '../../../core/resolve/linker.js'
import type { RuleOf } from '../../../core/shape/rules.js'
import type { Logic } from '../logic/logic.js'

/** A `pattern`, or an entry of `patternProperties`. */
export interface Pattern {
  readonly source: string
  readonly matcher: Matcher
}

/** Says where the code behind a pattern, a format or a keyword comes from, and so whether two do the same. */
export class CodeOrigins {
  /** The `regex` option that made each matcher. */
  private readonly engines = new Map<Matcher, unknown>()
  private readonly numbers = new Map<unknown, number>()
  private readonly standardFormats = new Set<unknown>()

  constructor(private readonly logic: Logic) {}

  add({ patterns, settings }: Linker): void {
    if (settings.regex) for (const matcher of patterns.values()) this.engines.set(matcher, settings.regex)
    for (const checker of Object.values(settings.standardFormats ?? {})) this.standardFormats.add(checker)
  }

  identityOf(value: unknown): number {
    return this.logic.identityOf(value)
  }

  /** Whether the pattern is read as the specification says. An engine of the user's might read it in another way. */
  isStandard({ source, matcher }: Pattern): boolean {
    if (!(matcher instanceof RegExp)) return matcher instanceof SafeMatcher
    const isAsWritten = matcher.source === source && matcher.flags === 'u'
    return isAsWritten || String(matcher) === String(standardForm(source))
  }

  keyOfPattern(pattern: Pattern): string {
    const { source, matcher } = pattern
    const engine = this.isStandard(pattern) ? undefined : (this.engines.get(matcher) ?? matcher)
    return `${this.identityOf(source)} ${this.numberOf(engine)}`
  }

  /** Whether a format is checked by the validator's own code for that name. */
  isOurs({ name, checker }: RuleOf<'format'>): boolean {
    return (
      checker === childAt(builtInFormats, name) ||
      checker === childAt(extraFormats, name) ||
      this.standardFormats.has(checker)
    )
  }

  keyOfTest(rule: RuleOf<'format' | 'content' | 'custom'>): string {
    const [code, ...inputs] = inputsOf(rule)
    return `${rule.kind} ${this.numberOf(code)} ${this.identityOf(inputs)}`
  }

  /** Code is the same only if it is the same object. */
  private numberOf(code: unknown): number {
    const number = this.numbers.get(code) ?? this.numbers.size
    this.numbers.set(code, number)
    return number
  }
}

/** A pattern as the validator would compile it, if it can. */
export function standardForm(source: string): RegExp | undefined {
  try {
    return toRegExp(source)
  } catch {
    return undefined
  }
}

/** All that a test's verdict depends on, beside the value. */
function inputsOf(rule: RuleOf<'format' | 'content' | 'custom'>): [code: unknown, ...inputs: unknown[]] {
  if (rule.kind === 'content') return [undefined, Boolean(rule.encoding), Boolean(rule.mediaType)]
  if (rule.kind === 'format')
    return rule.checker instanceof RegExp ? [String(rule.checker)] : [rule.checker, rule.name]
  // `compile` is shown the whole schema, so a change to any keyword beside it may change the test.
  return 'refinement' in rule ? [rule.refinement] : [rule.origin.definition, rule.keyword, rule.origin.schema]
}
