import type { JsonObject } from '../json/types.js'
import type { Field, Places, Test } from './field.js'

/**
 * Reads objects key by key, so it suits those whose keys vary, or come in any order. The build copies this function:
 * see `stock.ts`.
 *
 * @param fieldOf Finds the field of a key that has no place of its own.
 * @param required How many properties are required.
 */
export function keyReader(
  [a, b, c, d, e, f, g, h]: Places<Field>,
  fieldOf: (key: string) => Field,
  required: number,
): Test<JsonObject> {
  return (object, walk, depth) => {
    const inner = depth - 1
    let missing = required
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
      if (!Object.prototype.hasOwnProperty.call(object, key)) break
      walk.steps++
      const value = object[key]
      let field: Field | false
      if (key === a.name) field = a.test(value, walk, inner) && a
      else if (key === b.name) field = b.test(value, walk, inner) && b
      else if (key === c.name) field = c.test(value, walk, inner) && c
      else if (key === d.name) field = d.test(value, walk, inner) && d
      else if (key === e.name) field = e.test(value, walk, inner) && e
      else if (key === f.name) field = f.test(value, walk, inner) && f
      else if (key === g.name) field = g.test(value, walk, inner) && g
      else if (key === h.name) field = h.test(value, walk, inner) && h
      else {
        field = fieldOf(key)
        if (!field.test(value, walk, inner)) return false
      }
      if (field === false) return false
      missing -= field.weight
    }
    return missing === 0
  }
}
