import type { ObjectCheck } from '../checks/object-check.js'
import type { accepts as Accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import type { JsonObject } from '../json/types.js'

/**
 * Makes a `holds` that any number of checks can share, for those that are in use and have no reader of their own. It is
 * quicker than the general path because V8 reads values by position in a `for...in` loop, but only until that loop has
 * met an object that is stored as a hash table. So there are several copies, and such an object spoils only one: see
 * `stock.ts`.
 */
export function sharedReader(accepts: typeof Accepts): ObjectCheck['holds'] {
  return function (this: ObjectCheck, object: JsonObject, walk: Walk, depth: number): boolean {
    if (--this.countdown < 0) this.offer(object, walk)
    const { other } = this
    const inner = depth - 1
    let previous = other
    let missing = this.required.length
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
      if (!Object.prototype.hasOwnProperty.call(object, key)) break
      walk.steps++
      const value = object[key]
      let member = previous.next
      if (member.name === key) previous = member
      else {
        member = this.members?.get(key) ?? other
        if (member !== other) previous = previous.next = member
      }
      if (value === undefined) {
        if (member.weight > 0) return false
      } else if (member.node !== undefined && !accepts(member.node, value, walk, inner)) return false
      missing -= member.weight
    }
    return missing === 0
  }
}
