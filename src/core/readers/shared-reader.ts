import type { ObjectCheck } from '../checks/object-check.js'
import { accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import type { JsonObject } from '../json/types.js'

/**
 * The `holds` of the checks of objects that are in use, but have no reader of their own. It is a quarter quicker than
 * the general path because V8 reads values by position in a `for...in` loop, until that loop has met an object that is
 * stored as a hash table.
 */
export function sharedReader(this: ObjectCheck, object: JsonObject, walk: Walk, depth: number): boolean {
  if (--this.countdown < 0) this.offer(object, walk)
  const { other } = this
  const inner = depth - 1
  let previous = other
  let missing = this.required.length
  walk.steps += this.size
  for (const key in object) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
    if (!Object.prototype.hasOwnProperty.call(object, key)) break
    const value = object[key]
    // Keys mostly come in the order that they had the last time, which saves looking them up.
    let member = previous.next
    if (member.name === key) previous = member
    else {
      member = this.members?.get(key) ?? other
      if (member === other) walk.steps++
      else previous = previous.next = member
    }
    if (value === undefined) {
      if (member.weight > 0) return refuse(object, walk)
      continue
    }
    missing -= member.weight
    if (member.node !== undefined && !accepts(member.node, value, walk, inner)) return refuse(object, walk)
  }
  return missing === 0
}

/** The engine has listed all the keys before the loop began, so even those after a failure count as work. */
function refuse(object: JsonObject, walk: Walk): false {
  for (const _ in object) walk.steps++
  return false
}
