import type { FormattedError } from '../src/entries/index.js'
import { median } from './bench/statistics.js'
import type { SeededFault } from './seeded-faults.js'

/** What a validator made of one seeded fault. */
export interface Outcome {
  fault: SeededFault
  /** The JSON Pointer of each error, in the order reported. */
  places: readonly string[]
  /** The first error's message, if it is to be judged as well. */
  message?: string
}

/** How well errors point at the faults that caused them. */
export interface Score {
  /** The percentage of faults whose first error is at the fault, and says what to do. */
  placed: number
  medianErrors: number
  meanErrors: number
  mostErrors: number
}

/** Messages that leave the reader to study the schema. */
const UNHELPFUL = {
  'a bare count of alternatives':
    /^Matches (none of the|several) alternatives[^.]*\.$|exactly one alternative/,
  'alternatives that read alike': /^Matches several .* Each takes /,
  'schema text': /(match for|match(es)?( the schema)?) (\{|true|false)|passes the schema's/,
}

/** Whether the first error is at the fault or, for a key, at the object that holds it, and is of some help. */
export function isPlaced({ fault, places: [first], message = '' }: Outcome): boolean {
  const isThere = first !== undefined && (first === fault.place || first === fault.parent)
  return isThere && !Object.values(UNHELPFUL).some((pattern) => pattern.test(message))
}

/** What json-assay's messages make of a fault. */
export function outcomeOf(fault: SeededFault, errors: readonly FormattedError[] = []): Outcome {
  return { fault, places: errors.map(({ path }) => path.slice(1)), message: errors[0]?.message }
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
