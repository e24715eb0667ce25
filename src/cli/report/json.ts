import { printable } from '../../core/json/printable.js'
import type { Terminal } from '../terminal.js'
import type { Finding, Reporter } from './finding.js'

/** Output for programs: one JSON object, written as the errors come. */
export function jsonReporter(terminal: Terminal): Reporter {
  let files = 0
  let errors = 0
  /** Only `assay check` warns, and it holds its whole input anyway. */
  let warnings: string[] = []
  const item = (text: string, index: number) => `${index > 0 ? ',' : ''}\n    ${text}`
  const close = (count: number) => (count > 0 ? '\n  ]' : ']')
  return {
    beginFile(file) {
      terminal.out(`${files++ > 0 ? ',' : '{"files":['}\n  {"file":${toJson(file)},"errors":[`)
      errors = 0
      warnings = []
    },
    finding(finding) {
      if (finding.severity === 'warning') warnings.push(describe(finding))
      else terminal.out(item(describe(finding), errors++))
    },
    endFile(_, status) {
      const list = `[${warnings.map(item).join('')}${close(warnings.length)}`
      terminal.out(`${close(errors)},"warnings":${list},"status":"${status}"}`)
    },
    finish({ skipped }, passed) {
      const count = skipped > 0 ? `"skipped":${skipped},` : ''
      terminal.out(`${files > 0 ? '\n' : '{"files":['}],${count}"valid":${passed}}\n`)
    },
  }
}

function describe({ file, position, path, code, message, schemaLocation }: Finding): string {
  return toJson({ file, line: position?.line, column: position?.column, path, code, message, schemaLocation })
}

/** JSON leaves C1 controls and bidi marks as they are. Their escapes mean the same and are safe to print. */
function toJson(value: unknown): string {
  return printable(JSON.stringify(value))
}
