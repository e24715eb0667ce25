/** Bounds the cost of one suggestion, whatever the size of the enum or the object. */
export const MAX_CANDIDATES = 1000
const MAX_LENGTH = 100

/** The candidate that `word` is most likely a misspelling of. Case and word separators count for nothing. */
export function closest(word: unknown, candidates: readonly unknown[]): string | undefined {
  if (typeof word !== 'string' || word.length > MAX_LENGTH || candidates.length === 0) return undefined
  const letters = lettersOf(word)
  let best: string | undefined
  let fewest = 3
  for (let index = 0; index < candidates.length && index < MAX_CANDIDATES; index++) {
    const candidate = candidates[index]
    if (typeof candidate !== 'string' || Math.abs(candidate.length - word.length) > 4) continue
    // A word that is on the list is spelt correctly, whatever else is wrong with it.
    if (candidate === word) return undefined
    // An edit brings in one letter at most, and takes one away at most.
    const own = lettersOf(candidate)
    if (hasOverTwo(letters & ~own) || hasOverTwo(own & ~letters)) continue
    const typed = fold(word)
    const meant = fold(candidate)
    const length = Math.max(typed.length, meant.length)
    const tolerated = length > 7 ? 2 : length > 2 || typed === `${meant[1]}${meant[0]}` ? 1 : 0
    for (let edits = 0; edits <= tolerated && edits < fewest; edits++) {
      // Another number is another version or size, not a slip of the hand.
      if (
        within(typed, meant, edits) &&
        (edits === 0 || !/\d/.test(typed) || unnumbered(typed) !== unnumbered(meant))
      ) {
        best = candidate
        fewest = edits
      }
    }
  }
  return best
}

/** A bit for each of the letters from a to z that a word has. */
function lettersOf(word: string): number {
  let letters = 0
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index) | 32
    if (code > 96 && code < 123) letters |= 1 << code
  }
  return letters
}

/** Whether more than two bits are set. Each step clears the lowest. */
function hasOverTwo(bits: number): boolean {
  const withoutOne = bits & (bits - 1)
  return (withoutOne & (withoutOne - 1)) !== 0
}

function fold(word: string): string {
  return /[^a-z]/.test(word) ? word.toLowerCase().replace(/[-_ ]/g, '') : word
}

function unnumbered(word: string): string {
  return word.replace(/\d+/g, '0')
}

/** Whether so many insertions, deletions, replacements or swaps turn `a` from `i` on into `b` from `j` on. */
function within(a: string, b: string, edits: number, i = 0, j = 0): boolean {
  while (i < a.length && a[i] === b[j]) {
    i++
    j++
  }
  if (i >= a.length && j >= b.length) return true
  return (
    edits > 0 &&
    (within(a, b, edits - 1, i + 1, j + 1) ||
      within(a, b, edits - 1, i + 1, j) ||
      within(a, b, edits - 1, i, j + 1) ||
      (a[i] === b[j + 1] && a[i + 1] === b[j] && within(a, b, edits - 1, i + 2, j + 2)))
  )
}
