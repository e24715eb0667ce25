import { Type } from '../../core/json/types.js'
import { isIndex } from './indexes.js'
import type { Target } from './target.js'

const DOT = 0x2e
const BRACKET = 0x5b

/** Whether a key may be a nested name. */
export function isNestedName(key: string): boolean {
  return nextStepIn(key, 0) < key.length
}

/** Where the next dot or opening bracket is, or else the end of the name. */
function nextStepIn(name: string, from: number): number {
  for (let index = from; index < name.length; index++) {
    const code = name.charCodeAt(index)
    if (code === DOT || code === BRACKET) return index
  }
  return name.length
}

/**
 * The key that some steps begin with, and how many characters spell it. A step is in brackets, or after a dot, whose
 * meaning a target has a say in. What is neither is a key as a whole, so that nothing is passed over.
 */
export function firstStepOf(steps: string, target: Target | undefined): { key: string; length: number } {
  if (steps[0] === '.') {
    const key = target ? headOf(steps.slice(1), target) : steps.slice(1, nextStepIn(steps, 1))
    return { key, length: key.length + 1 }
  }
  const length = steps[0] === '[' ? steps.indexOf(']') + 1 : 0
  const key = steps.slice(1, length - 1)
  const isStep = length > 0 && !key.includes('[') && nextStepIn(steps, length) === length
  return isStep ? { key, length } : { key: steps, length: steps.length }
}

/** The property that a key belongs to, which is the key itself unless it is a nested name. */
function headOf(key: string, target: Target): string {
  if (key.length <= target.longestName && target.names.has(key)) return key
  for (let end = Math.min(key.length - 1, target.longestName); end > 0; end--) {
    if ((key[end] === '[' || key[end] === '.') && target.names.has(key.slice(0, end)))
      return key.slice(0, end)
  }
  // Any text may be a key of a map, so it is a nested name only where the map's values call for one.
  if (!isNestedName(key) || (target.property(key)?.types ?? 0) & Type.string) return key
  const end = nextStepIn(key, 0)
  const first = key.slice(0, end)
  if (key[end] === '.' && leadsInto(target.property(first), key.slice(end + 1, nextStepIn(key, end + 1))))
    return first
  const bracket = key.indexOf('[', end)
  const head = bracket < 0 ? key : key.slice(0, bracket)
  return (target.property(head)?.types ?? 0) & (Type.object | Type.array) ? head : key
}

/** Whether a value under a target could have a member of some name. */
function leadsInto(target: Target | undefined, name: string): boolean {
  if (!target) return false
  if (target.types & Type.array && isIndex(name)) return true
  return (target.types & Type.object) !== 0 && (target.isFreeForm || target.property(name) !== undefined)
}
