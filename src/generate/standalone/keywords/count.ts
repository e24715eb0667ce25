import { Type } from '../../../core/json/types.js'
import type { CountRule } from '../../../core/keywords/min-max-count.js'
import { valueLiteral } from '../../syntax.js'
import { type BooleanCode, compare, not } from '../code/condition.js'
import { when } from '../code/statements.js'
import type { Keyword } from './keyword.js'
import { failure } from './phrases.js'

/** `minItems`, `maxItems`, `minProperties` and `maxProperties`. */
export const count: Keyword<CountRule> = {
  isSimple: true,
  check: (rule, _scope, { name }) => hasCount(rule, name),
  explain: (rule) =>
    when(
      not(hasCount(rule, 'value')),
      failure(rule.keyword, { limit: valueLiteral(rule.limit), actual: sizeOf(rule, 'value') }),
    ),
}

function hasCount(rule: CountRule, name: string): BooleanCode {
  const { isMinimum, limit } = rule
  return (
    (isMinimum && limit === 0) || compare(sizeOf(rule, name), isMinimum ? '>=' : '<=', valueLiteral(limit))
  )
}

function sizeOf({ types }: CountRule, name: string): string {
  return types === Type.array ? `${name}.length` : `countKeys(${name})`
}
