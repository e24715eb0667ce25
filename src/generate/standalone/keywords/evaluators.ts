import type { SchemaNode } from '../../../core/graph/node.js'
import { Type } from '../../../core/json/types.js'
import { ContainsRule } from '../../../core/keywords/contains.js'
import { ItemsRule } from '../../../core/keywords/items.js'
import { PropertiesRule } from '../../../core/keywords/properties.js'
import { type AnyRule, rulesOf } from '../../../core/shape/rules.js'
import { stringLiteral, valueLiteral } from '../../syntax.js'
import { all, type BooleanCode, holds, not, print } from '../code/condition.js'
import { referencesIn } from '../code/references.js'
import type { CodeScope } from './keyword.js'
import { array, has, narrowed, record, regexOf, VALUE } from './phrases.js'

/** The keyword that asks what has been evaluated. */
export type Asker = 'unevaluatedProperties' | 'unevaluatedItems'

/** A node and all whose evaluations may count for it. */
export function contributors(node: SchemaNode, asker: Asker): Set<SchemaNode> {
  const nodes = new Set([node])
  for (const each of nodes) {
    for (const rule of rulesOf(each)) for (const next of contributorsOf(rule, asker)) nodes.add(next)
  }
  return nodes
}

function contributorsOf(rule: AnyRule, asker: Asker): readonly SchemaNode[] {
  const type = asker === 'unevaluatedItems' ? Type.array : Type.object
  return 'inPlace' in rule && rule.kind !== 'not' && rule.types & type ? rule.inPlace() : []
}

/** Whether a subschema's own keywords evaluate anything. */
export function evaluates(node: SchemaNode, asker: Asker): boolean {
  return rulesOf(node).some(
    (rule) =>
      rule.kind === asker ||
      (asker === 'unevaluatedProperties'
        ? rule.kind === 'properties'
        : rule.kind === 'items' || (rule.kind === 'contains' && rule.evaluates)),
  )
}

/** Declares the `Evaluator` of the subschema that has the keyword, and those that it leads to. */
export function evaluatorOf(owner: CodeScope, asker: Asker): string {
  const scope = owner.enter(owner.node)
  return scope.lazyConstant(asker, () => describe(scope, asker, false), 'Evaluator')
}

/** @param isNested Whether the subschema's own `unevaluated` keyword has had its turn, and so leaves nothing over. */
function describe(scope: CodeScope, asker: Asker, isNested: boolean): string {
  const { node } = scope
  if (isNested && node.rules.some(({ kind }) => kind === asker)) return record({ hasRest: 'true' })
  const applied = rulesOf(node).flatMap((rule) =>
    contributorsOf(rule, asker).length > 0 ? appliedBy(rule, scope, asker) : [],
  )
  return record({
    ...(asker === 'unevaluatedProperties' ? ownProperties(scope) : ownItems(scope)),
    applies: applied.length > 0 ? arrow(array(applied)) : undefined,
  })
}

function ownProperties(scope: CodeScope): Record<string, string | undefined> {
  const rule = scope.node.rule(PropertiesRule)
  const names = [...(rule?.properties.keys() ?? [])]
  const patterns =
    rule?.patterns.map(({ source }) => `[${stringLiteral(source)}, ${regexOf(scope, source)}]`) ?? []
  return {
    names: names.length > 0 ? `/* @__PURE__ */ new Set(${valueLiteral(names)})` : undefined,
    patterns: patterns.length > 0 ? array(patterns) : undefined,
    hasRest: rule?.additional && 'true',
  }
}

function ownItems(scope: CodeScope): Record<string, string | number | undefined> {
  const items = scope.node.rule(ItemsRule)
  const contains = scope.node.rule(ContainsRule)
  return {
    prefix: items?.prefix.length || undefined,
    contains: contains?.evaluates ? arrow(print(scope.passes(contains.node, VALUE))) : undefined,
    hasRest: items?.rest && 'true',
  }
}

/** The items that a rule adds to the list of `applies`. */
function appliedBy(rule: AnyRule, scope: CodeScope, asker: Asker): string[] {
  const name = (node: SchemaNode | undefined): string[] => {
    if (!node || ![...contributors(node, asker)].some((each) => evaluates(each, asker))) return []
    const inner = scope.enter(node)
    const role = asker === 'unevaluatedItems' ? 'items' : 'properties'
    return [inner.lazyConstant(role, () => describe(inner, asker, true), 'Evaluator')]
  }
  const provided = (condition: BooleanCode, node: SchemaNode | undefined): string[] =>
    condition === false
      ? []
      : name(node).map((each) => (condition === true ? each : `applying(${print(condition)}, ${each})`))
  const passes = (node: SchemaNode): BooleanCode => scope.passes(node, narrowed(VALUE))

  switch (rule.kind) {
    case 'union': {
      if (rule.branches.flatMap(name).length === 0) return []
      const branches = rule.branches.map((branch) => array([print(passes(branch)), ...name(branch)]))
      return [`...taken(${array(branches)})`]
    }
    case 'if': {
      const isMet = passes(rule.condition)
      return [
        ...provided(isMet, rule.condition),
        ...provided(isMet, rule.whenTrue),
        ...provided(not(isMet), rule.whenFalse),
      ]
    }
    case 'dependencies':
      return rule.dependencies.flatMap(({ trigger, demand }) =>
        'site' in demand ? provided(all([holds('isObject(value)'), has(trigger)]), demand) : [],
      )
    default:
      return contributorsOf(rule, asker).flatMap(name)
  }
}

/** A function of `value` and `depth`, with only the parameters that it uses. */
function arrow(body: string): string {
  const used = referencesIn(body)
  return `(${used.has('depth') ? 'value, depth' : used.has('value') ? 'value' : ''}) => ${body}`
}
