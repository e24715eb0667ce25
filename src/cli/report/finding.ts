import type { Position } from '../../node/load-error.js'

/** One thing that the command has to say about a file. */
export interface Finding {
  /** A `failure` is whatever kept a file from being checked. */
  readonly severity: 'error' | 'warning' | 'failure'
  /** The file that the finding points into. It may be a schema that the file being checked refers to. */
  readonly file: string
  readonly position?: Position | undefined
  /** `#` and a JSON Pointer into the document. */
  readonly path?: string | undefined
  /** The schema keyword that failed, or the kind of fault. */
  readonly code: string
  readonly message: string
  /** The URI of the keyword that failed. */
  readonly schemaLocation?: string | undefined
}

/** Orders the findings of one file as its text runs. */
export function byPosition({ position: a }: Finding, { position: b }: Finding): number {
  return (a?.line ?? 0) - (b?.line ?? 0) || (a?.column ?? 0) - (b?.column ?? 0)
}

/** How the check of a file came out. */
export type Status = 'valid' | 'invalid' | 'unchecked' | 'skipped'

/** The files by status, and the warnings in all of them. */
export type Totals = Record<Status | 'warnings', number>

/** One output format. It is told of each file in turn, and holds on to nothing, so that memory stays constant. */
export interface Reporter {
  beginFile?(file: string): void
  finding(finding: Finding): void
  endFile?(file: string, status: Status): void
  finish(totals: Totals, passed: boolean): void
}

/** A number with its noun, as in `1 file` and `2 files`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}

/** The totals as a sentence. */
export function summaryOf({ warnings, valid, invalid, unchecked, skipped }: Totals): string {
  const parts = Object.entries({ valid, invalid, 'not checked': unchecked, skipped })
    .filter(([, number]) => number > 0)
    .map(([status, number]) => `${number} ${status}`)
  const files = count(valid + invalid + unchecked + skipped, 'file')
  return `${files}: ${parts.join(', ')}${warnings > 0 ? `; ${count(warnings, 'warning')}` : ''}.`
}
