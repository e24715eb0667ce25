import type { Generation } from '../../generate/generation.js'
import { summaryOf } from '../repairs.js'
import { withFlags } from '../report/advice.js'
import { failureOf, placeOf } from '../report/failure.js'
import type { Finding } from '../report/finding.js'
import { printFailure } from '../report/text.js'
import type { Terminal } from '../terminal.js'

/** What the command was asked for. */
interface RunDetails {
  /** The first input, for an error that has no place of its own. */
  readonly file: string
  readonly patch: string | undefined
  readonly lenient: boolean
  readonly quiet: boolean
}

/** Prints the warnings of a run, a line each, and then its errors. */
export async function printProblems(
  { warnings, repairs, loader }: Generation,
  errors: readonly unknown[],
  { file, patch, lenient, quiet }: RunDetails,
  terminal: Terminal,
): Promise<void> {
  if (!(lenient && quiet)) for (const line of summaryOf(repairs(), lenient)) terminal.warn(line)
  // The loader can give lines only in a file that it has read. Without them the pointer must do.
  if (patch !== undefined && warnings.length + errors.length > 0) await loader.prepare(patch).catch(() => {})
  for (const { place, message, advice = [] } of warnings) {
    const { position, ...where } = await placeOf(place, loader)
    const line = position && { ...position, lineText: '' }
    printFailure(
      {
        severity: 'warning',
        code: 'generate',
        ...where,
        position: line,
        message: withFlags(message, advice),
      },
      terminal,
    )
  }
  // A syntax error is met once by each reference to its file.
  const failures = new Map<string, Finding>()
  for (const error of errors) {
    const failure = await failureOf(error, file, loader)
    failures.set(JSON.stringify(failure), failure)
  }
  for (const failure of failures.values()) printFailure(failure, terminal)
}
