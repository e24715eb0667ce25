import type { Steps } from '../logic/steps.js'

/** The different things that could fill a place. Each is looked for only when those before it are taken. */
export class Supply<T> {
  private readonly known: T[] = []

  constructor(private readonly source: Iterator<T>) {}

  at(index: number): T | undefined {
    if (index === this.known.length) {
      const next = this.source.next()
      if (!next.done) this.known.push(next.value)
    }
    return this.known[index]
  }
}

/**
 * One thing from each supply, no two with the same key, or `undefined` if that cannot be done. It is a matching by
 * augmenting paths: a place whose supply is used up takes a thing from another, which then looks further.
 */
export function distinctFrom<T>(
  supplies: readonly Supply<T>[],
  keyOf: (thing: T) => unknown,
  steps: Steps,
): T[] | undefined {
  const chosen: T[] = []
  const holders = new Map<unknown, number>()
  /** For each supply, how many of its first things are taken. What is taken once stays taken, by someone. */
  const taken = new Map<Supply<T>, number>()

  function give(place: number, thing: T): true {
    holders.set(keyOf(thing), place)
    chosen[place] = thing
    return true
  }

  function fill(place: number, asked: Set<Supply<T>>): boolean {
    const supply = supplies[place]
    if (!supply || asked.has(supply)) return false
    asked.add(supply)
    let count = taken.get(supply) ?? 0
    for (let thing = supply.at(count); thing !== undefined; thing = supply.at(count)) {
      steps.spend()
      taken.set(supply, ++count)
      if (!holders.has(keyOf(thing))) return give(place, thing)
    }
    for (let index = 0; index < count; index++) {
      steps.spend()
      const thing = supply.at(index)
      const holder = thing === undefined ? undefined : holders.get(keyOf(thing))
      if (thing !== undefined && holder !== undefined && fill(holder, asked)) return give(place, thing)
    }
    return false
  }

  return supplies.every((_, place) => fill(place, new Set())) ? chosen : undefined
}
