// The keywords that change nothing, and so are left to the interpreter.

import { Explanation } from '../../../core/graph/explanation.js'
import { SchemaNode } from '../../../core/graph/node.js'
import { Visit } from '../../../core/graph/visit.js'
import { EnumRule } from '../../../core/keywords/enum.js'
import type { AnyRule, RuleOf } from '../../../core/shape/rules.js'
import type { AjvError } from '../../../tools/output/ajv-error.js'
import { ajvFormatter } from '../../../tools/output/ajv-formatter.js'
import type { Evaluation, Step } from './evaluation.js'
import type { Instance } from './instance.js'
import type { KeywordStep, Subschema } from './subschema.js'

/** The rules whose error, in Ajv's words, is the same for every value. */
const WITH_ONE_ERROR: ReadonlySet<AnyRule['kind']> = new Set(['enum', 'count', 'false'])

export function assertion(rule: AnyRule, subschema: Subschema): KeywordStep & { readonly step: Step } {
  const alone = nodeOf(rule, subschema)
  const hasOneError = WITH_ONE_ERROR.has(rule.kind)
  let onlyError: AjvError[] | undefined
  const step: Step = (instance, evaluation) => {
    if (evaluation.accepts(alone, instance)) return true
    const { value } = instance
    const explain = () => explained(alone, value, instance, subschema, evaluation)
    if (hasOneError) onlyError ??= explain()
    // An object or array may yet change, so its errors cannot wait.
    const errors = onlyError ?? (typeof value === 'object' ? explain() : undefined)
    return subschema.failWith(instance, evaluation, errors ? () => errors : explain)
  }
  return { keyword: 'keyword' in rule ? rule.keyword : rule.kind, step }
}

export function enumStep(rule: RuleOf<'enum'>, subschema: Subschema): KeywordStep {
  if (!subschema.mode.isForNames) return assertion(rule, subschema)
  const names = rule.values.map((value) => (typeof value === 'string' ? subschema.nameOf(value) : value))
  return assertion(new EnumRule(rule.keyword, names), subschema)
}

/** Under Ajv's `multipleOfPrecision`, a number also passes if its quotient is that close to a whole one. */
export function multipleOfStep(rule: RuleOf<'multipleOf'>, subschema: Subschema): KeywordStep {
  const exact = assertion(rule, subschema)
  const { multipleOfPrecision } = subschema.configuration
  if (!multipleOfPrecision) return exact
  const step: Step = (instance, evaluation) => {
    const quotient = Number(instance.value) / Number(rule.divisor)
    const isClose = Math.abs(Math.round(quotient) - quotient) <= 10 ** -multipleOfPrecision
    return isClose || exact.step(instance, evaluation)
  }
  return { keyword: 'multipleOf', step }
}

/** A node that has just one of a subschema's rules. */
export function nodeOf(rule: AnyRule, { node }: Subschema): SchemaNode {
  const alone = new SchemaNode(node.site)
  alone.rules = [rule]
  return alone
}

/** What the interpreter finds wrong with a value that an instance has, or had. The paths start from there. */
export function explained(
  node: SchemaNode,
  value: unknown,
  instance: Instance,
  { mode }: Subschema,
  evaluation: Evaluation,
): AjvError[] {
  const explanation = new Explanation(
    evaluation.walkFor(instance),
    mode.allErrors ? evaluation.limits.maxErrors : 1,
  )
  new Visit(explanation, node, value, evaluation.depthLeftAt(instance)).explain()
  return ajvFormatter.format(explanation.errors)
}
