// TypeScript does not merge array types. On `A[] & B[]`, methods such as `map` see the items as `A` alone. So where
// several schemas describe one list, its type is written out in full, and put first in the intersection.
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import type { Composition } from './conjunction.js'

/** How many levels of objects are searched for such a list. */
const DEEPEST = 3

/** Whether one schema describes the items of a list, and another says more of them. */
export function hasNarrowedItems(shape: Shape): boolean {
  const items = shape.item(shape.array.prefixLength)
  return items.schemas.some((node) => shapeOf(node).allRules.length < items.allRules.length)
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
  if (hasNarrowedItems(shape)) return true
  return (
    depth > 0 &&
    [...shape.object.declared].some((name) => holdsNarrowedItems(shape.property(name), depth - 1))
  )
}
