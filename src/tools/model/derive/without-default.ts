import { mayApply } from '../../../core/graph/applied.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import type { Rule } from '../../../core/graph/rule.js'
import { childAt } from '../../../core/json/pointer.js'
import { AllOfRule } from '../../../core/keywords/all-of.js'
import { RefRule } from '../../../core/keywords/ref.js'
import { type AnyRule, rulesOf } from '../../../core/shape/rules.js'
import { type Blueprint, copyAt, existing, listUnder, unionUnder } from './blueprint.js'

/** A subschema that gives the same verdicts, and offers no `default` for the value itself. */
export function withoutDefault(node: SchemaNode): Blueprint {
  const hasDefault = [...mayApply(node)].some(({ site }) => childAt(site.schema, 'default') !== undefined)
  if (!hasDefault) return existing(node)
  return (place) => {
    const copy = copyAt(place, node, 'default')
    copy.rules = rulesOf(node).map((rule) => rewritten(rule, copy))
    return copy
  }
}

function rewritten(rule: AnyRule, owner: SchemaNode): Rule {
  switch (rule.kind) {
    case 'ref': {
      const place = { parent: owner.site.resource.root, step: rule.target.site.step }
      return new RefRule(rule.keyword, rule.reference, withoutDefault(rule.target)(place))
    }
    case 'allOf':
      return new AllOfRule(listUnder(owner, 'allOf', rule.branches.map(withoutDefault)))
    case 'union':
      return unionUnder(owner, rule.keyword, rule.branches.map(withoutDefault))
    default:
      return rule
  }
}
