import { Type } from '../json/types.js'
import type { SchemaNode } from './node.js'
import { planFor, plannedFor } from './plan.js'
import type { Walk } from './walk.js'

/** The verdict on a shorter string is never worth remembering. */
export const LONG_TEXT = 4096

/**
 * The verdict walk: whether a value passes a node. It builds no path and no error.
 *
 * It is `typeOf` spelt out, so that each branch can call the one class that fuses for its type directly, where
 * `walk.run` meets them all. Test a value's type only once on this path: V8 hoists a test that two branches share,
 * and every value then pays for it.
 */
export function accepts(node: SchemaNode, value: unknown, walk: Walk, depth: number): boolean {
  let type: number
  if (typeof value === 'string') {
    type = Type.string
    if (node.settled & type) return true
    if (node.stringCheck !== undefined && value.length < LONG_TEXT)
      return node.stringCheck.holds(value, walk, depth)
  } else if (typeof value === 'number') {
    type = Number.isInteger(value) ? Type.integer : Number.isFinite(value) ? Type.fraction : Type.other
    if (node.settled & type) return true
    const range = type === Type.integer ? node.integerCheck : node.fractionCheck
    if (range !== undefined && type !== Type.other)
      return (value > range.low && value < range.high) || range.holds(value, walk, depth)
  } else if (value === null) {
    type = Type.null
    if (node.settled & type) return true
  } else if (typeof value === 'object') {
    type = Array.isArray(value) ? Type.array : Type.object
    if (node.settled & type) return true
    const check = type === Type.array ? node.arrayCheck : node.objectCheck
    if (check !== undefined && depth > 0 && walk.isCarefree) return check.holds(value, walk, depth)
  } else {
    type = typeof value === 'boolean' ? Type.boolean : typeof value === 'bigint' ? Type.integer : Type.other
    if (node.settled & type) return true
  }
  return examine(node, type, value, walk, depth)
}

function examine(node: SchemaNode, type: number, value: unknown, walk: Walk, depth: number): boolean {
  const check = plannedFor(node, type) ?? planFor(node, type)
  if (depth <= 0 && type & (Type.array | Type.object) && !(node.settled & type)) walk.tooDeep()
  if (type === Type.object && node.countdown > 0 && --node.countdown === 0)
    node.objectCheck ??= walk.replan?.(check)
  return walk.run(check, value, depth)
}
