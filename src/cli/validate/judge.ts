import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { ParsedDocument } from '../../node/parse/document.js'
import type { Finding } from '../report/finding.js'
import { errorsIn, warningsIn } from './findings.js'

interface Circumstances {
  readonly skipTagged: boolean | undefined
  /** The catalog's name for the schema. The user did not choose it, so the first error says which it is. */
  readonly listedAs: string | undefined
}

/** What to report of a document: its errors, and then its warnings. */
export async function judge(
  schema: ResolvedSchema,
  document: ParsedDocument,
  { skipTagged = false, listedAs }: Circumstances,
): Promise<Finding[]> {
  const errors = await errorsIn(schema, document, skipTagged)
  const [first] = errors
  if (listedAs && first?.severity === 'error')
    errors[0] = { ...first, message: `${first.message} The schema is the catalog's "${listedAs}".` }
  return [...errors, ...(await warningsIn(schema, document))]
}
