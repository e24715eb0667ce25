import { SchemaError } from '../../core/errors/schema-error.js'
import { LoadError } from '../../node/load-error.js'
import type { Input } from '../../node/read/input.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { remarksOn } from '../../tools/lint/lint.js'
import { withFlags } from '../report/advice.js'
import { failureOf, placeOf } from '../report/failure.js'
import { byPosition, type Finding } from '../report/finding.js'

/** What `lint` finds in a schema's file, at its lines and columns. */
export async function review(
  location: string | Input,
  name: string,
  loader: SchemaLoader,
): Promise<Finding[]> {
  const findings: Finding[] = []
  try {
    const { schema, options } = await loader.prepare(location)
    for (const remark of await remarksOn(schema, options)) {
      if (remark instanceof SchemaError) findings.push(await findingOf(remark, name, loader))
      else {
        const { place, part, code, advice = [] } = remark
        const message = withFlags(remark.message, advice)
        findings.push({ severity: 'warning', ...(await placeOf(place, loader, part)), code, message })
      }
    }
  } catch (error) {
    findings.push(await findingOf(error, name, loader))
  }
  return inReadingOrder(findings)
}

/** An error as a finding. It is the schema's own fault, unless a document was there to read and could not be. */
export async function findingOf(error: unknown, name: string, loader: SchemaLoader): Promise<Finding> {
  const failure = await failureOf(error, name, loader)
  if (!(error instanceof SchemaError)) return failure
  const { cause, document } = error
  const isFault =
    cause instanceof LoadError
      ? cause.code === 'parse' || (cause.code === 'not-found' && loader.fileOf(document) !== undefined)
      : error.code !== 'remote'
  return isFault ? { ...failure, severity: 'error' } : failure
}

/** File by file, without the repeats that come of several references to one unreadable file. */
function inReadingOrder(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ file, position, path, message }: Finding) =>
    JSON.stringify([file, position?.line, position?.column, path, message])
  const distinct = [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()]
  const files = [...new Set(distinct.map(({ file }) => file))].sort()
  return distinct.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || byPosition(a, b))
}
