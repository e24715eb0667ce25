import type { Walk } from '../graph/walk.js'
import type { JsonObject } from '../json/types.js'
import type { ExpectedKeys } from './expected-keys.js'
import type { Places, Test } from './field.js'

/** A property of a record. It is passed over when all of its `bits` are among those of the absent keys. */
export interface RecordField {
  readonly name: string
  readonly test: Test
  readonly bits: number
}

/** @param absent The bits of the keys that the object lacks, where another reader has been through the keys. */
export type RecordTest = (object: JsonObject, walk: Walk, depth: number, absent?: number) => boolean

/**
 * Reads records: objects that have the same keys in the same order, but for a few that may be absent. It reads each
 * value by name, which is the quickest way, but which would also find what is inherited or not enumerable. So it first
 * confirms that the object's keys are the expected ones. The build copies this function: see `stock.ts`.
 *
 * @param keys It is `null` in the `rest` of another reader, which has confirmed them.
 * @param rest Reads the fields that have no place here.
 * @param otherwise Takes an object that has other keys, or another order.
 */
export function recordReader(
  keys: ExpectedKeys | null,
  [a, b, c, d, e, f, g, h]: Places<RecordField>,
  rest: RecordTest | null,
  otherwise: Test<JsonObject>,
): RecordTest {
  return (object, walk, depth, known) => {
    let absent = 0
    if (keys === null) absent = known ?? 0
    else {
      let expected = keys.first
      for (const key in object) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
        if (!Object.prototype.hasOwnProperty.call(object, key)) break
        for (; expected.name !== key; expected = expected.next) {
          if (expected.bit === 0) return otherwise(object, walk, depth)
          absent |= expected.bit
        }
        expected = expected.next
      }
      for (; expected !== keys.end; expected = expected.next) {
        if (expected.bit === 0) return otherwise(object, walk, depth)
        absent |= expected.bit
      }
      walk.steps += keys.count
    }
    const inner = depth - 1
    return (
      ((absent & a.bits) === a.bits || a.test(object[a.name], walk, inner) === true) &&
      ((absent & b.bits) === b.bits || b.test(object[b.name], walk, inner) === true) &&
      ((absent & c.bits) === c.bits || c.test(object[c.name], walk, inner) === true) &&
      ((absent & d.bits) === d.bits || d.test(object[d.name], walk, inner) === true) &&
      ((absent & e.bits) === e.bits || e.test(object[e.name], walk, inner) === true) &&
      ((absent & f.bits) === f.bits || f.test(object[f.name], walk, inner) === true) &&
      ((absent & g.bits) === g.bits || g.test(object[g.name], walk, inner) === true) &&
      ((absent & h.bits) === h.bits || h.test(object[h.name], walk, inner) === true) &&
      (rest === null || rest(object, walk, depth, absent))
    )
  }
}
