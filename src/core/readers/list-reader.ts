import type { Test } from './field.js'

/** Reads arrays that have one schema for every item. The build copies this function: see `stock.ts`. */
export function listReader(test: Test, fewest: number, most: number): Test<readonly unknown[]> {
  return (array, walk, depth) => {
    const { length } = array
    if (length < fewest || length > most) return false
    walk.steps += length
    for (let index = 0; index < length; index++) {
      if (test(array[index], walk, depth - 1) !== true) return false
    }
    return true
  }
}
