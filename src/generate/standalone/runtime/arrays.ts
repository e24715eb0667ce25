import { findDuplicate } from '../../../core/json/duplicates.js'
import { sameJson } from '../../../core/json/equal.js'
import { walk } from './memory.js'

/** Whether a value is equal, as JSON, to one in a list. */
export function isAmong(value: unknown, allowed: readonly unknown[]): boolean {
  return allowed.some((candidate) => sameJson(candidate, value))
}

/** The indexes of the first two items that are equal. `depth` is how many levels an item may have. */
export function duplicatesIn(items: readonly unknown[], depth: number): [number, number] | undefined {
  return items.length < 2 ? undefined : findDuplicate(items, depth, walk)
}

/** How many items pass a test. Counting stops at `enough`. */
export function countMatches(
  items: readonly unknown[],
  matches: (item: unknown) => boolean,
  enough: number = items.length,
): number {
  let count = 0
  for (let index = 0; index < items.length && count < enough; index++) {
    if (matches(items[index])) count++
  }
  return count
}
