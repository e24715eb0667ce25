import { Type } from '../../../core/json/types.js'
import { mixed } from '../logic/mixed.js'

/** Which value to take where many would do. It never decides whether there is one. */
export interface Preferences {
  /** The types to try, best first. `isDescribed` says whether the goal has anything to say about one. */
  types(isDescribed: (type: number) => boolean): readonly number[]
  /** The options in the order in which to try them. */
  order<T>(options: readonly T[]): readonly T[]
  /** The first, second and further choices of a string. */
  text(index: number): string
  /** Where to begin among the examples of a format. */
  readonly variant: number
  /** The number to come close to, if it may be anywhere from `low` to `high`. */
  number(low: number, high: number): number
}

const SMALL_FIRST = [
  Type.null,
  Type.boolean,
  Type.integer,
  Type.fraction,
  Type.string,
  Type.array,
  Type.object,
]
const TELLING_FIRST = [Type.object, Type.array, Type.string, Type.integer, Type.fraction, Type.boolean]
const PLAIN_FIRST = [Type.string, Type.integer, Type.fraction, Type.boolean, Type.object, Type.array]

const WORDS =
  'amber birch cedar delta ember fjord grove harbor iris juniper kelp lotus maple north olive pine'.split(' ')

/** For the document that shows a change. */
export const SMALLEST: Preferences = {
  types: () => SMALL_FIRST,
  order: (options) => options,
  text: (index) => (index === 0 ? '' : (index + 9).toString(36)),
  variant: 0,
  number: () => 0,
}

/** For a sample. @param word What a string says, such as the name of its property. */
export function readable(word: string): Preferences {
  return {
    types: (isDescribed) => describedFirst(isDescribed, (types) => types),
    order: (options) => options,
    text: (index) => (index === 0 ? word : `${word}${index + 1}`),
    variant: 0,
    number: () => 1,
  }
}

/** For one value of a sample that has a seed. @param random Gives numbers from 0 up to 1. */
export function varied(random: () => number): Preferences {
  const below = (limit: number): number => Math.floor(random() * limit)
  const order = <T>(options: readonly T[]): T[] =>
    options
      .map((option) => ({ option, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ option }) => option)
  const variant = below(1000)
  return {
    types: (isDescribed) => describedFirst(isDescribed, order),
    order,
    text: (index) => `${WORDS[(variant + index) % WORDS.length]}${index < WORDS.length ? '' : index}`,
    variant,
    number(low, high) {
      const from = high < 0 ? Math.max(low, high - 100) : Math.max(low, 0)
      return from + random() * Math.min(high - from, 100)
    },
  }
}

/** A schema with `properties` and no `type` allows a string too, but is meant for objects. `null` shows the least. */
function describedFirst(
  isDescribed: (type: number) => boolean,
  order: (types: readonly number[]) => readonly number[],
): number[] {
  return [...new Set([...order(TELLING_FIRST.filter(isDescribed)), ...order(PLAIN_FIRST), Type.null])]
}

/** Numbers from 0 up to 1 that depend on the seed alone: a counter, with its bits mixed. */
export function randomFrom(seed: number): () => number {
  let counter = 0
  for (const character of String(seed)) counter = mixed(counter + character.charCodeAt(0))
  return () => mixed(++counter) / 2 ** 32
}
