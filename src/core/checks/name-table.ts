/** A look-up among more names of one length than this is quicker in a `Map`. */
const LONGEST_CHAIN = 6

interface NameLink<T> {
  readonly name: string
  readonly value: T
  readonly next: NameLink<T> | undefined
}

/**
 * A `Map` from property names, for the hottest look-up of the verdict walk. A schema has few names of any one
 * length, and engines compare property names by address, so most look-ups take a comparison or two and no call.
 */
export class NameTable<T> {
  private readonly chains: (NameLink<T> | undefined)[]
  private readonly crowded: ReadonlyMap<string, T> | undefined = undefined

  constructor(entries: ReadonlyMap<string, T>) {
    const size = entries.size > 4 ? 32 : 8
    const lengths = new Array<number>(size).fill(0)
    this.chains = lengths.map(() => undefined)
    for (const [name, value] of entries) {
      const index = name.length & (size - 1)
      lengths[index] = (lengths[index] ?? 0) + 1
      this.chains[index] = { name, value, next: this.chains[index] }
    }
    if (Math.max(...lengths) > LONGEST_CHAIN) [this.crowded, this.chains] = [entries, []]
  }

  get(name: string): T | undefined {
    if (this.crowded !== undefined) return this.crowded.get(name)
    let link = this.chains[name.length & (this.chains.length - 1)]
    while (link !== undefined && link.name !== name) link = link.next
    return link?.value
  }
}
