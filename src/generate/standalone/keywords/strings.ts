import type { ContentRule } from '../../../core/keywords/content.js'
import type { LengthRule } from '../../../core/keywords/min-max-length.js'
import type { PatternRule } from '../../../core/keywords/pattern.js'
import { stringLiteral, valueLiteral } from '../../syntax.js'
import { all, any, type BooleanCode, compare, holds, not } from '../code/condition.js'
import { when } from '../code/statements.js'
import type { Keyword } from './keyword.js'
import { failure, literal, matches } from './phrases.js'

/** `minLength` and `maxLength`. */
export const length: Keyword<LengthRule> = {
  isSimple: true,
  check: (rule, _scope, { name }) => hasLength(rule, name),
  explain: (rule) =>
    when(
      not(hasLength(rule, 'value')),
      failure(rule.keyword, {
        limit: valueLiteral(rule.limit),
        actual: rule.keyword === 'minLength' && rule.limit === 1 ? 0 : 'countCodePoints(value)',
      }),
    ),
}

/** A code point takes one or two UTF-16 units, so `length` alone settles all but the close calls. */
function hasLength({ keyword, limit }: LengthRule, name: string): BooleanCode {
  const [units, codePoints] = [`${name}.length`, `countCodePoints(${name})`]
  if (keyword === 'maxLength') {
    return any([units, codePoints].map((count) => compare(count, '<=', valueLiteral(limit))))
  }
  if (limit <= 1) return limit === 0 || compare(units, '>=', 1)
  return any([
    compare(units, '>=', valueLiteral(2 * limit - 1)),
    compare(codePoints, '>=', valueLiteral(limit)),
  ])
}

/** `pattern`. */
export const pattern: Keyword<PatternRule> = {
  isSimple: true,
  check: ({ source }, scope, { name }) => matches(scope, source, name),
  explain: ({ source }, scope) =>
    when(
      not(matches(scope, source, 'value')),
      failure('pattern', { pattern: literal(scope, 'source', source) }),
    ),
}

/** Draft 7's `contentEncoding` and `contentMediaType`. */
export const content: Keyword<ContentRule> = {
  isSimple: true,
  check: (rule, _scope, { name }) => (rule.mediaType ? holdsJson(rule, name) : isEncoded(rule, name)),
  explain(rule) {
    const { encoding = '', mediaType = '' } = rule
    const isWrongType = all([mediaType !== '', not(holdsJson(rule, 'value'))])
    return when(
      not(isEncoded(rule, 'value')),
      failure('contentEncoding', { encoding: stringLiteral(encoding) }),
      when(isWrongType, failure('contentMediaType', { mediaType: stringLiteral(mediaType) })),
    )
  },
}

function isEncoded({ encoding }: ContentRule, name: string): BooleanCode {
  return !encoding || compare(`decodeBase64(${name})`, '!==', 'undefined')
}

function holdsJson({ encoding }: ContentRule, name: string): BooleanCode {
  return holds(`isJsonText(${encoding ? `decodeBase64(${name}) ?? ''` : name})`)
}
