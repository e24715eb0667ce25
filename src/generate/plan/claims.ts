/** Something that needs a name of its own. */
export interface Claimant {
  /** The names that it would take, the best first. The last must be one that no other wants. They are read once. */
  readonly wishes: Iterable<string>
  /** When several want a name at once, one with a lower rank than all the others gets it. */
  readonly rank: number
  /** The wish that says all of where it is. Having nothing to add to it, it gets it before others of its rank. */
  readonly fullName?: string | undefined
  /** The name as its author wrote it. Between `User` and `user`, that name goes to the one that is spelt so. */
  readonly spelling?: string | undefined
}

/**
 * Gives each claimant a different name. Equals that want the same name all go on to their next wish, so the
 * outcome does not depend on their order.
 *
 * @param taken The names that are out of the question, as `fold` gives them. The new ones are added.
 * @param fold Gives names that count as the same one the same form.
 */
export function settle<T extends Claimant>(
  claimants: readonly T[],
  taken: Set<string>,
  fold = (name: string): string => name,
): Map<T, string> {
  const names = new Map(claimants.map((claimant) => [claimant, '']))
  let waiting = claimants.map((claimant) => ({ claimant, wishes: distinct(claimant.wishes) }))
  while (waiting.length > 0) {
    const contests = new Map<string, { name: string; rank: number; winner: T | undefined }>()
    for (const { claimant, wishes } of waiting) {
      const name = wishes.next().value
      const best = contests.get(fold(name))
      const rank = rankFor(claimant, name)
      if (!best || rank < best.rank) contests.set(fold(name), { name, rank, winner: claimant })
      else if (rank === best.rank) best.winner = undefined
    }
    for (const [key, { name, winner }] of contests) {
      if (!winner || taken.has(key)) continue
      taken.add(key)
      names.set(winner, name)
    }
    waiting = waiting.filter(({ claimant }) => names.get(claimant) === '')
  }
  return names
}

/** Nearly every claimant gets its first wish, so the later ones are worked out only when they are needed. */
function* distinct(wishes: Iterable<string>): Generator<string, never> {
  const seen = new Set<string>()
  for (const wish of wishes) {
    if (wish !== '' && !seen.has(wish)) yield wish
    seen.add(wish)
  }
  throw new Error(`No name is left after ${[...seen].join(', ')}.`)
}

/** A claimant's rank, with what breaks a tie over one name as its lesser digits. */
function rankFor({ rank, fullName, spelling }: Claimant, name: string): number {
  return rank * 4 + (name === fullName ? 0 : 2) + (name === spelling ? 0 : 1)
}

/** A claimant with each of its names changed in the same way. */
export function renamed<T extends Claimant>(claimant: T, change: (name: string) => string): T {
  const { wishes, fullName, spelling } = claimant
  function* changed(): Generator<string> {
    for (const wish of wishes) yield change(wish)
  }
  return {
    ...claimant,
    wishes: changed(),
    fullName: fullName && change(fullName),
    spelling: spelling && change(spelling),
  }
}
