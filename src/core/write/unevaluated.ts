// Draft 7 lacks `unevaluatedProperties` and `unevaluatedItems`. Where the schema alone settles what they apply to,
// `additionalProperties` and `additionalItems` can say the same.
import { mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import type { Rule } from '../graph/rule.js'
import { ItemsRule } from '../keywords/items.js'
import { PropertiesRule } from '../keywords/properties.js'
import { variesByValue } from '../shape/members.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../shape/rules.js'
import { shapeOf } from '../shape/shape.js'
import { literalAt } from './synthetic.js'

/** The rules of a node, with the older keywords in place of those two wherever they have the same verdicts. */
export function withoutUnevaluated(node: SchemaNode): readonly AnyRule[] {
  let rules = rulesOf(node)
  const replace = (unevaluated: Rule, by: PropertiesRule | ItemsRule | 'nothing' | undefined): void => {
    if (by === 'nothing') rules = rules.filter((rule) => rule !== unevaluated)
    else if (by) rules = [...rules.filter((rule) => rule !== unevaluated && rule.kind !== by.kind), by]
  }
  for (const rule of rulesOf(node)) {
    if (rule.kind === 'unevaluatedProperties') replace(rule, asAdditionalProperties(rule, node))
    if (rule.kind === 'unevaluatedItems') replace(rule, asAdditionalItems(rule, node))
  }
  return rules
}

function asAdditionalProperties(
  unevaluated: RuleOf<'unevaluatedProperties'>,
  node: SchemaNode,
): PropertiesRule | 'nothing' | undefined {
  const shape = shapeOf(node)
  const evaluatesAll = (rule: AnyRule): boolean =>
    rule.kind === 'properties' ? !!rule.additional : rule.kind === unevaluated.kind && rule !== unevaluated
  if (shape.allRules.some(evaluatesAll)) return 'nothing'

  const { declared, patterns } = shape.object
  const sources = new Set(patterns.map(({ source }) => source))
  const evaluatesMore = (rule: AnyRule): boolean =>
    rule.kind === 'properties' &&
    ([...rule.properties.keys()].some((name) => !declared.has(name)) ||
      rule.patterns.some(({ source }) => !sources.has(source)))
  const possible = [...mayApply(node)].flatMap(rulesOf)
  if (possible.some((rule) => evaluatesAll(rule) || evaluatesMore(rule))) return undefined

  const own = ruleOf(node, 'properties')
  const anything = literalAt(node.site, true)
  const isOwn = (source: string): boolean => !!own?.patterns.some((pattern) => pattern.source === source)
  const borrowed = new Map(patterns.filter(({ source }) => !isOwn(source)).map((each) => [each.source, each]))
  return new PropertiesRule(
    new Map([...declared].map((name) => [name, own?.properties.get(name) ?? anything])),
    [...(own?.patterns ?? []), ...[...borrowed.values()].map((pattern) => ({ ...pattern, node: anything }))],
    unevaluated.node,
  )
}

function asAdditionalItems(
  unevaluated: RuleOf<'unevaluatedItems'>,
  node: SchemaNode,
): ItemsRule | 'nothing' | undefined {
  const shape = shapeOf(node)
  const evaluatesAll = (rule: AnyRule): boolean =>
    rule.kind === 'items' ? !!rule.rest : rule.kind === unevaluated.kind && rule !== unevaluated
  if (shape.allRules.some(evaluatesAll)) return 'nothing'
  if (variesByValue(unevaluated)) return undefined
  const own = ruleOf(node, 'items')?.prefix ?? []
  const prefix = Array.from(
    { length: shape.array.prefixLength },
    (_, index) => own[index] ?? literalAt(node.site, true),
  )
  return new ItemsRule(prefix, unevaluated.node, 'additionalItems')
}
