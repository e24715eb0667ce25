/** V8 reads a property by name in one step from objects with up to this many sets of keys. Beyond that, it searches. */
const MOST_KEY_SETS = 4

/** The keys that records have, in their order. */
export interface KeyOrder {
  readonly keys: readonly string[]
  /** Those that some of the records lack. */
  readonly optional: readonly string[]
}

/**
 * The one order that the keys of some objects are in, if they are records.
 *
 * @param samples The keys of each object.
 */
export function commonOrder(samples: readonly (readonly string[])[]): KeyOrder | undefined {
  const usual = byFrequency(samples, (keys) => JSON.stringify(keys))
  if (usual.length > MOST_KEY_SETS) return undefined
  let order: string[] = []
  for (const keys of usual) order = merged(order, keys)
  if (new Set(order).size < order.length) return undefined
  return { keys: order, optional: order.filter((key) => usual.some((keys) => !keys.includes(key))) }
}

/** One of each kind of item, the most frequent first. */
export function byFrequency<T>(items: readonly T[], kindOf: (item: T) => string): T[] {
  const kinds = new Map<string, { item: T; count: number }>()
  for (const item of items) {
    const kind = kindOf(item)
    kinds.set(kind, { item, count: (kinds.get(kind)?.count ?? 0) + 1 })
  }
  return [...kinds.values()].sort((a, b) => b.count - a.count).map(({ item }) => item)
}

/** A list that has two others in it, each in its order. Where the orders conflict, it has a key twice. */
function merged(first: readonly string[], second: readonly string[]): string[] {
  const result: string[] = []
  let taken = 0
  for (const key of second) {
    const index = first.indexOf(key, taken)
    if (index < 0) result.push(key)
    else {
      result.push(...first.slice(taken, index + 1))
      taken = index + 1
    }
  }
  return [...result, ...first.slice(taken)]
}
