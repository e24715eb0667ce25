import type { SchemaNode } from '../../../graph/node.js'
import type { PropertiesRule } from '../../../keywords/properties.js'
import { stringLiteral } from '../../syntax.js'
import { all, any, type Condition, compare, holds, not } from '../code/condition.js'
import { block, choose, demand, type Lines, leaves, sequence, when } from '../code/statements.js'
import type { Scope, Tally } from './keyword.js'
import { child, has, matches } from './phrases.js'

/** Up to this many optional properties, looking each up is quicker than walking the object. */
const MOST_LOOKED_UP = 3

/** A `switch` tries its cases in turn, so more names than this are first told apart by their length. */
const MOST_IN_TURN = 16

/** Engines know this form inside a `for...in`, and mostly answer it from the object's shape. */
const IS_OWN = holds('Object.prototype.hasOwnProperty.call(value, key)')

/** `properties`, `patternProperties`, `additionalProperties` and `required`, in one pass over the object. */
export function checkObject(
  rule: PropertiesRule | undefined,
  names: readonly string[],
  scope: Scope,
): Lines | Tally {
  const required = new Set(names)
  const members = [...new Set([...(rule?.properties.keys() ?? []), ...required])].map((key) => ({
    key,
    nodes: rule?.schemasFor(key) ?? [],
  }))
  const undeclared = rule ? checkUndeclared(rule, scope) : []

  // A look-up checks a value before it asks whether it is inherited, which must not lead into a cycle.
  const isFew = members.length <= (required.size > 0 ? 1 : MOST_LOOKED_UP)
  if (isFew && undeclared.length === 0 && !members.some(({ nodes }) => nodes.some(scope.needsDepth))) {
    return members.flatMap(({ key, nodes }, index) => {
      const name = members.length > 1 ? `member${index + 1}` : 'member'
      const passes = passesAll(nodes, name, scope)
      const isAbsent = typeof passes !== 'boolean' && compare(name, '===', 'undefined')
      const test = demand(
        required.has(key) ? all([passes, has(key)]) : any([isAbsent, passes, not(has(key))]),
      )
      return typeof passes === 'boolean' ? test : [`const ${name} = value[${stringLiteral(key)}]`, ...test]
    })
  }

  const cases = members.map(({ key, nodes }): [string, Lines] => {
    const passes = passesAll(nodes, 'member', scope)
    return [key, [...demand(passes), ...(passes && required.has(key) ? ['required++'] : [])]]
  })
  const loop = eachMember(byKey(cases, undeclared))
  if (required.size === 0) return loop
  return { lines: ['let required = 0', ...loop], verdict: compare('required', '===', required.size) }
}

/** Runs statements for each `key` and `member` that JSON would see. */
export function eachMember(body: Lines): Lines {
  if (body.length === 0) return []
  return block('for (const key in value)', [
    'const member = value[key]',
    ...when(any([compare('member', '===', 'undefined'), not(IS_OWN)]), ['continue']),
    ...body,
  ])
}

/** The rest of the body of a loop over members: the statements for `key` if it has any, and otherwise the others. */
export function byKey(cases: readonly (readonly [string, Lines])[], others: Lines): Lines {
  const distinct = cases.filter(([, body]) => body.join() !== others.join())
  if (distinct.length <= MOST_IN_TURN) {
    return choose(
      'key',
      distinct.map(([key, body]) => [stringLiteral(key), body]),
      others,
    )
  }
  const byLength = new Map<number, [string, Lines][]>()
  for (const [key, body] of distinct) {
    const group = byLength.get(key.length) ?? []
    group.push([stringLiteral(key), leaves(body) ? body : [...body, 'continue']])
    byLength.set(key.length, group)
  }
  const groups = [...byLength].sort(([a], [b]) => a - b)
  return [
    ...choose(
      'key.length',
      groups.map(([length, group]) => [`${length}`, choose('key', group)]),
    ),
    ...others,
  ]
}

function passesAll(nodes: readonly SchemaNode[], name: string, scope: Scope): Condition {
  return all(nodes.map((node) => scope.passes(node, child(name, nodes.length === 1))))
}

function checkUndeclared({ patterns, additional }: PropertiesRule, scope: Scope): Lines {
  const member = child('member', patterns.length < 2)
  const others = !additional || scope.passes(additional, member)
  const tests = patterns.map(({ source, node }) => ({
    isMatch: matches(scope, source, 'key'),
    passes: scope.passes(node, member),
  }))
  const [only] = tests
  if (only && tests.length === 1 && others !== true)
    return when(only.isMatch, demand(only.passes), demand(others))
  return sequence([
    ...tests.map(({ isMatch, passes }) => demand(any([not(isMatch), passes]))),
    demand(any([...tests.map(({ isMatch }) => isMatch), others])),
  ])
}
