import type { Walk } from '../graph/walk.js'
import type { JsonObject } from '../json/types.js'
import type { ExpectedKey } from './expected-keys.js'
import type { Places, Test } from './field.js'

/** @param absent The bits of the keys that the object lacks, where another reader has been through the keys. */
export type RecordTest = (object: JsonObject, walk: Walk, depth: number, absent?: number) => boolean

/**
 * Reads records: objects that have the same keys in the same order, but for a few that may be absent. It reads each
 * value by name, which is the quickest way, but which would also find what is inherited or not enumerable. So it first
 * confirms that the object's keys are the expected ones. The build copies this function: see `stock.ts`.
 *
 * A field is a name, a test, and the bit that says that it is absent. They come in lists apart, as that makes for the
 * shortest code to copy.
 *
 * @param keys It is `null` in the `rest` of another reader, which has confirmed them.
 * @param rest Reads the fields that have no place here.
 * @param otherwise Takes an object that has other keys, or another order.
 */
export function recordReader(
  keys: ExpectedKey | null,
  [name1, name2, name3, name4, name5, name6, name7, name8]: Places<string>,
  [test1, test2, test3, test4, test5, test6, test7, test8]: Places<Test>,
  [bit1, bit2, bit3, bit4, bit5, bit6, bit7, bit8]: Places<number>,
  rest: RecordTest | null,
  otherwise: Test<JsonObject>,
): RecordTest {
  return (object, walk, depth, known) => {
    // The places that are left over have the lowest bit.
    let absent = 1
    if (keys === null) absent |= known ?? 0
    else {
      let expected = keys
      for (const key in object) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
        if (!Object.prototype.hasOwnProperty.call(object, key)) break
        for (; expected.name !== key; expected = expected.next) {
          if (expected.bit === 0) return otherwise(object, walk, depth)
          absent |= expected.bit
        }
        expected = expected.next
      }
      if (expected.left !== 0) {
        if (expected.left < 0) return otherwise(object, walk, depth)
        absent |= expected.left
      }
      walk.steps += keys.count
    }
    const inner = depth - 1
    if (!(absent & bit1 || test1(object[name1], walk, inner))) return false
    if (!(absent & bit2 || test2(object[name2], walk, inner))) return false
    if (!(absent & bit3 || test3(object[name3], walk, inner))) return false
    if (!(absent & bit4 || test4(object[name4], walk, inner))) return false
    if (!(absent & bit5 || test5(object[name5], walk, inner))) return false
    if (!(absent & bit6 || test6(object[name6], walk, inner))) return false
    if (!(absent & bit7 || test7(object[name7], walk, inner))) return false
    if (!(absent & bit8 || test8(object[name8], walk, inner))) return false
    return rest === null || rest(object, walk, depth, absent)
  }
}
