import { Outcomes } from '../../analysis/outcomes.js'
import { type AnyRule, type RuleOf, ruleOf, rulesOf } from '../../analysis/rules.js'
import { alwaysApplied } from '../../graph/applied.js'
import type { SchemaNode } from '../../graph/node.js'
import { jsonEqual } from '../../json/equal.js'
import { Type } from '../../json/types.js'
import { isFalse } from '../../keywords/false.js'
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
    return this.why([node], new Set())
  }

  /** @param decided The unions of which `nodes` has a branch. */
  private why(nodes: readonly SchemaNode[], decided: ReadonlySet<AnyRule>): string | undefined {
    if (this.steps > MOST_STEPS) return undefined
    const parts = new Set(nodes.flatMap((node) => [...alwaysApplied(node)]))
    this.steps += parts.size + 1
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
      const high = limits.find(({ keyword, limit }) => range?.upper.test(keyword) && limit < low.limit)
      if (high) return `"${low.keyword}" is above "${high.keyword}"`
    }
    for (const key of possible === Type.object ? all('required').flatMap(({ names }) => names) : []) {
      const why = this.why(
        all('properties').flatMap((rule) => rule.schemasFor(key)),
        new Set(),
      )
      if (why) return `it requires "${key}", where ${why}`
    }
    for (const union of all('union').filter((rule) => !decided.has(rule))) {
      const within = new Set([...decided, union])
      if (union.branches.every((branch) => this.why([...nodes, branch], within)))
        return `no branch of its "${union.keyword}" can pass`
    }
    return undefined
  }
}
