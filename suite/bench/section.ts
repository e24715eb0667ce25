import type { ContenderName } from './contenders.js'
import type { Results } from './results.js'

/** What the command line chose. */
export interface Settings {
  rounds: number
  /** The configuration sets. */
  sets: string[]
  /** The sets of request bodies. */
  payloads: string[]
  /** The rows of the `payloads` section. */
  rows: string[]
  /** The configuration sets that a process also holds and runs while it is timed on payloads. */
  mix: string[]
  /** Matches the `caller: request` of each hostile request that is to run. */
  requests: RegExp
  /** Those of a section's contenders that are to run. */
  chosen(...names: ContenderName[]): ContenderName[]
  /** Adds a panel to the chart, if one is being drawn. */
  plot(title: string, results: Results): void
}

/** A measured figure and the most that it should be. A figure of `NaN` was not measured in this run. */
export interface Target {
  measure: string
  value: number
  limit: number
  unit?: string
}

/** One topic of the benchmark. It prints its tables and returns its targets. */
export type Section = (settings: Settings) => Promise<Target[]>
