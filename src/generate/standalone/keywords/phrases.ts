import type { KeywordParams } from '../../../core/errors/raw.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { isObject, Type } from '../../../core/json/types.js'
import { list, stringLiteral, valueLiteral } from '../../syntax.js'
import { type all, type BooleanCode, holds } from '../code/condition.js'
import { plainTest, regexExpression } from '../code/patterns.js'
import { indent, type Lines } from '../code/statements.js'
import type { CodeScope, Variable } from './keyword.js'

/** A literal longer than this gets a name. */
const LONGEST_IN_PLACE = 24

/** An object literal longer than this takes several lines, as it is mostly the last of a few arguments. */
const LONGEST_RECORD = 56

/** TypeScript runs out of stack on a chain of a thousand or so operands. */
const MOST_OPERANDS = 200

/** The value of a function, before anything is known of it. */
export const VALUE: Variable = { name: 'value', types: Type.any, level: 0, isFresh: true }

/** A property or item of the value. */
export function child(name: string, isFresh = true): Variable {
  return { name, types: Type.any, level: 1, isFresh }
}

/** The same value, after a test that may have narrowed it. */
export function narrowed(subject: Variable, types: number = subject.types): Variable {
  return { ...subject, types, isFresh: false }
}

/** An object literal whose members are expressions. */
export function record(members: Readonly<Record<string, string | number | undefined>>): string {
  const written = Object.entries(members).flatMap(([name, value]) => {
    if (value === undefined) return []
    return name === value ? name : `${name}: ${value}`
  })
  const line = `{ ${written.join(', ')} }`
  if (written.length === 0) return '{}'
  if (line.length <= LONGEST_RECORD && !line.includes('\n')) return line
  return ['{', ...indent(written.map((member) => `${member},`)), '}'].join('\n')
}

/** An array literal whose items are expressions. */
export function array(items: readonly string[]): string {
  return list(
    '[',
    items.map((item) => item.replaceAll('\n', '\n  ')),
    ']',
  )
}

/** A JSON value as an expression: itself if it is short, and otherwise a constant. */
export function literal(scope: CodeScope, role: string, value: unknown): string {
  const text = valueLiteral(value)
  if (text.length <= LONGEST_IN_PLACE) return text
  if (isObject(value)) return scope.constant(role, text, 'unknown')
  // Without a type, TypeScript would work out a union of all the items.
  const isMixed = Array.isArray(value) && value.some((item) => typeof item !== 'string')
  return scope.constant(role, text, isMixed ? 'readonly unknown[]' : undefined)
}

/** Yields the error of a keyword. */
export function failure<K extends keyof KeywordParams>(
  keyword: K,
  params: Readonly<Record<keyof KeywordParams[K], string | number | undefined>>,
  { place = 'at', step = `/${keyword}` }: { place?: string; step?: string } = {},
): Lines {
  const rest = step === `/${keyword}` ? '' : `, ${stringLiteral(step)}`
  return [`yield fail(${place}, '${keyword}', ${record(params)}${rest})`]
}

/** The place of a subschema, from a place at the schema that holds it. */
export function placeOf(scope: CodeScope, { site }: SchemaNode, from = 'at'): string {
  const uri = site.uri === scope.node.site.uri + site.step ? '' : `, ${stringLiteral(site.uri)}`
  return `into(${from}, ${stringLiteral(site.step)}${uri})`
}

/** Yields the errors of a subschema. */
export function descend(scope: CodeScope, node: SchemaNode | undefined, from = 'at'): Lines {
  const errors = node && scope.errors(node, placeOf(scope, node, from))
  return errors ? [`yield* ${errors}`] : []
}

/** Joins conditions with `all` or `any`. If there are very many, they must be on `value`, and go into groups. */
export function joined(scope: CodeScope, join: typeof all, conditions: readonly BooleanCode[]): BooleanCode {
  if (conditions.length <= MOST_OPERANDS) return join(conditions)
  const groups: BooleanCode[] = []
  for (let start = 0; start < conditions.length; start += MOST_OPERANDS) {
    groups.push(scope.apart(join(conditions.slice(start, start + MOST_OPERANDS))))
  }
  return join(groups)
}

/** The name of a pattern's RegExp. */
export function regexOf(scope: CodeScope, source: string): string {
  return scope.constant('pattern', regexExpression(source))
}

/** Whether a string matches a pattern. */
export function matches(scope: CodeScope, source: string, name: string): BooleanCode {
  return plainTest(source, name) ?? holds(`${regexOf(scope, source)}.test(${name})`)
}

/** Whether the value has a property. */
export function has(property: string): BooleanCode {
  return holds(`hasProperty(value, ${stringLiteral(property)})`)
}
