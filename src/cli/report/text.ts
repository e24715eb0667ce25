import { printable } from '../../core/json/printable.js'
import type { Paint, Terminal } from '../terminal.js'
import { excerptOf } from './excerpt.js'
import {
  exampleOf,
  type Finding,
  type Reporter,
  type StatusWords,
  summaryOf,
  timesOf,
  totalOf,
} from './finding.js'

/** Output for people. What could not be checked goes to standard error. */
export function textReporter(terminal: Terminal, quiet: boolean, words: StatusWords): Reporter {
  const paint = terminal.paint('stdout')
  return {
    finding(finding) {
      if (finding.severity === 'failure') printFailure(finding, terminal)
      else terminal.out(render(finding, paint))
    },
    endFile(file, status, reason) {
      if (quiet) return
      if (status === 'valid') terminal.out(`${printable(file)}: ${paint('green', words.valid)}\n`)
      if (status === 'skipped')
        terminal.out(`${printable(file)}: ${paint('dim', printable(`skipped, as ${reason}`))}\n`)
    },
    finish(totals) {
      if (!quiet && totalOf(totals) > 1) terminal.out(`${paint('bold', summaryOf(totals, 'file', words))}\n`)
    },
  }
}

/** Shows a finding on standard error, for a command whose standard output is its product. */
export function printFailure(finding: Finding, terminal: Terminal): void {
  terminal.err(render(finding, terminal.paint('stderr')))
}

function render(finding: Finding, paint: Paint): string {
  const { severity, file, position, path, message } = finding
  const colour = severity === 'warning' ? 'yellow' : 'red'
  const place = position ? `${file}:${position.line}:${position.column}` : file
  const label = paint(colour, severity === 'warning' ? 'warning:' : 'error:')
  const pointer = path && path !== '#' ? ` ${paint('dim', `(at ${printable(path)})`)}` : ''
  const times = finding.count ? paint('bold', timesOf(finding)) : ''
  const heading = `${paint('bold', `${printable(place)}:`)} ${label} ${printable(message)}${pointer}${times}\n`
  const example = finding.example === undefined ? '' : `     ${exampleOf(finding)}\n`
  if (!position?.lineText) return heading + example

  const { text, indent, width } = excerptOf(position)
  const number = String(position.line).padStart(4)
  const source = `${paint('dim', `${number} |`)} ${text}\n`
  const marker = `${paint('dim', `${' '.repeat(number.length)} |`)} ${' '.repeat(indent)}${paint(colour, '^'.repeat(width))}\n`
  return heading + source + marker + example
}
