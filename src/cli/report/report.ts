import { choice } from '../arguments.js'
import type { ExitCode, Flags, FlagValues } from '../command.js'
import type { Terminal } from '../terminal.js'
import type { Finding, Reporter, Status, Totals } from './finding.js'
import { githubReporter } from './github.js'
import { jsonReporter } from './json.js'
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

/** Passes findings to the chosen output, and works out each file's status and the exit code from them. */
export class Report {
  private readonly totals: Totals = { valid: 0, invalid: 0, unchecked: 0, skipped: 0, warnings: 0 }
  private readonly reporter: Reporter
  private status: Status = 'valid'

  constructor(
    { output, quiet = false }: FlagValues<typeof reportFlags>,
    private readonly terminal: Terminal,
  ) {
    const reporters = { text: textReporter, json: jsonReporter, github: githubReporter }
    this.reporter = reporters[choice('output', output, ['text', 'json', 'github']) ?? 'text'](terminal, quiet)
  }

  /** Reports on one file. `check` adds its findings, and returns `'skipped'` if there was nothing to check. */
  async file(name: string, check: () => unknown): Promise<void> {
    this.status = 'valid'
    this.reporter.beginFile?.(name)
    if ((await check()) === 'skipped' && this.status === 'valid') this.status = 'skipped'
    this.totals[this.status]++
    this.reporter.endFile?.(name, this.status)
    await this.terminal.drain()
  }

  add(finding: Finding): void {
    if (finding.severity === 'warning') this.totals.warnings++
    else if (finding.severity === 'failure') this.status = 'unchecked'
    else if (this.status === 'valid') this.status = 'invalid'
    this.reporter.finding(finding)
  }

  /** Counts files as skipped that are not worth a line each, such as the source code in a folder. */
  passOver(count: number): void {
    this.totals.skipped += count
  }

  /** Ends the output. A run in which no file was checked does not pass. */
  finish(): ExitCode {
    const { valid, invalid, unchecked } = this.totals
    const nothingChecked = valid + invalid + unchecked === 0
    const code = unchecked > 0 || nothingChecked ? 2 : invalid > 0 ? 1 : 0
    this.reporter.finish(this.totals, code === 0)
    if (nothingChecked)
      this.terminal.err(
        'assay: No file was checked. Name a schema with --schema, or a catalog with --catalog.\n',
      )
    return code
  }
}
