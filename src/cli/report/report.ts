import { messageOf } from '../../node/load-error.js'
import { choice } from '../arguments.js'
import type { ExitCode, Flags, FlagValues } from '../command.js'
import type { Terminal } from '../terminal.js'
import {
  type Counts,
  type Finding,
  type Reporter,
  type Status,
  statusAfter,
  summaryOf,
  type Totals,
  VALIDITY,
} from './finding.js'
import { githubReporter } from './github.js'
import { jsonReporter, jsonSummary } from './json.js'
import { Summary } from './summary.js'
import { textReporter } from './text.js'

/** The options of every command that reports on files. */
export const reportFlags = {
  output: {
    short: 'o',
    value: 'FORMAT',
    help: 'text (the default), json, or github for annotations in GitHub Actions.',
  },
  quiet: { short: 'q', help: 'Show only errors and warnings.' },
} as const satisfies Flags

const REPORTERS = { text: textReporter, json: jsonReporter, github: githubReporter }

/** Passes findings to the chosen output, and works out each file's status and the exit code from them. */
export class RunReport {
  /** The lines of JSON Lines, the documents of YAML streams, and other files. The caller counts, for `--summary`. */
  readonly documents: Counts = { valid: 0, invalid: 0, unchecked: 0, skipped: 0 }
  private readonly totals: Totals = { valid: 0, invalid: 0, unchecked: 0, skipped: 0, warnings: 0 }
  private readonly reporter: Reporter
  private status: Status = 'valid'
  private whySkipped = ''

  constructor(
    { output, quiet = false, summary }: FlagValues<typeof reportFlags> & { readonly summary?: boolean },
    private readonly terminal: Terminal,
    words = VALIDITY,
  ) {
    const format = choice('output', output, ['text', 'json', 'github']) ?? 'text'
    const reporter = REPORTERS[format](terminal, quiet, words)
    this.reporter = summary ? this.summarising(reporter, format === 'json', quiet) : reporter
  }

  /** Reports on one file, to which `check` adds its findings. Whatever it throws costs that file alone. */
  async file(name: string, check: () => unknown): Promise<void> {
    this.status = 'valid'
    this.reporter.beginFile?.(name)
    try {
      await check()
    } catch (error) {
      const message = `The file could not be checked: ${messageOf(error).replace(/\.?$/, '.')}`
      this.add({ severity: 'failure', file: name, code: 'internal', message })
      this.documents.unchecked++
    }
    this.totals[this.status]++
    this.reporter.endFile?.(name, this.status, this.whySkipped)
    await this.terminal.drain()
  }

  add(finding: Finding): void {
    if (finding.severity === 'warning') this.totals.warnings++
    this.status = statusAfter(this.status, finding)
    this.reporter.finding(finding)
  }

  /**
   * Says that there is nothing to check in the current file.
   *
   * @param reason What follows "skipped, as".
   */
  skip(reason: string): void {
    if (this.status === 'valid') this.status = 'skipped'
    this.whySkipped = reason
  }

  /** Counts files as skipped that are not worth a line each, such as the source code in a folder. */
  passOver(count: number): void {
    this.totals.skipped += count
  }

  /**
   * Ends the output. A run in which no file was checked does not pass.
   *
   * @param ifNothingChecked The cause of such a run, or what to do about it.
   */
  finish(ifNothingChecked = 'Each was left out.'): ExitCode {
    const { valid, invalid, unchecked } = this.totals
    const nothingChecked = valid + invalid + unchecked === 0
    const code = unchecked > 0 || nothingChecked ? 2 : invalid > 0 ? 1 : 0
    this.reporter.finish(this.totals, code === 0)
    if (nothingChecked) this.terminal.err(`assay: No file was checked. ${ifNothingChecked}\n`)
    return code
  }

  /** Holds all output back until the end, and then gives each kind of fault once. */
  private summarising(reporter: Reporter, isJson: boolean, quiet: boolean): Reporter {
    const { terminal, documents } = this
    const summary = new Summary()
    return {
      finding: (finding) => summary.add(finding),
      finish(totals, passed) {
        if (isJson) return terminal.out(jsonSummary(summary.faults(), documents, totals, passed))
        for (const fault of summary.faults()) reporter.finding(fault)
        if (!quiet) terminal.out(`${summaryOf(documents, 'document')}\n`)
        reporter.finish(totals, passed)
      },
    }
  }
}
