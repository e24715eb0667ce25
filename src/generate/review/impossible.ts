import { alwaysApplied } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { jsonEqual } from '../../core/json/equal.js'
import { Type } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import { Outcomes } from '../../core/shape/outcomes.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../../core/shape/rules.js'
import type { Plan } from '../plan/declaration.js'
import type { Warning } from '../warning.js'

/** How many schemas are looked at for one model. Unions within unions would otherwise multiply. */
const MOST_STEPS = 500

const WRONG_TYPE = 'no value of its "enum" or "const" has its "type"'

/** The keywords that bound one measure from both sides. */
const RANGES = [
  { type: Type.number, lower: /^(?:m|exclusiveM)inimum$/, upper: /^(?:m|exclusiveM)aximum$/ },
  { type: Type.string, lower: /^minLength$/, upper: /^maxLength$/ },
  { type: Type.array, lower: /^minItems$/, upper: /^maxItems$/ },
  { type: Type.object, lower: /^minProperties$/, upper: /^maxProperties$/ },
]

/** The models that no value can pass, and the enums elsewhere whose type has become `never`. It may miss some. */
export function* impossibleSchemas(
  { declarations }: Plan,
  reached: readonly SchemaNode[],
): Generator<Warning> {
  const prover = new Prover()
  const models = declarations.filter(({ isModel }) => isModel)
  const seen = new Set<unknown>()
  for (const { name, node } of models) {
    // `false` says what it means.
    const why = !seen.has(node.site) && !isFalse(node) && prover.whyImpossible(node)
    seen.add(node.site)
    if (why) yield { place: node.site, message: `No value can pass ${name}: ${why}.` }
  }
  for (const node of reached) {
    if (seen.has(node.site) || !ruleOf(node, 'enum') || prover.whyImpossible(node) !== WRONG_TYPE) continue
    seen.add(node.site)
    yield { place: node.site, message: `No value can pass this schema: ${WRONG_TYPE}.` }
  }
}

class Prover {
  private readonly outcomes = new Outcomes('exact')
  private steps = 0

  whyImpossible(node: SchemaNode): string | undefined {
    this.steps = 0
    return this.why([node], [])
  }

  /**
   * @param outer The schemas of each value that has to hold this one.
   * @param decided The unions of which `nodes` has a branch.
   */
  private why(
    nodes: readonly SchemaNode[],
    outer: readonly (readonly SchemaNode[])[],
    decided: readonly AnyRule[] = [],
  ): string | undefined {
    if (this.steps > MOST_STEPS) return undefined
    const parts = new Set(nodes.flatMap((node) => [...alwaysApplied(node)]))
    this.steps += parts.size + 1
    if (outer.some((around) => around.every((node) => parts.has(node)))) return 'it starts over, without end'
    const rules = [...parts].flatMap(rulesOf)
    const all = <K extends AnyRule['kind']>(kind: K): RuleOf<K>[] =>
      rules.filter((rule): rule is RuleOf<K> => rule.kind === kind)
    const admitted = (some: readonly AnyRule[]): number =>
      some.reduce((mask: number, rule) => mask & this.outcomes.ofRule(rule).possible, Type.any)

    const [first, ...others] = all('enum')
    if (all('false').length > 0) return 'no value is allowed'
    if (
      first?.values.every((value) =>
        others.some(({ values }) => !values.some((each) => jsonEqual(each, value))),
      )
    )
      return others.length > 0 ? 'its "enum" or "const" lists have no value in common' : 'its "enum" is empty'
    if (first && admitted([first, ...all('type')]) === 0) return WRONG_TYPE
    const possible = admitted(rules)
    if (possible === 0) return 'its keywords leave no type of value'

    const range = RANGES.find(({ type }) => (possible & ~type) === 0)
    const limits = [...all('bound'), ...all('length'), ...all('count')]
    for (const low of limits.filter(({ keyword }) => range?.lower.test(keyword))) {
      for (const high of limits.filter(({ keyword }) => range?.upper.test(keyword))) {
        if (high.limit < low.limit) return `"${low.keyword}" is above "${high.keyword}"`
        if (high.limit === low.limit && /exclusive/.test(low.keyword + high.keyword))
          return `no number lies between "${low.keyword}" and "${high.keyword}"`
      }
    }
    const inside = (inner: readonly SchemaNode[]): string | undefined => this.why(inner, [...outer, nodes])
    if (possible === Type.array && limits.some(({ keyword, limit }) => keyword === 'minItems' && limit > 0)) {
      const why = inside(all('items').flatMap((rule) => rule.schemaFor(0) ?? []))
      if (why) return `it requires an item, where ${why}`
    }
    for (const key of possible === Type.object ? all('required').flatMap(({ names }) => names) : []) {
      const why = inside(all('properties').flatMap((rule) => rule.schemasFor(key)))
      if (why) return `it requires "${key}", where ${why}`
    }
    for (const union of all('union').filter((rule) => !decided.includes(rule))) {
      if (union.keyword === 'oneOf' && areTwins(union.branches))
        return 'the branches of its "oneOf" are the same, so none passes alone'
      if (union.branches.every((branch) => this.why([...nodes, branch], outer, [...decided, union])))
        return `no branch of its "${union.keyword}" can pass`
    }
    return undefined
  }
}

/** Whether there are several branches, and no rule that one has and another lacks. */
function areTwins(branches: readonly SchemaNode[]): boolean {
  const [first = [], ...others] = branches.map((branch) =>
    [...alwaysApplied(branch)].flatMap(rulesOf).filter(({ kind }) => kind !== 'ref' && kind !== 'allOf'),
  )
  const isFirst = (rules: readonly AnyRule[]): boolean =>
    rules.length === first.length && rules.every((rule) => first.includes(rule))
  return others.length > 0 && others.every(isFirst)
}
