import type { SchemaNode } from '../../../graph/node.js'
import type { PropertiesRule } from '../../../keywords/properties.js'
import { stringLiteral } from '../../syntax.js'
import { all, any, type Condition, compare, not } from '../code/condition.js'
import { block, choose, demand, type Lines, when } from '../code/statements.js'
import type { Scope } from './keyword.js'
import { child, matches } from './phrases.js'

/** `properties`, `patternProperties`, `additionalProperties` and `required`, in one pass over the object. */
export function checkObject(rule: PropertiesRule | undefined, names: readonly string[], scope: Scope): Lines {
  const required = new Set(names)
  const cases = [...new Set([...(rule?.properties.keys() ?? []), ...required])].map(
    (key): [string, Lines] => {
      const passes = passesAll(rule?.schemasFor(key) ?? [], scope)
      return [stringLiteral(key), [...demand(passes), ...(passes && required.has(key) ? ['required++'] : [])]]
    },
  )
  const loop = eachMember(choose('key', cases, rule ? checkUndeclared(rule, scope) : []))
  if (required.size === 0) return loop
  return ['let required = 0', ...loop, ...demand(compare('required', '>=', required.size))]
}

/** Runs statements for each `key` and `member` that JSON would see. */
export function eachMember(body: Lines): Lines {
  if (body.length === 0) return []
  return block('for (const key in value)', [
    'const member = value[key]',
    // Engines know this test when it stands in a `for...in`, and answer it from the object's shape.
    'if (member === undefined || !Object.prototype.hasOwnProperty.call(value, key)) continue',
    ...body,
  ])
}

function passesAll(nodes: readonly SchemaNode[], scope: Scope): Condition {
  return all(nodes.map((node) => scope.passes(node, child('member', nodes.length === 1))))
}

function checkUndeclared({ patterns, additional }: PropertiesRule, scope: Scope): Lines {
  const others = !additional || scope.passes(additional, child('member', patterns.length < 2))
  const tests = patterns.map(({ source, node }) => ({
    isMatch: matches(scope, source, 'key'),
    passes: scope.passes(node, child('member', patterns.length < 2)),
  }))
  const [only] = tests
  if (others === true || !only) {
    return [...tests.flatMap(({ isMatch, passes }) => demand(any([not(isMatch), passes]))), ...demand(others)]
  }
  if (tests.length === 1) return when(only.isMatch, demand(only.passes), demand(others))
  return [
    ...tests.flatMap(({ isMatch, passes }) => demand(any([not(isMatch), passes]))),
    ...demand(any([...tests.map(({ isMatch }) => isMatch), others])),
  ]
}
