import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { RawError } from '../../core/errors/raw.js'
import type { ParsedDocument } from '../../node/parse/document.js'
import type { Finding } from '../report/finding.js'
import { findingsOf } from './findings.js'

interface Circumstances {
  readonly skipTagged: boolean | undefined
  /** The catalog's name for the schema. The user did not choose it, so the first error says which it is. */
  readonly listedAs: string | undefined
}

/** What to report of a document. The code that only an error needs is loaded by the first error. */
export async function judge(
  schema: ResolvedSchema,
  document: ParsedDocument,
  { skipTagged, listedAs }: Circumstances,
): Promise<Finding[]> {
  const { spans } = document
  const sift = async (errors: RawError[]) =>
    skipTagged && spans ? (await import('./tagged.js')).regardlessOfTags(errors, await spans()) : errors
  const found = await findingsOf(schema, document, sift)
  const [first, ...others] =
    found.length > 0 ? await (await import('./remarks.js')).withRemarks(found, document) : []
  if (!first) return []
  // A warning alone says that the list of errors was cut before it came to one that counts.
  if (first.severity === 'warning') return [{ ...first, severity: 'failure' }]
  const origin = listedAs ? ` The schema is the catalog's "${listedAs}".` : ''
  return [{ ...first, message: first.message + origin }, ...others]
}
