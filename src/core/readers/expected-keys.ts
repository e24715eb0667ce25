/** One key of a record, in a chain that has them in their usual order. */
export class ExpectedKey {
  readonly next: ExpectedKey
  /** How many keys there are, from this one on. The two links that end a chain are not counted. */
  readonly count: number

  /**
   * @param bit The bit that says that the key is absent, or 0 if it must be there.
   * @param left The bits of the keys that an object lacks if it ends before this key, or -1 if it must not end there.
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
 * Chains some keys. The chain ends in a link named `''` and not in `null`, which spares a test for every key that is
 * read. An object that really has a further key `''` moves past that link, so a second one follows, where none may end.
 */
export function expectedKeys(keys: readonly [name: string, bit: number][]): ExpectedKey {
  const end = new ExpectedKey('', 0, 0, new ExpectedKey('', 0, -1))
  return keys.reduceRight(
    (next, [name, bit]) => new ExpectedKey(name, bit, bit === 0 ? -1 : bit | next.left, next),
    end,
  )
}
