import { Type, typeOf } from '../json/types.js'
import type { SchemaNode } from './node.js'
import { planFor } from './plan.js'
import type { Walk } from './walk.js'

/** The verdict walk: whether a value passes a node. It builds no path and no error. */
export function accepts(node: SchemaNode, value: unknown, walk: Walk, depth: number): boolean {
  const type = typeOf(value)
  return (node.settled & type) !== 0 || examine(node, type, value, walk, depth)
}

/** The verdict on a value whose type does not settle it. */
export function examine(node: SchemaNode, type: number, value: unknown, walk: Walk, depth: number): boolean {
  if (depth > 0 && walk.isCarefree) {
    // Each of these two calls meets a single class, so it is direct. The one in `walk.run` meets them all.
    if (type === Type.object && node.objectCheck !== undefined)
      return node.objectCheck.holds(value, walk, depth)
    if (type === Type.array && node.arrayCheck !== undefined) return node.arrayCheck.holds(value, walk, depth)
  }
  const check = node.checks?.[31 - Math.clz32(type)] ?? planFor(node, type)
  if (depth <= 0 && type & (Type.array | Type.object) && !(node.settled & type)) walk.tooDeep()
  return walk.run(check, value, depth)
}
