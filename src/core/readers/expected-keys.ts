/** One key of a record, in a chain that has them in their usual order. */
class ExpectedKey {
  readonly next: ExpectedKey

  /** @param bit The bit that says that the key is absent, or 0 if it must be there. */
  constructor(
    readonly name: string,
    readonly bit: number,
    next?: ExpectedKey,
  ) {
    this.next = next ?? this
  }
}

export interface ExpectedKeys {
  readonly first: ExpectedKey
  /** The link after the last key. */
  readonly end: ExpectedKey
  readonly count: number
}

/**
 * Chains some keys. The chain ends in links and not in `null`, which spares a test for every key that is read. An
 * object whose extra key happens to have the name of `end` moves past it, and never comes back.
 */
export function expectedKeys(keys: readonly [name: string, bit: number][]): ExpectedKeys {
  const end = new ExpectedKey('', 0, new ExpectedKey('', 0))
  const first = keys.reduceRight((next, [name, bit]) => new ExpectedKey(name, bit, next), end)
  return { first, end, count: keys.length }
}
