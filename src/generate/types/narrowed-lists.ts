// TypeScript does not merge array types. On `A[] & B[]`, methods such as `map` see the items as `A` alone. So where
// several schemas describe one list, its type is written out in full, and put first in the intersection.
import type { SchemaNode } from '../../core/graph/node.js'
import { Type } from '../../core/json/types.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import type { Composition } from './composition.js'

/** How many levels of objects are searched for such a list. */
const DEEPEST = 3

/**
 * Whether one schema describes a list, and another says more of its items.
 *
 * @param members The shapes that each give the value a type of their own.
 */
export function hasNarrowedItems(shape: Shape, members: readonly Shape[]): boolean {
  const items = itemsOf(shape)
  if (items.allRules.length === 0) return false
  const saysLess = (node: SchemaNode): boolean => shapeOf(node).allRules.length < items.allRules.length
  return items.schemas.some(saysLess) || members.some(isListOfAnything)
}

/** Such a schema is typed `unknown[]`. */
function isListOfAnything(shape: Shape): boolean {
  const { declaredTypes } = shape
  return (
    declaredTypes !== Type.any && (declaredTypes & Type.array) !== 0 && itemsOf(shape).schemas.length === 0
  )
}

function itemsOf(shape: Shape): Shape {
  return shape.item(shape.array.prefixLength)
}

/** The properties that hold a narrowed list, and that several members of the intersection declare. */
export function propertiesWithNarrowedItems({ own, bases, whole }: Composition): string[] {
  const seen = new Set<string>()
  const shared = new Set<string>()
  for (const name of [own, ...bases].flatMap((member) => [...member.object.declared])) {
    if (seen.has(name)) shared.add(name)
    seen.add(name)
  }
  return [...shared].filter((name) => holdsNarrowedItems(whole.property(name), DEEPEST))
}

function holdsNarrowedItems(shape: Shape, depth: number): boolean {
  if (shape.schemas.length < 2) return false
  const members = shape.schemas.map((node) => shapeOf(node))
  if (hasNarrowedItems(shape, members)) return true
  return (
    depth > 0 &&
    [...shape.object.declared].some((name) => holdsNarrowedItems(shape.property(name), depth - 1))
  )
}
