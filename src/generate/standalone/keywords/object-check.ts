import type { SchemaNode } from '../../../core/graph/node.js'
import { Type } from '../../../core/json/types.js'
import type { PropertiesRule } from '../../../core/keywords/properties.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { stringLiteral, valueLiteral } from '../../syntax.js'
import { all, any, type BooleanCode, compare, holds, not } from '../code/condition.js'
import { byKey, eachMember, followKeys } from '../code/member-loop.js'
import { demand, type Lines, leaves, sequence, when } from '../code/statements.js'
import { NameSpace, pascalCase } from '../code/words.js'
import type { CodeScope, Tally } from './keyword.js'
import { child, has, matches } from './phrases.js'

/** Up to this many optional properties, looking each up is quicker than walking the object. */
const MOST_LOOKED_UP = 3

/** Up to this many properties, a variable for each costs less than it saves. */
const MOST_GATHERED = 16

/** Engines keep an object with more properties than this as a table, which has no shape to read by. */
const WIDEST_ROW = 127

/** How many characters of a key show in the name of its variable. */
const LONGEST_NAME = 40

/** A property that the schema names. */
interface Member {
  readonly key: string
  readonly nodes: readonly SchemaNode[]
  readonly isRequired: boolean
}

/** `properties`, `patternProperties`, `additionalProperties` and `required`, in the way that suits the schema. */
export function checkObject(
  rule: PropertiesRule | undefined,
  names: readonly string[],
  scope: CodeScope,
): Lines | Tally {
  const required = new Set(names)
  const members = [...new Set([...(rule?.properties.keys() ?? []), ...required])].map((key) => ({
    key,
    nodes: rule?.schemasFor(key) ?? [],
    isRequired: required.has(key),
  }))
  const undeclared = rule ? checkUndeclared(rule, scope) : []

  // A look-up checks a value before it asks whether it is inherited, which must not lead into a cycle.
  const isFew = members.length <= (required.size > 0 ? 1 : MOST_LOOKED_UP)
  if (isFew && undeclared.length === 0 && !members.some(({ nodes }) => nodes.some(scope.needsDepth))) {
    return lookUp(members, scope)
  }
  const isDense = rule !== undefined && required.size > 0 && 2 * required.size >= members.length
  const isRow = isDense && required.size === members.length && members.length <= WIDEST_ROW
  if (isDense && members.length <= MOST_GATHERED) return gather(members, undeclared, isRow, scope)
  return isRow ? readRow(members, undeclared, scope) : walk(members, undeclared, scope)
}

/** Reads each property by its name. */
function lookUp(members: readonly Member[], scope: CodeScope): Lines {
  return members.flatMap(({ key, nodes, isRequired }, index) => {
    const name = members.length > 1 ? `member${index + 1}` : 'member'
    const passes = passesAll(nodes, name, scope)
    const isAbsent = typeof passes !== 'boolean' && compare(name, '===', 'undefined')
    const test = demand(isRequired ? all([passes, has(key)]) : any([isAbsent, passes, not(has(key))]))
    return typeof passes === 'boolean' ? test : [`const ${name} = value[${stringLiteral(key)}]`, ...test]
  })
}

/** Checks each property as it comes, so that those which are absent cost nothing. */
function walk(members: readonly Member[], undeclared: Lines, scope: CodeScope): Lines | Tally {
  const cases = members.map(({ key, nodes, isRequired }): [string, Lines] => {
    const passes = passesAll(nodes, 'member', scope)
    return [key, [...demand(passes), ...(passes && isRequired ? ['required++'] : [])]]
  })
  const loop = [...readOneByName(members), ...eachMember(byKey(cases, undeclared))]
  const required = members.filter(({ isRequired }) => isRequired).length
  if (required === 0) return loop
  return { lines: ['let required = 0', ...loop], verdict: compare('required', '===', required) }
}

/**
 * Refuses early an object that lacks its first required property, where some property may be a fraction. The point is the
 * read by name. When a property that held integers first holds a fraction, V8 marks the older objects as out of date.
 * Only such a read brings one up to date, and a `for...in` loop that has met one that is not stays at half speed.
 */
