import { keysOf, setProperty } from '../json/properties.js'
import { type JsonObject, Type } from '../json/types.js'
import { gathered } from './fields.js'
import { addTo } from './form.js'
import { isIndex } from './indexes.js'
import type { Mould } from './mould.js'

/** An object of the input, whose keys may be nested names. */
export class Nesting {
  private readonly keys: readonly string[]
  /** Branches that gather the same keys get the same value, or recursive unions would take exponential time. */
  private readonly made = new Map<string, unknown>()

  constructor(private readonly object: JsonObject) {
    this.keys = keysOf(object)
  }

  /** The object with each nested name put under the property that it begins with. */
  under(mould: Mould): JsonObject {
    const { keys, object, made } = this
    const heads = keys.map((key) => headOf(key, mould))
    if (heads.every((head, index) => head === keys[index])) return object
    const groups = new Map<string, { index: number; key: string }[]>()
    for (const [index, key] of keys.entries()) addTo(groups, heads[index] ?? key, { index, key })

    const nested = {}
    for (const [head, members] of groups) {
      const id = `${head.length}:${members.map(({ index }) => index)}`
      if (!made.has(id))
        made.set(id, gathered(members.map(({ key }) => [key.slice(head.length), object[key]])))
      setProperty(nested, head, made.get(id))
    }
    return nested
  }
}

/** The property that a key belongs to, which is the key itself unless it is a nested name. */
function headOf(key: string, mould: Mould): string {
  if (mould.names.has(key)) return key
  for (let end = Math.min(key.length - 1, mould.longestName); end > 0; end--) {
    if ((key[end] === '[' || key[end] === '.') && mould.names.has(key.slice(0, end))) return key.slice(0, end)
  }
  // Any text may be a key of a map, so it is a nested name only where the map's values call for one.
  if (!/[.[]/.test(key) || (mould.property(key)?.types ?? 0) & Type.string) return key
  const [, first = '', next] = /^([^.[]*)(?:\.([^.[]*))?/.exec(key) ?? []
  if (next !== undefined && leadsInto(mould.property(first), next)) return first
  const [head = key] = key.split('[', 1)
  return (mould.property(head)?.types ?? 0) & (Type.object | Type.array) ? head : key
}

/** Whether a value under a mould could have a member of some name. */
function leadsInto(mould: Mould | undefined, name: string): boolean {
  if (!mould) return false
  if (mould.types & Type.array && isIndex(name)) return true
  return (mould.types & Type.object) !== 0 && (mould.isFreeForm || mould.property(name) !== undefined)
}
