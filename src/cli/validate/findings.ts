import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { validate } from '../../core/api/validate.js'
import { tell } from '../../core/errors/default-formatter.js'
import type { RawError } from '../../core/errors/raw.js'
import { locatorOf, type ParsedDocument } from '../../node/parse/document.js'
import { deprecationsOf } from '../../tools/annotate/deprecations.js'
import { byPosition, type Finding } from '../report/finding.js'

/** The errors that are about a key, whatever its value. */
const ABOUT_KEYS = ['additionalProperties', 'unevaluatedProperties', 'propertyNames', 'false']

/** What is wrong with a document, in the order of its text. The code that only an error needs is loaded by the first. */
export async function errorsIn(
  schema: ResolvedSchema,
  document: ParsedDocument,
  skipTagged: boolean,
): Promise<Finding[]> {
  const result = validate(schema, document.value, { errorFormatter: false })
  if (result.valid) return []
  const file = document.source.name
  const locate = await locatorOf(document)
  const { maxErrors } = schema.linker.settings.limits
  const spans = await document.spans?.()
  const errors =
    skipTagged && spans ? (await import('./tagged.js')).regardlessOfTags(result.errors, spans) : result.errors
  const told = tell(errors)
  const findings = told.slice(0, maxErrors).map(
    ({ path, message, problem }): Finding => ({
      severity: 'error',
      file,
      position: locate(path.slice(1), ABOUT_KEYS.includes(problem.keyword) ? 'key' : 'value'),
      path,
      code: problem.keyword,
      message,
      schemaLocation: problem.absoluteKeywordLocation,
      property: propertyOf(problem),
    }),
  )
  findings.sort(byPosition)
  if (result.truncated || told.length > maxErrors) {
    const message = 'The document may have more errors. To see them, raise --max-errors.'
    // If the list was cut before it came to an error that counts, the verdict is open.
    findings.push({ severity: findings.length > 0 ? 'warning' : 'failure', file, code: 'limit', message })
  }
  return spans
    ? (await import('./hints.js')).withHints(findings, { document, spans, errors, skipTagged })
    : findings
}

/** A warning for each value of a document that its schema marks `deprecated`. */
export async function warningsIn(schema: ResolvedSchema, document: ParsedDocument): Promise<Finding[]> {
  const found = deprecationsOf(schema).in(document.value, schema.linker.settings.limits.maxErrors)
  if (found.length === 0) return []
  const locate = await locatorOf(document)
  const warnings = found.map(
    ({ instanceLocation, absoluteKeywordLocation, advice }): Finding => ({
      severity: 'warning',
      file: document.source.name,
      position: locate(instanceLocation, 'key'),
      path: `#${instanceLocation}`,
      code: 'deprecated',
      message: `The schema marks this as deprecated${advice ? `: ${advice}` : '.'}`,
      schemaLocation: absoluteKeywordLocation,
    }),
  )
  return warnings.sort(byPosition)
}

/**
 * The property that an error is about: the missing one, or else the last on the keyword's path through the schema. It is
 * taken from the schema because the data may have endless different keys, and a summary keeps one entry for each.
 */
function propertyOf(error: RawError): string | undefined {
  const { keyword, keywordLocation } = error
  if (keyword === 'required' || keyword === 'dependentRequired' || keyword === 'dependencies')
    return error.params.property
  return /^.*\/properties\/([^/]*)/s.exec(keywordLocation)?.[1]
}
