import { stepsOfText } from '../../../core/graph/budget.js'
import type { Letter } from '../regular/alphabet.js'
import { directText } from '../regular/direct.js'
import { Product } from '../regular/product.js'
import { shortestText } from '../regular/shortest.js'
import {
  countsLeftBy,
  excludedBy,
  found,
  IMPOSSIBLE,
  type Literal,
  literalsOf,
  type Outcome,
  type Searcher,
  unknown,
} from './outcome.js'
import type { Preferences } from './preferences.js'

/** No example has a longer string. It is just enough to go past the common limit of 16 MB. */
const LONGEST_TEXT = 2 ** 24 + 1

/** Before a search for a text longer than this, it is worth asking whether there is any text at all. */
const LONG_TEXT = 256

/** The steps after which any text will do in place of the shortest, and those that the search for one gets. */
const STEPS_FOR_SHORTEST = 200_000
const STEPS_FOR_ANY = 1_000_000

/** A string of which all the literals hold, but for the opaque ones. */
export function findString(
  literals: readonly Literal[],
  searcher: Searcher,
  preferences: Preferences,
): Outcome {
  const { steps } = searcher.logic
  const { min, max } = countsLeftBy(literalsOf(literals, 'length'))
  if (min > max) return IMPOSSIBLE
  const excluded = new Set(excludedBy(literals).map(String))
  const transparent = literals.filter(({ atom }) => atom.kind !== 'opaque')
  const holdOf = (text: string, some: readonly Literal[]): boolean =>
    some.every(({ atom, isTrue }) => searcher.holds(atom, text) === isTrue)
  const fits = (text: string): boolean => !excluded.has(text) && holdOf(text, transparent)

  if (min <= LONGEST_TEXT) {
    for (const text of suggestions(literals, preferences, excluded.size + 1, min, max)) {
      steps.spend(1 + stepsOfText(text))
      if (fits(text)) return found(text)
    }
  }

  const tracks = literalsOf(literals, 'matches').map(({ atom, isTrue }) => ({
    automaton: atom.automaton,
    mustMatch: isTrue,
  }))
  const alphabet = searcher.alphabets.of(
    tracks.flatMap(({ automaton }) => automaton.sets),
    new Set([...excluded].flatMap((text) => Array.from(text, (character) => character.codePointAt(0) ?? 0))),
  )
  const product = new Product(tracks, excluded, alphabet, steps)
  if (min > LONG_TEXT && !lettersBetween(LONG_TEXT, max, product)) return IMPOSSIBLE
  if (min > LONGEST_TEXT) return unknown(`An example would be a string of ${min} characters`)
  const letters = lettersBetween(min, max, product)
  if (!letters) return IMPOSSIBLE
  // A sample that wants a word is not served by the empty string.
  const shown =
    (letters.length === 0 && preferences.text(0) !== '' && lettersBetween(1, max, product)) || letters
  const spelled = (pick: (letter: Letter, index: number) => number | undefined): string =>
    shown.map((letter, index) => String.fromCodePoint(pick(letter, index) ?? letter[0])).join('')
  const text = spelled((letter) => preferences.order(letter)[0])
  if (transparent.length < literals.length) {
    // An opaque test may tell apart what the automata do not, as when it refuses a character twice in a row.
    const texts = [text, spelled((letter, index) => letter[index % letter.length])]
    const passing = texts.find((each) => fits(each) && holdOf(each, literals))
    if (passing !== undefined) return found(passing)
  }
  return fits(text) ? found(text) : unknown('An example would need halves of surrogate pairs side by side')
}

/** The letters of a text, the shortest if that is quick to find, or `undefined` if there is none. */
function lettersBetween(min: number, max: number, product: Product): Letter[] | undefined {
  const { steps } = product
  const quick = steps.ifWithin(STEPS_FOR_SHORTEST + min, () => ({ letters: shortestText(product, min, max) }))
  if (quick) return quick.letters
  return steps.ifWithin(STEPS_FOR_ANY, () => directText(product, min, max)) ?? shortestText(product, min, max)
}

/** Texts that read better than what a search would find: the examples of formats, and plain words. */
function* suggestions(
  literals: readonly Literal[],
  preferences: Preferences,
  count: number,
  min: number,
  max: number,
): Generator<string> {
  for (const { atom, isTrue } of literals) {
    const examples = isTrue && 'examples' in atom ? atom.examples : undefined
    for (let index = 0; examples && index < count; index++)
      yield examples(preferences.variant + index).padEnd(min, 'a')
  }
  for (let index = 0; index < count; index++) {
    const word = preferences.text(index)
    yield word.padEnd(min, word || 'a').slice(0, max)
  }
}
