import type { JsonObject } from '../json/types.js'
import type { Places, PropertySlot, Test } from './field.js'

/**
 * Reads objects key by key, so it suits those whose keys vary, or come in any order. The build copies this function:
 * see `stock.ts`. The parts of its fields come in lists apart, as that makes for the shortest code to copy.
 *
 * @param fieldOf Finds the field of a key that has no place of its own.
 * @param required How many properties are required.
 */
export function keyReader(
  [name1, name2, name3, name4, name5, name6, name7, name8]: Places<string>,
  [test1, test2, test3, test4, test5, test6, test7, test8]: Places<Test>,
  [weight1, weight2, weight3, weight4, weight5, weight6, weight7, weight8]: Places<number>,
  fieldOf: (key: string) => PropertySlot,
  required: number,
): Test<JsonObject> {
  return (object, walk, depth) => {
    const inner = depth - 1
    let missing = required
    let holds = true
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
      if (!Object.prototype.hasOwnProperty.call(object, key)) break
      // The engine has listed all the keys already, so even those after a failure count as work.
      walk.steps++
      if (!holds) continue
      const value = object[key]
      if (key === name1) {
        holds = test1(value, walk, inner)
        missing -= weight1
      } else if (key === name2) {
        holds = test2(value, walk, inner)
        missing -= weight2
      } else if (key === name3) {
        holds = test3(value, walk, inner)
        missing -= weight3
      } else if (key === name4) {
        holds = test4(value, walk, inner)
        missing -= weight4
      } else if (key === name5) {
        holds = test5(value, walk, inner)
        missing -= weight5
      } else if (key === name6) {
        holds = test6(value, walk, inner)
        missing -= weight6
      } else if (key === name7) {
        holds = test7(value, walk, inner)
        missing -= weight7
      } else if (key === name8) {
        holds = test8(value, walk, inner)
        missing -= weight8
      } else {
        const field = fieldOf(key)
        holds = field.test(value, walk, inner)
        missing -= field.weight
      }
    }
    return holds && missing === 0
  }
}
