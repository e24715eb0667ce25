import { printable } from '../../core/json/printable.js'
import type { Terminal } from '../terminal.js'
import type { Counts, Finding, Reporter, Totals } from './finding.js'

/** A file's warnings wait in memory until its errors end, and a million lines may each have one. */
const MAX_WARNINGS = 10_000

/** Output for programs: one JSON object, written as the errors come. */
export function jsonReporter(terminal: Terminal): Reporter {
  let files = 0
  let errors = 0
  let warnings: string[] = []
  let moreWarnings = 0
  const item = (text: string, index: number) => `${index > 0 ? ',' : ''}\n    ${text}`
  const close = (count: number) => (count > 0 ? '\n  ]' : ']')
  return {
    beginFile(file) {
      terminal.out(`${files++ > 0 ? ',' : '{"files":['}\n  {"file":${toJson(file)},"errors":[`)
      errors = 0
      warnings = []
      moreWarnings = 0
    },
    finding(finding) {
      if (finding.severity !== 'warning') terminal.out(item(describe(finding), errors++))
      else if (warnings.length < MAX_WARNINGS) warnings.push(describe(finding))
      else moreWarnings++
    },
    endFile(_, status) {
      const list = `[${warnings.map(item).join('')}${close(warnings.length)}`
      const more = moreWarnings > 0 ? `"moreWarnings":${moreWarnings},` : ''
      terminal.out(`${close(errors)},"warnings":${list},${more}"status":"${status}"}`)
    },
    finish({ skipped }, passed) {
      const count = skipped > 0 ? `"skipped":${skipped},` : ''
      terminal.out(`${files > 0 ? '\n' : '{"files":['}],${count}"valid":${passed}}\n`)
    },
  }
}

/** What `--summary` gives in place of the list of files. */
export function jsonSummary(
  faults: readonly Finding[],
  documents: Counts,
  totals: Totals,
  passed: boolean,
): string {
  const { warnings: _, ...files } = totals
  const list = faults.map(
    (fault) => `\n  ${toJson({ count: fault.count, severity: fault.severity, ...fieldsOf(fault) })}`,
  )
  return `{"summary":{"files":${toJson(files)},"documents":${toJson(documents)},"faults":[${list.join(',')}\n]},"valid":${passed}}\n`
}

function describe(finding: Finding): string {
  const text = toJson(fieldsOf(finding))
  // The example is JSON already, and may hold integers that `JSON.stringify` cannot write.
  return finding.example === undefined ? text : `${text.slice(0, -1)},"example":${finding.example}}`
}

function fieldsOf({ file, position, path, code, message, schemaLocation }: Finding): object {
  return { file, line: position?.line, column: position?.column, path, code, message, schemaLocation }
}

/** JSON leaves C1 controls and bidi marks as they are. Their escapes mean the same and are safe to print. */
function toJson(value: unknown): string {
  return printable(JSON.stringify(value))
}
