/** One key of a record, in a chain that has them in their usual order. */
export class ExpectedKey {
  readonly next: ExpectedKey
  /** How many keys there are, from this one on. */
  readonly count: number

  /**
   * @param bit The bit that says that the key is absent, or 0 if it must be there.
   * @param left The bits of all the keys from this one on, or -1 if an object must not end before this key.
   */
  constructor(
    readonly name: string,
    readonly bit: number,
    readonly left: number,
    next?: ExpectedKey,
  ) {
    this.next = next ?? this
    this.count = next ? next.count + 1 : -1
  }
}

/**
 * Chains some keys. The chain ends in links and not in `null`, which spares a test for every key that is read. An
 * object whose extra key happens to have the name of the end moves past it, to a link where no object may end.
 */
export function expectedKeys(keys: readonly [name: string, bit: number][]): ExpectedKey {
  const end = new ExpectedKey('', 0, 0, new ExpectedKey('', 0, -1))
  return keys.reduceRight(
    (next, [name, bit]) => new ExpectedKey(name, bit, bit === 0 ? -1 : bit | next.left, next),
    end,
  )
}
