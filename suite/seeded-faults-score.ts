import { median } from './bench/statistics.js'
import type { SeededFault } from './seeded-faults.js'

/** What a validator made of one seeded fault. */
export interface Outcome {
  fault: SeededFault
  /** The JSON Pointer of each error, in the order reported. */
  places: readonly string[]
}

/** How well errors point at the faults that caused them. */
export interface Score {
  /** The percentage of faults whose first error is at the fault. */
  placed: number
  medianErrors: number
  meanErrors: number
  mostErrors: number
}

/** Whether the first error is at the fault or, for a key, at the object that holds it. */
export function isPlaced({ fault, places: [first] }: Outcome): boolean {
  return first !== undefined && (first === fault.place || first === fault.parent)
}

export function scoreOf(outcomes: readonly Outcome[]): Score {
  const counts = outcomes.map(({ places }) => places.length)
  return {
    placed: (100 * outcomes.filter(isPlaced).length) / outcomes.length,
    medianErrors: median(counts),
    meanErrors: counts.reduce((sum, count) => sum + count, 0) / counts.length,
    mostErrors: counts.reduce((most, count) => Math.max(most, count), 0),
  }
}