function readOneByName(members: readonly Member[]): Lines {
  const isNumeric = (node: SchemaNode) =>
    (shapeOf(node).types & (Type.fraction | Type.object)) === Type.fraction
  const first = members.find(({ isRequired }) => isRequired)
  if (!first || !members.some(({ nodes }) => nodes.some(isNumeric))) return []
  return demand(compare(`value[${stringLiteral(first.key)}]`, '!==', 'undefined'))
}

/**
 * Puts the properties into variables, and checks them afterwards: a loop with no call in it is the quicker.
 *
 * Reading them by name is quicker still, but several times slower once the keys have come in many orders. So that is
 * kept for a row, whose properties are all required, when it has just those keys in their order.
 */
function gather(members: readonly Member[], undeclared: Lines, isRow: boolean, scope: CodeScope): Lines {
  const variables = variablesFor(members, scope)
  // A required property that nothing passes would leave the later variables unread.
  if (variables.some(({ test }) => leaves(test))) return demand(false)
  const cases = variables.map(({ key, name }): [string, Lines] => [key, name ? [`${name} = member`] : []])
  const inAnyOrder = [...readOneByName(members), ...eachMember(byKey(cases, undeclared))]
  const byName = variables.flatMap(({ key, name }) => (name ? `${name} = value[${stringLiteral(key)}]` : []))
  return [
    ...variables.flatMap(({ name }) => (name ? `let ${name}: unknown` : [])),
    ...(isRow && byName.length > 1 ? whenInOrder(members, byName, inAnyOrder, scope) : inAnyOrder),
    ...variables.flatMap(({ test }) => test),
  ]
}

/** Reads a wide object by name if it has just the declared keys, in their order. All such have one shape. */
function readRow(members: readonly Member[], undeclared: Lines, scope: CodeScope): Lines {
  const byName = variablesFor(members, scope).map(({ key, name, test }) =>
    name ? [`const ${name} = value[${stringLiteral(key)}]`, ...test] : test,
  )
  const inAnyOrder = walk(members, undeclared, scope)
  const otherwise = 'lines' in inAnyOrder ? [...inAnyOrder.lines, ...demand(inAnyOrder.verdict)] : inAnyOrder
  return whenInOrder(members, sequence(byName), otherwise, scope)
}

/** Runs some statements if the object has just these members, in their order, and others if it has not. */
function whenInOrder(members: readonly Member[], then: Lines, otherwise: Lines, scope: CodeScope): Lines {
  const keys = valueLiteral(members.map(({ key }) => key))
  const chain = scope.constant('keys', `/* @__PURE__ */ keyChain(${keys})`)
  return [...followKeys(chain), ...when(holds('expected.isEnd'), then, otherwise)]
}

/** The check of each property, on a variable that is `undefined` if it is absent. One that is not read has no name. */
function variablesFor(
  members: readonly Member[],
  scope: CodeScope,
): { key: string; name?: string; test: Lines }[] {
  const names = new NameSpace()
  return members.map(({ key, nodes, isRequired }) => {
    // The prefix keeps the name clear of reserved words and of helpers.
    const name = names.claim(`own${pascalCase(key.slice(0, LONGEST_NAME)) || 'Property'}`)
    const passes = passesAll(nodes, name, scope)
    const isAbsent = compare(name, '===', 'undefined')
    const refusesAbsence = nodes.some((node) => !(shapeOf(node).types & Type.other))
    const isMet = isRequired ? all([refusesAbsence || not(isAbsent), passes]) : any([isAbsent, passes])
    return { key, ...(typeof isMet !== 'boolean' && { name }), test: demand(isMet) }
  })
}

function passesAll(nodes: readonly SchemaNode[], name: string, scope: CodeScope): BooleanCode {
  return all(nodes.map((node) => scope.passes(node, child(name, nodes.length === 1))))
}

function checkUndeclared({ patterns, additional }: PropertiesRule, scope: CodeScope): Lines {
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
