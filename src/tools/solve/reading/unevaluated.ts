// What is left to `unevaluated*` depends on which subschemas are applied, so each evaluates under a condition.
import type { SchemaNode } from '../../../core/graph/node.js'
import { type RuleOf, ruleOf } from '../../../core/shape/rules.js'
import { type Formula, spanFrom } from '../logic/formula.js'
import { Coverage } from './coverage.js'
import type { Reader } from './reader.js'

export function unevaluatedProperties(rule: RuleOf<'unevaluatedProperties'>, reader: Reader): Formula {
  const { logic } = reader
  const value = reader.of(rule.node)
  return evaluatedNames(rule, reader).orElse((names) => logic.everyMember(names, value))
}

/** The names that other keywords take away from an `unevaluatedProperties`. */
export function evaluatedNames({ owner }: RuleOf<'unevaluatedProperties'>, reader: Reader): Coverage {
  const { logic } = reader
  const coverage = new Coverage(logic, reader.fitsNoName)
  for (const [node, condition] of reader.applications.of(owner)) {
    const rule = ruleOf(node, 'properties')
    if (rule?.additional || isNested(node, owner, 'unevaluatedProperties'))
      coverage.add(logic.always, condition)
    for (const name of rule?.properties.keys() ?? []) coverage.addName(name, condition)
    for (const pattern of rule?.patterns ?? []) coverage.add(reader.patterns.of(pattern), condition)
  }
  return coverage
}

export function unevaluatedItems(
  { owner, node: subschema }: RuleOf<'unevaluatedItems'>,
  reader: Reader,
): Formula {
  const { logic } = reader
  const contained = new Coverage(logic)
  /** How many of the first items are evaluated, and under what condition. */
  const prefixes: (readonly [number, Formula])[] = []
  let longest = 0
  for (const [node, condition] of reader.applications.of(owner)) {
    const items = ruleOf(node, 'items')
    const contains = ruleOf(node, 'contains')
    if (items?.rest || isNested(node, owner, 'unevaluatedItems')) contained.add(logic.always, condition)
    if (items) prefixes.push([items.prefix.length, condition])
    if (contains?.evaluates) contained.add(reader.of(contains.node), condition)
    longest = Math.max(longest, items?.prefix.length ?? 0)
  }

  const failing = logic.not(reader.of(subschema))
  const demands = Array.from({ length: longest + 1 }, (_, index) => {
    const span = index < longest ? { first: index, last: index } : spanFrom(index)
    return logic.or([
      ...prefixes.flatMap(([length, condition]) => (length > index ? condition : [])),
      contained.orElse((others) => logic.not(logic.items(span, logic.and([others, failing])))),
    ])
  })
  return logic.and(demands)
}

/** An inner keyword of the same name evaluates all that is left. */
function isNested(
  node: SchemaNode,
  owner: SchemaNode,
  kind: 'unevaluatedProperties' | 'unevaluatedItems',
): boolean {
  return node !== owner && ruleOf(node, kind) !== undefined
}
