import type { BoundKeyword, BoundRule } from '../../../core/keywords/minimum-maximum.js'
import type { MultipleOfRule } from '../../../core/keywords/multiple-of.js'
import { valueLiteral } from '../../syntax.js'
import { type BooleanCode, compare, holds, not, type Operator } from '../code/condition.js'
import { when } from '../code/statements.js'
import type { Keyword } from './keyword.js'
import { failure } from './phrases.js'

const OPERATORS: Readonly<Record<BoundKeyword, Operator>> = {
  minimum: '>=',
  maximum: '<=',
  exclusiveMinimum: '>',
  exclusiveMaximum: '<',
}

/** `minimum`, `maximum` and their exclusive forms. */
export const bound: Keyword<BoundRule> = {
  isSimple: true,
  check: (rule, _scope, { name }) => isWithin(rule, name),
  explain: (rule) =>
    when(
      not(isWithin(rule, 'value')),
      failure(rule.keyword, { limit: valueLiteral(rule.limit) }, { step: `/${rule.writtenAs}` }),
    ),
}

function isWithin({ keyword, limit }: BoundRule, name: string): BooleanCode {
  return compare(name, OPERATORS[keyword], valueLiteral(limit))
}

/** `multipleOf`. */
export const multipleOf: Keyword<MultipleOfRule> = {
  isSimple: true,
  check: (rule, _scope, { name }) => divides(rule, name),
  explain: (rule) =>
    when(not(divides(rule, 'value')), failure('multipleOf', { divisor: valueLiteral(rule.divisor) })),
}

function divides({ divisor }: MultipleOfRule, name: string): BooleanCode {
  return holds(`isMultipleOf(${name}, ${valueLiteral(divisor)})`)
}
