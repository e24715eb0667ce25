// Which properties of an object a rule or a subschema speaks of.
import { mayApply } from '../../../core/graph/applied.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import type { Rule } from '../../../core/graph/rule.js'
import { isObject, Type } from '../../../core/json/types.js'
import { type AnyRule, rulesOf } from '../../../core/shape/rules.js'
import { shapeOf } from '../../../core/shape/shape.js'

export function takesObjects(node: SchemaNode): boolean {
  return (shapeOf(node).types & Type.object) !== 0
}

/** The rules of some subschemas, and of all that those may apply to the same value. */
export function rulesWithin(schemas: readonly SchemaNode[]): AnyRule[] {
  return [...new Set(schemas.flatMap((node) => [...mayApply(node)]))].flatMap(rulesOf)
}

/** A rule, and those of all that it may apply to the same value. */
export function withInnerRules(rule: AnyRule & Rule): AnyRule[] {
  return [rule, ...rulesWithin(rule.inPlace?.() ?? [])]
}

/** The properties that some rules name. */
export function namesIn(rules: readonly AnyRule[]): Set<string> {
  return new Set(rules.flatMap(namedBy))
}

/** The properties that some rules give a schema, and do not just require. */
export function declaredIn(rules: readonly AnyRule[]): Set<string> {
  return namesIn(rules.filter(({ kind }) => kind === 'properties'))
}

function namedBy(rule: AnyRule): readonly string[] {
  switch (rule.kind) {
    case 'properties':
      return [...rule.properties.keys()]
    case 'required':
      return rule.names
    case 'dependencies':
      return rule.dependencies.flatMap(({ trigger, demand }) => [
        trigger,
        ...('site' in demand ? [] : demand),
      ])
    default:
      return []
  }
}

/** Whether any property may bear on a rule's verdict, and not only those that it names. */
export function seesEveryProperty(rule: AnyRule): boolean {
  switch (rule.kind) {
    case 'properties':
      return rule.additional !== undefined || rule.patterns.length > 0
    case 'enum':
      return rule.values.some(isObject)
    case 'count':
    case 'custom':
    case 'propertyNames':
    case 'unevaluatedProperties':
      return (rule.types & Type.object) !== 0
    default:
      return false
  }
}
