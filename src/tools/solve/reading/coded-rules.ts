// Formats, `content*`, custom keywords and `refine`: the rules that are code.
import { builtInFormats } from '../../../core/formats/built-in.js'
import type { Rule } from '../../../core/graph/rule.js'
import { Walk } from '../../../core/graph/walk.js'
import { DEFAULT_MAX_DEPTH } from '../../../core/json/depth.js'
import { Type, typeOf } from '../../../core/json/types.js'
import { FormatRule } from '../../../core/keywords/format.js'
import type { RuleOf } from '../../../core/shape/rules.js'
import type { Examples, Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import type { CodeOrigins } from './code-origins.js'
import { grammarOf } from './format-grammars.js'
import type { PatternReader } from './patterns.js'

/** The least and the greatest integer of the formats of numbers. `int64` lets pass what `JSON.parse` makes of its last. */
const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  int32: [-(2 ** 31), 2 ** 31 - 1],
  int64: [-(2 ** 63), 2 ** 63],
}

/** Turns such a rule into a formula that holds of the values of its types which pass it. */
export class CodedRuleReader {
  constructor(
    private readonly logic: Logic,
    private readonly origins: CodeOrigins,
    private readonly patterns: PatternReader,
  ) {}

  of(rule: RuleOf<'format' | 'content' | 'custom'>): Formula {
    if (rule.kind === 'format')
      return this.origins.isOurs(rule) ? this.ourFormat(rule) : this.customFormat(rule)
    if (rule.kind === 'content') return this.content(rule)
    const what = 'refinement' in rule ? 'A rule of refine()' : `The keyword "${rule.keyword}"`
    return this.opaque(rule, `${what} is code, so it can only be tried`)
  }

  private ourFormat(rule: RuleOf<'format'>): Formula {
    const { logic } = this
    const range = RANGES[rule.name]
    if (range) {
      const fits = [
        logic.type(Type.integer),
        logic.above(range[0], true),
        logic.not(logic.above(range[1], false)),
      ]
      return logic.or([logic.type(Type.string), logic.and(fits)])
    }
    const grammar = grammarOf(rule.name)
    if (!grammar) return this.customFormat(rule)
    const { sure, possible, longest, within = '', examples } = grammar
    const wider = builtInFormats[within]
    const parts = wider ? [this.ourFormat(new FormatRule(within, wider))] : []
    if (longest !== undefined) parts.push(logic.not(logic.length(longest + 1)))
    if (possible === undefined) return logic.and([...parts, this.whole(sure, examples)])
    const rest = this.opaque(rule, `The answer hangs on the rarest forms of the format "${rule.name}"`)
    return logic.and([...parts, this.whole(possible, examples), logic.or([this.whole(sure, examples), rest])])
  }

  private customFormat(rule: RuleOf<'format'>): Formula {
    const { name, checker } = rule
    if (checker instanceof RegExp && checker.flags === 'u') return this.patterns.standard(checker.source)
    const test = this.opaque(
      rule,
      `The format "${name}" is code, so it can only be tried`,
      grammarOf(name)?.examples,
    )
    return checker instanceof RegExp ? this.patterns.hinted(test, checker.source) : test
  }

  private content(rule: RuleOf<'content'>): Formula {
    const base64 = grammarOf('byte')
    const encoded = rule.encoding && base64 ? this.whole(base64.sure, base64.examples) : this.logic.always
    if (!rule.mediaType) return encoded
    const examples: Examples = (index) => (rule.encoding ? btoa(`[${index}]`) : `[${index}]`)
    return this.logic.and([this.opaque(rule, 'JSON inside a string can only be tried', examples), encoded])
  }

  private whole(source: string, examples: Examples): Formula {
    return this.patterns.standard(`^(?:${source})$`, examples)
  }

  private opaque(
    rule: RuleOf<'format' | 'content' | 'custom'>,
    reason: string,
    examples?: Examples,
  ): Formula {
    const { types } = rule
    const planned: Rule = rule
    const test = (value: unknown): boolean =>
      planned.plan(typeOf(value)).holds(value, new Walk(DEFAULT_MAX_DEPTH), DEFAULT_MAX_DEPTH)
    const doubt = { reason, node: undefined }
    return this.logic.intern(this.origins.keyOfTest(rule), { kind: 'opaque', types, test, doubt, examples })
  }
}
