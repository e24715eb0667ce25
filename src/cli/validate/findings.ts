import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { validate } from '../../core/api/validate.js'
import { tell } from '../../core/errors/default-formatter.js'
import type { RawError } from '../../core/errors/raw.js'
import { locatorOf, type ParsedDocument } from '../../node/parse/document.js'
import { byPosition, type Finding } from '../report/finding.js'

/** The errors that are about a key, whatever its value. */
const ABOUT_KEYS = ['additionalProperties', 'unevaluatedProperties', 'propertyNames', 'false']

/**
 * What is wrong with a document, in the order of its text.
 *
 * @param sift Picks the errors that count.
 */
export async function findingsOf(
  schema: ResolvedSchema,
  document: ParsedDocument,
  sift?: (errors: RawError[]) => Promise<RawError[]>,
): Promise<Finding[]> {
  const result = validate(schema, document.value, { errorFormatter: false })
  if (result.valid) return []
  const file = document.source.name
  const locate = await locatorOf(document)
  const { maxErrors } = schema.linker.settings.limits
  const told = tell(sift ? await sift(result.errors) : result.errors)
  const findings = told.slice(0, maxErrors).map(
    ({ path, message, problem }): Finding => ({
      severity: 'error',
      file,
      position: locate(path.slice(1), ABOUT_KEYS.includes(problem.keyword) ? 'key' : 'value'),
      path,
      code: problem.keyword,
      message,
      schemaLocation: problem.absoluteKeywordLocation,
    }),
  )
  findings.sort(byPosition)
  if (result.truncated || told.length > maxErrors) {
    const message = 'The document may have more errors. To see them, raise --max-errors.'
    findings.push({ severity: 'warning', file, code: 'limit', message })
  }
  return findings
}
