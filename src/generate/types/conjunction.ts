import type { SchemaNode } from '../../core/graph/node.js'
import { PropertiesRule } from '../../core/keywords/properties.js'
import { type AnyRule, rulesOf } from '../../core/shape/rules.js'

/** Without a bound, a long chain of references would be searched once for each of its links. */
const MOST_BASES = 64

/** Several schemas of one value, with `allOf` taken apart. */
export class Conjunction {
  /** The rules of the schemas that are written here, and are merged. */
  readonly allRules: AnyRule[] = []
  /** The schemas that have names, and so are not copied. */
  readonly named = new Set<SchemaNode>()
  /** Lists of schemas, of each of which the value passes at least one. */
  readonly choices: (readonly SchemaNode[])[] = []
  /** The schemas that apply only to some values. */
  readonly conditional: SchemaNode[] = []

  constructor(nodes: readonly SchemaNode[], isNamed: (node: SchemaNode) => boolean) {
    const add = (node: SchemaNode): void => {
      if (isNamed(node)) {
        this.named.add(node)
        return
      }
      for (const rule of rulesOf(node)) {
        this.allRules.push(rule)
        if (rule.kind === 'ref') this.named.add(rule.target)
        else if (rule.kind === 'allOf') rule.branches.forEach(add)
        else if (rule.kind === 'union') this.choices.push(rule.branches)
        else if (rule.kind === 'if' && rule.whenTrue && rule.whenFalse) {
          this.choices.push([rule.whenTrue, rule.whenFalse])
          this.conditional.push(rule.condition)
        } else if (rule.kind === 'if' || rule.kind === 'dependencies')
          this.conditional.push(...rule.inPlace())
      }
    }
    nodes.forEach(add)
  }

  /** The merged rules of one kind. */
  rules<K extends AnyRule['kind']>(kind: K): Extract<AnyRule, { kind: K }>[] {
    return this.allRules.filter((rule): rule is Extract<AnyRule, { kind: K }> => rule.kind === kind)
  }

  /** The nearest schema that the named ones always hold a property to. */
  inherited(key: string): SchemaNode | undefined {
    const bases = new Set(this.named)
    for (const base of bases) {
      const property = base.rule(PropertiesRule)?.properties.get(key)
      if (property || bases.size > MOST_BASES) return property
      for (const rule of rulesOf(base)) {
        if (rule.kind === 'ref') bases.add(rule.target)
        else if (rule.kind === 'allOf') for (const branch of rule.branches) bases.add(branch)
      }
    }
    return undefined
  }

  /** Whether the merged schemas are all that is ever applied, so that what they leave over is unevaluated. */
  get isSelfContained(): boolean {
    return this.named.size + this.choices.length + this.conditional.length === 0
  }
}
