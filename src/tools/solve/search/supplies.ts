import { isObject } from '../../../core/json/types.js'
import type { Formula } from '../logic/formula.js'
import type { Found, Searcher } from './outcome.js'

/** So many values are searched for one by one, which gives the plainest. */
const FEW = 8

/** A series of variants is given up after so many in a row that will not do. */
const MAX_MISSES = 40

/**
 * Every value of which a formula holds, each once. To search for one takes longer with each that is to be left out, so
 * after the first few it tries variants of the last.
 *
 * @param find Gives a value of which a formula holds, or `undefined` if it has none.
 */
export function* valuesOf(
  formula: Formula,
  searcher: Searcher,
  find: (goal: Formula) => Found | undefined,
): Generator<unknown> {
  const { logic } = searcher
  const given = new Map<number, unknown>()
  const next = (): Found | undefined => find(logic.and([formula, logic.not(logic.among(given.values()))]))
  for (let outcome = next(); outcome; outcome = next()) {
    given.set(logic.identityOf(outcome.value), outcome.value)
    yield outcome.value
    for (const variant of given.size < FEW ? [] : variantsOf(outcome.value)) {
      for (let index = 1, misses = 0; misses < MAX_MISSES; index++) {
        const value = variant(index)
        const isNew = !given.has(logic.identityOf(value))
        logic.steps.spend(4)
        misses = searcher.holds(formula, value) ? 0 : misses + 1
        if (!isNew || misses > 0) continue
        given.set(logic.identityOf(value), value)
        yield value
      }
    }
  }
}

/** For each string and each number in a value, a way to make endlessly many values that differ in it. */
function variantsOf(value: unknown): ((index: number) => unknown)[] {
  if (typeof value === 'string') return [(index) => `${value}${index}`]
  if (typeof value === 'number') return Math.abs(value) < 2 ** 40 ? [(index) => value + index] : []
  if (Array.isArray(value)) {
    return value.flatMap((item, at) =>
      variantsOf(item).map((variant) => (index: number) => [
        ...value.slice(0, at),
        variant(index),
        ...value.slice(at + 1),
      ]),
    )
  }
  return Object.entries(isObject(value) ? value : {}).flatMap(([name, member]) =>
    variantsOf(member).map((variant) => (index: number) => ({ ...Object(value), [name]: variant(index) })),
  )
}
