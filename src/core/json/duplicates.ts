import { type Meter, sameJson } from './equal.js'
import { Hashes, type HashingCall } from './hashes.js'

/** Up to this length, comparing every pair is quicker than building a table. */
const SHORT = 16

/** How deep the pairwise comparison looks. A bound keeps cyclic and heavily shared data from trapping it. */
const GLANCE = 4

/** After this many steps the pairwise comparison gives way to hashing, which reads each item only once. */
const MOST_GLANCING_STEPS = 1000

/** Longer strings are hashed by length alone in V8, which would make a `Set` of them quadratic. */
const LONGEST_WORD = 8000

/**
 * The indexes of the first two items that are equal as JSON. All the arrays of one call together take time that is
 * linear in the size of the data, however they are nested.
 *
 * @param depth How many levels of arrays and objects an item may have.
 */
export function findDuplicate(
  items: readonly unknown[],
  depth: number,
  call: HashingCall,
): [number, number] | undefined {
  if (items.length <= SHORT ? plainlyDistinct(items, call) : areDistinctWords(items)) return undefined
  call.hashes ??= new Hashes(call)
  return call.hashes.repeats(items, depth).next().value
}

function areDistinctWords(items: readonly unknown[]): boolean {
  const isWord = (item: unknown): boolean => typeof item === 'string' && item.length <= LONGEST_WORD
  return items.every(isWord) && new Set(items).size === items.length
}

function plainlyDistinct(items: readonly unknown[], meter: Meter): boolean {
  const lastStep = meter.steps + MOST_GLANCING_STEPS
  for (let later = 1; later < items.length; later++) {
    const item = items[later]
    for (let earlier = 0; earlier < later; earlier++) {
      if (typeof item === 'string') {
        if (item === items[earlier]) return false
      } else if (meter.steps > lastStep || sameJson(item, items[earlier], GLANCE, meter)) return false
    }
  }
  return true
}
