import { shorten } from '../../core/errors/quote.js'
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
  /** The property that it is about, as the schema names it. It tells apart the faults that share a keyword. */
  readonly property?: string | undefined
  /** A document that shows it, as one line of JSON. */
  readonly example?: string | undefined
  /** In a summary: how many faults of its kind there are, of which this is the first. */
  readonly count?: number
}

/** Orders the findings of one file as its text runs. */
export function byPosition({ position: a }: Finding, { position: b }: Finding): number {
  return (a?.line ?? 0) - (b?.line ?? 0) || (a?.column ?? 0) - (b?.column ?? 0)
}

/** How the check of a file came out. */
export type Status = 'valid' | 'invalid' | 'unchecked' | 'skipped'

/** How many files or documents have each status. */
export type Counts = Record<Status, number>

/** The files by status, and the warnings in all of them. */
export type Totals = Counts & { warnings: number }

/** One output format. It is told of each file in turn, and holds on to nothing, so that memory stays constant. */
export interface Reporter {
  beginFile?(file: string): void
  finding(finding: Finding): void
  /** @param reason Why the file was skipped, if it was. */
  endFile?(file: string, status: Status, reason: string): void
  finish(totals: Totals, passed: boolean): void
}

/** A number with its noun, as in `1 file` and `2 files`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}

/** The status of a file or document once a finding is added to it. What could not be checked wins over an error. */
export function statusAfter(status: Status, { severity }: Finding): Status {
  if (severity === 'failure') return 'unchecked'
  return severity === 'error' && status !== 'unchecked' ? 'invalid' : status
}

export function totalOf({ valid, invalid, unchecked, skipped }: Counts): number {
  return valid + invalid + unchecked + skipped
}

/** What people are told of a file that has no error, and of one that has. */
export type StatusWords = Readonly<Record<'valid' | 'invalid', string>>

export const VALIDITY: StatusWords = { valid: 'valid', invalid: 'invalid' }

/** The totals as a sentence. */
export function summaryOf(counts: Counts & { warnings?: number }, noun = 'file', words = VALIDITY): string {
  const { warnings = 0, valid, invalid, unchecked, skipped } = counts
  const parts = Object.entries({
    [words.valid]: valid,
    [words.invalid]: invalid,
    'not checked': unchecked,
    skipped,
  })
    .filter(([, number]) => number > 0)
    .map(([status, number]) => `${number} ${status}`)
  const list = parts.length > 0 ? `: ${parts.join(', ')}` : ''
  return `${count(totalOf(counts), noun)}${list}${warnings > 0 ? `; ${count(warnings, 'warning')}` : ''}.`
}

/** What follows the message of a finding in a summary. */
export function timesOf(finding: Finding): string {
  return finding.count === undefined ? '' : ` [${count(finding.count, 'time')}]`
}

/** The characters of an example that are shown to people. */
const LONGEST_EXAMPLE = 1000

/** The sentence that gives the example of a finding, or nothing. */
export function exampleOf({ example }: Finding): string {
  if (example === undefined) return ''
  const rest = example.length > LONGEST_EXAMPLE ? ' (--output json has all of it)' : ''
  return `Example: ${shorten(example, LONGEST_EXAMPLE)}${rest}`
}
