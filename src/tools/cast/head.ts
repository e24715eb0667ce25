import { Type } from '../../core/json/types.js'
import { isIndex } from './indexes.js'
import type { Target } from './target.js'

/** Whether a key may be a nested name. */
export function isNestedName(key: string): boolean {
  return /[.[]/.test(key)
}

/** The property that a key belongs to, which is the key itself unless it is a nested name. */
export function headOf(key: string, target: Target): string {
  if (key.length <= target.longestName && target.names.has(key)) return key
  for (let end = Math.min(key.length - 1, target.longestName); end > 0; end--) {
    if ((key[end] === '[' || key[end] === '.') && target.names.has(key.slice(0, end)))
      return key.slice(0, end)
  }
  // Any text may be a key of a map, so it is a nested name only where the map's values call for one.
  if (!isNestedName(key) || (target.property(key)?.types ?? 0) & Type.string) return key
  const [, first = '', next] = /^([^.[]*)(?:\.([^.[]*))?/.exec(key) ?? []
  if (next !== undefined && leadsInto(target.property(first), next)) return first
  const [head = key] = key.split('[', 1)
  return (target.property(head)?.types ?? 0) & (Type.object | Type.array) ? head : key
}

/** Whether a value under a target could have a member of some name. */
function leadsInto(target: Target | undefined, name: string): boolean {
  if (!target) return false
  if (target.types & Type.array && isIndex(name)) return true
  return (target.types & Type.object) !== 0 && (target.isFreeForm || target.property(name) !== undefined)
}
