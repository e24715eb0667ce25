import { sameJson } from './equal.js'
import { Identities, LONGEST_KEY } from './identities.js'

/** Up to this length, comparing every pair is quicker than building a table. */
const SHORT = 16

/** How deep the pairwise comparison looks. A bound keeps cyclic and heavily shared data from trapping it. */
const GLANCE = 4

/**
 * The indexes of the first two items that are equal as JSON, in time that is linear in the size of the array.
 *
 * @param depth How many levels of arrays and objects an item may have.
 * @param limit Its `tooDeep` is called for an item that has more.
 */
export function findDuplicate(
  items: readonly unknown[],
  depth: number,
  limit: { tooDeep(): never },
): [number, number] | undefined {
  if (items.length <= SHORT ? plainlyDistinct(items) : areDistinctWords(items)) return undefined
  const identities = new Identities(() => limit.tooDeep())
  const firstIndexes = new Map<number, number>()
  for (let index = 0; index < items.length; index++) {
    const identity = identities.of(items[index], depth)
    const first = firstIndexes.get(identity)
    if (first !== undefined) return [first, index]
    firstIndexes.set(identity, index)
  }
  return undefined
}

function areDistinctWords(items: readonly unknown[]): boolean {
  const isWord = (item: unknown): boolean => typeof item === 'string' && item.length <= LONGEST_KEY
  return items.every(isWord) && new Set(items).size === items.length
}

function plainlyDistinct(items: readonly unknown[]): boolean {
  for (let later = 1; later < items.length; later++) {
    const item = items[later]
    for (let earlier = 0; earlier < later; earlier++) {
      if (typeof item === 'string' ? item === items[earlier] : sameJson(item, items[earlier], GLANCE))
        return false
    }
  }
  return true
}
