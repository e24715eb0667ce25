import type { AnyRule } from '../../../core/shape/rules.js'
import { GenerateError } from '../../generate-error.js'
import * as applicators from './applicators.js'
import * as arrays from './arrays.js'
import { count } from './count.js'
import { format } from './format.js'
import type { Keyword } from './keyword.js'
import * as numbers from './numbers.js'
import * as objects from './objects.js'
import * as strings from './strings.js'
import * as unevaluated from './unevaluated.js'
import { union } from './union.js'
import * as values from './values.js'

/** Each module exports its keywords under the `kind` of their rules. The compiler names any that is missing. */
const KEYWORDS: { readonly [R in Exclude<AnyRule, { kind: 'custom' }> as R['kind']]: Keyword<R> } = {
  ...applicators,
  ...arrays,
  ...numbers,
  ...objects,
  ...strings,
  ...unevaluated,
  ...values,
  count,
  format,
  union,
  enum: values.enumeration,
  false: values.never,
  if: applicators.conditional,
}

/** The code for a rule. */
export function keywordFor(rule: AnyRule): Keyword<AnyRule> {
  if (rule.kind === 'custom')
    throw new GenerateError('option', `The custom keyword "${rule.keyword}" cannot be compiled.`)
  return KEYWORDS[rule.kind]
}
