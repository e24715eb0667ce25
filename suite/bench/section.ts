import type { ContenderName } from './contenders.js'

/** What the command line chose. */
export interface Settings {
  rounds: number
  sets: string[]
  /** Those of a section's contenders that are to run. */
  chosen(...names: ContenderName[]): ContenderName[]
  /** Where to draw the chart, if anywhere. */
  chart: string | undefined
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
