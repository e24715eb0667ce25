import { resolve } from 'node:path'
import { printable } from '../../core/json/printable.js'
import { isFile } from '../../node/location.js'
import { pathFrom, repositoryOf, withSlashes } from '../../node/repository.js'
import type { Terminal } from '../terminal.js'
import { exampleOf, type Reporter, type StatusWords, summaryOf, timesOf } from './finding.js'

/** Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request. */
export function githubReporter(terminal: Terminal, quiet: boolean, words: StatusWords): Reporter {
  const root = checkoutOf(terminal.host.env.GITHUB_WORKSPACE)
  const annotated = (file: string) => (root && isFile(file) && pathFrom(root, file)) || withSlashes(file)
  return {
    finding(finding) {
      const { severity, file, position, path, code, message } = finding
      const properties = {
        file: annotated(file),
        ...(position && {
          line: position.line,
          col: position.column,
          endColumn: position.column + Math.max(position.length - 1, 0),
        }),
        title: path ? `${code} at ${path}` : code,
      }
      const list = Object.entries(properties).map(
        ([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
      )
      const level = severity === 'warning' ? 'warning' : 'error'
      const text = [message + timesOf(finding), exampleOf(finding)].filter(Boolean).join('\n')
      terminal.out(`::${level} ${list.join(',')}::${escaped(text, /[%\r\n]/g)}\n`)
    },
    finish(totals) {
      if (!quiet) terminal.out(`${summaryOf(totals, 'file', words)}\n`)
    },
  }
}

/** GitHub looks for a file from the top of the checkout, which is the workspace unless it lies in a folder of that. */
function checkoutOf(workspace: string | undefined): string | undefined {
  const repository = repositoryOf('.')
  if (!workspace) return repository
  const isBelow =
    repository && pathFrom(workspace, repository) && repositoryOf(workspace) !== resolve(workspace)
  return isBelow ? repository : workspace
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent))
}
