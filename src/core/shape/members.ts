// Which subschemas a property or an item is certain to be held to.
import { alwaysApplied, mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { type RuleOf, rulesOf } from './rules.js'
import type { Shape } from './shape.js'

type Unevaluated = RuleOf<'unevaluatedProperties' | 'unevaluatedItems'>

/** A rule that may evaluate a property or an item, and so take it away from an `unevaluated*` keyword. */
type EvaluatingRule = Unevaluated | RuleOf<'properties' | 'items' | 'contains'>

export function schemasForProperty(shape: Shape, name: string): SchemaNode[] {
  const evaluates = (rule: EvaluatingRule): boolean =>
    rule.kind !== 'properties' || rule.schemasFor(name).length > 0
  return [
    ...shape.rules('properties').flatMap((rule) => rule.schemasFor(name)),
    ...leftOver(shape.rules('unevaluatedProperties'), evaluates),
  ]
}

export function schemasForOtherProperties(shape: Shape): SchemaNode[] {
  const evaluates = (rule: EvaluatingRule): boolean =>
    rule.kind !== 'properties' || rule.additional !== undefined
  // A branch may declare a name that the shape does not.
  const fixed = shape.rules('unevaluatedProperties').filter((rule) => !variesByValue(rule))
  return [
    ...shape.rules('properties').flatMap((rule) => rule.additional ?? []),
    ...leftOver(fixed, evaluates),
  ]
}

export function schemasForItem(shape: Shape, index: number): SchemaNode[] {
  const evaluates = (rule: EvaluatingRule): boolean =>
    rule.kind !== 'items' || rule.schemaFor(index) !== undefined
  return [
    ...shape.rules('items').flatMap((rule) => rule.schemaFor(index) ?? []),
    ...leftOver(shape.rules('unevaluatedItems'), evaluates),
  ]
}

/** The rules for items that bear on `schemasForItem`: the shape's own, and those that may evaluate an item. */
export function possibleItemRules(shape: Shape): RuleOf<'items'>[] {
  const evaluators = shape.rules('unevaluatedItems').flatMap(possibleEvaluators)
  return [...shape.rules('items'), ...evaluators.filter((rule) => rule.kind === 'items')]
}

/** Whether it depends on the value which members are left to the keyword, as it does under a union or `contains`. */
export function variesByValue(rule: Unevaluated): boolean {
  const certain = evaluatorsIn(alwaysApplied(rule.owner), rule)
  return certain.length < possibleEvaluators(rule).length || certain.some(({ kind }) => kind === 'contains')
}

/** The subschemas of those keywords from which nothing can take a member away. */
function leftOver(rules: readonly Unevaluated[], evaluates: (rule: EvaluatingRule) => boolean): SchemaNode[] {
  return rules.filter((rule) => !possibleEvaluators(rule).some(evaluates)).map(({ node }) => node)
}

const knownEvaluators = /* @__PURE__ */ new WeakMap<Unevaluated, EvaluatingRule[]>()

function possibleEvaluators(rule: Unevaluated): EvaluatingRule[] {
  const evaluators = knownEvaluators.get(rule) ?? evaluatorsIn(mayApply(rule.owner), rule)
  knownEvaluators.set(rule, evaluators)
  return evaluators
}

function evaluatorsIn(nodes: Iterable<SchemaNode>, unevaluated: Unevaluated): EvaluatingRule[] {
  return [...nodes].flatMap(rulesOf).filter((rule): rule is EvaluatingRule => {
    if (rule.kind === unevaluated.kind) return rule !== unevaluated
    if (unevaluated.kind === 'unevaluatedProperties') return rule.kind === 'properties'
    return rule.kind === 'items' || (rule.kind === 'contains' && rule.evaluates)
  })
}
