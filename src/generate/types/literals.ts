import { isObject } from '../../core/json/types.js'
import { stringLiteral } from '../syntax.js'
import { atom, mapOf, NEVER, type TypeExpression, union } from './expression.js'

/** The type whose only value is this one. */
export function literalType(value: unknown): TypeExpression {
  if (Array.isArray(value))
    return { kind: 'array', prefix: value.map(literalType), required: value.length, rest: NEVER }
  if (isObject(value)) {
    const members = Object.keys(value).map((key) => ({
      key,
      type: literalType(value[key]),
      isOptional: false,
    }))
    return members.length > 0 ? { kind: 'object', members, indexes: [] } : mapOf(NEVER)
  }
  if (typeof value === 'string') return atom(stringLiteral(value), 'string')
  if (typeof value === 'bigint') {
    const asNumber = Number(value)
    return union([atom(`${value}n`), Number.isFinite(asNumber) ? literalType(asNumber) : NEVER])
  }
  if (typeof value === 'number' && !Number.isFinite(value)) return NEVER
  return atom(String(value), typeof value)
}
