import type { AnyRule } from '../../../analysis/rules.js'
import { GenerateError } from '../../generate-error.js'
import { allOf, conditional, not, ref } from './applicators.js'
import { contains, items, uniqueItems } from './arrays.js'
import { count } from './count.js'
import { format } from './format.js'
import type { Keyword } from './keyword.js'
import { bound, multipleOf } from './numbers.js'
import { dependencies, properties, propertyNames, required } from './objects.js'
import { content, length, pattern } from './strings.js'
import { unevaluatedItems, unevaluatedProperties } from './unevaluated.js'
import { union } from './union.js'
import { enumeration, never, type } from './values.js'

const KEYWORDS: { readonly [R in Exclude<AnyRule, { kind: 'custom' }> as R['kind']]: Keyword<R> } = {
  allOf,
  bound,
  contains,
  content,
  count,
  dependencies,
  enum: enumeration,
  false: never,
  format,
  if: conditional,
  items,
  length,
  multipleOf,
  not,
  pattern,
  properties,
  propertyNames,
  ref,
  required,
  type,
  unevaluatedItems,
  unevaluatedProperties,
  union,
  uniqueItems,
}

/** The code for a rule. */
export function keywordFor(rule: AnyRule): Keyword<AnyRule> {
  if (rule.kind === 'custom')
    throw new GenerateError('option', `The custom keyword "${rule.keyword}" cannot be compiled.`)
  return KEYWORDS[rule.kind]
}
