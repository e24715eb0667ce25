import { Type } from '../../core/json/types.js'
import { isIndex } from './indexes.js'
import type { Mould } from './mould.js'

/** The property that a key belongs to, which is the key itself unless it is a nested name. */
export function headOf(key: string, mould: Mould): string {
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
