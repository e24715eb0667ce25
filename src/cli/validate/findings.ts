import type { ResolvedSchema } from '../../api/resolved-schema.js'
import { validate } from '../../api/validate.js'
import { explain } from '../../errors/explain.js'
import { wordingOf } from '../../errors/wording.js'
import { locatorOf, type ParsedDocument } from '../../node/parse/document.js'
import { byPosition, type Finding } from '../report/finding.js'

/** The errors that are about a key, whatever its value. */
const ABOUT_KEYS = ['additionalProperties', 'unevaluatedProperties', 'propertyNames', 'false']

/** What is wrong with a document, in the order of its text. */
export async function findingsOf(schema: ResolvedSchema, document: ParsedDocument): Promise<Finding[]> {
  const result = validate(schema, document.value, { errorFormatter: false })
  if (result.valid) return []
  const file = document.source.name
  const locate = await locatorOf(document)
  const { messageOf } = wordingOf()
  const distinct = new Map<string, Finding>()
  for (const problem of explain(result.errors)) {
    const { keyword, instanceLocation, absoluteKeywordLocation } = problem
    const message = messageOf(problem)
    distinct.set(`${message}\n${instanceLocation}`, {
      severity: 'error',
      file,
      position: locate(instanceLocation, ABOUT_KEYS.includes(keyword) ? 'key' : 'value'),
      path: `#${instanceLocation}`,
      code: keyword,
      message,
      schemaLocation: absoluteKeywordLocation,
    })
  }
  const { maxErrors } = schema.linker.settings.limits
  const findings = [...distinct.values()].slice(0, maxErrors).sort(byPosition)
  if (result.truncated || distinct.size > maxErrors) {
    const message = 'The document may have more errors. To see them, raise --max-errors.'
    findings.push({ severity: 'warning', file, code: 'limit', message })
  }
  return findings
}
