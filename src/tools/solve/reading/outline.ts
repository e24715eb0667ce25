import type { SchemaNode } from '../../../core/graph/node.js'
import type { AnyRule } from '../../../core/shape/rules.js'
import type { CodeOrigins } from './code-origins.js'
import type { Outline } from './equal-subschemas.js'

const NONE: readonly SchemaNode[] = []

/** All that decides what a rule accepts and evaluates. Two rules of one kind with the same outline can swap places. */
export function outlineOf(rule: AnyRule, origins: CodeOrigins): Outline {
  switch (rule.kind) {
    case 'false':
    case 'uniqueItems':
      return ['', NONE]
    case 'type':
      return [`${rule.allowed}`, NONE]
    case 'enum':
      return [`${origins.identityOf(rule.values)}`, NONE]
    case 'bound':
      return [`${rule.keyword} ${typeof rule.limit} ${rule.limit}`, NONE]
    case 'length':
    case 'count':
      return [`${rule.keyword} ${rule.limit}`, NONE]
    case 'multipleOf':
      return [`${rule.divisor}`, NONE]
    case 'pattern':
      return [origins.keyOfPattern(rule), NONE]
    case 'format':
    case 'content':
    case 'custom':
      return [origins.keyOfTest(rule), NONE]
    case 'required':
      return [JSON.stringify(rule.names), NONE]
    case 'properties': {
      const patterns = rule.patterns.map((pattern) => origins.keyOfPattern(pattern))
      return [JSON.stringify([[...rule.properties.keys()], patterns]), rule.children()]
    }
    case 'dependencies': {
      const demands = rule.dependencies.map(({ trigger, demand }) => [trigger, 'site' in demand || demand])
      return [JSON.stringify(demands), rule.inPlace()]
    }
    case 'items':
      return [`${rule.prefix.length}`, rule.children()]
    case 'contains':
      return [`${rule.min} ${rule.max} ${rule.evaluates}`, rule.children()]
    case 'propertyNames':
    case 'unevaluatedProperties':
    case 'unevaluatedItems':
      return ['', rule.children()]
    case 'union':
      return [rule.keyword, rule.branches]
    case 'if':
      return [rule.whenTrue ? 'then' : '', rule.inPlace()]
    case 'ref':
    case 'allOf':
    case 'not':
      return ['', rule.inPlace()]
  }
}
