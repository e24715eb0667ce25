import { canonicalScalar } from '../../../core/json/equal.js'
import { Type, typeOf } from '../../../core/json/types.js'
import type { EnumRule } from '../../../core/keywords/enum.js'
import type { FalseRule } from '../../../core/keywords/false.js'
import type { TypeRule } from '../../../core/keywords/type.js'
import { valueLiteral } from '../../syntax.js'
import { any, type BooleanCode, compare, holds, not } from '../code/condition.js'
import { type Lines, when } from '../code/statements.js'
import { typeTest } from '../code/type-test.js'
import type { CodeScope, Keyword, Variable } from './keyword.js'
import { failure, literal, VALUE } from './phrases.js'

/** Up to this many scalars, comparing with each is quicker than asking a set. */
const MOST_COMPARED = 8

/** The schema `false`. */
export const never: Keyword<FalseRule> = {
  check: () => false,
  explain: () => failure('false', {}, { step: '' }),
}

/** `type`. */
export const type: Keyword<TypeRule> = {
  isSimple: true,
  check: (rule, _scope, subject) => hasType(rule, subject),
  explain: (rule) => when(not(hasType(rule, VALUE)), wrongType(rule)),
}

/** Whether a value passes `type`. Only the `possible` types are tested for. */
export function hasType(rule: TypeRule, { name, types }: Variable, possible: number = Type.any): BooleanCode {
  const mayBeFile = rule.takesFiles && (types & possible & Type.object) !== 0
  return any([typeTest(name, rule.allowed & possible, types), mayBeFile && holds(`isFile(${name})`)])
}

/** Yields the error of `type`. */
export function wrongType({ names }: TypeRule): Lines {
  return failure('type', { expected: valueLiteral(names), actual: 'typeName(value)' })
}

/** `enum` and `const`. */
export const enumeration: Keyword<EnumRule> = {
  isSimple: true,
  check: ({ values }, scope, subject) => isOneOf(values, scope, subject),
  explain: ({ keyword, values }, scope) =>
    when(
      not(isOneOf(values, scope, VALUE)),
      keyword === 'enum'
        ? failure('enum', { allowed: literal(scope, 'allowed', values) })
        : failure('const', { expected: literal(scope, 'expected', values[0]) }),
    ),
}

/** Whether a value is equal to one in a list. */
export function isOneOf(
  values: readonly unknown[],
  scope: CodeScope,
  { name, types }: Variable,
): BooleanCode {
  const candidates = values.filter((value) => typeOf(value) & types)
  const containers = candidates.filter(isContainer)
  const scalars = [...new Set(candidates.filter((value) => !isContainer(value)).map(canonicalScalar))]
  // A bigint may stand for an integer.
  const operand = (value: unknown): string =>
    typeOf(value) === Type.integer ? `canonicalScalar(${name})` : name
  const inSet = (): BooleanCode => {
    const set = scope.constant('values', `/* @__PURE__ */ new Set<unknown>(${valueLiteral(scalars)})`)
    return holds(`${set}.has(${operand(scalars.find((value) => typeOf(value) === Type.integer))})`)
  }
  return any([
    scalars.length > MOST_COMPARED || scalars.some(Number.isNaN)
      ? inSet()
      : any(scalars.map((value) => compare(operand(value), '===', valueLiteral(value)))),
    containers.length > 0 && holds(`isAmong(${name}, ${literal(scope, 'containers', containers)})`),
  ])
}

function isContainer(value: unknown): boolean {
  return typeof value === 'object' && value !== null
}
