import { LimitError } from '../../core/errors/limit-error.js'
import { SchemaError, type SchemaPlace } from '../../core/errors/schema-error.js'
import { LoadError, ReadLimitError } from '../../node/load-error.js'
import { nameOf } from '../../node/location.js'
import { locatorOf } from '../../node/parse/document.js'
import { recoded } from '../../node/schemas/failures.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { withFlags, withLimitFlag } from './advice.js'
import type { Finding } from './finding.js'

/**
 * One of our errors as a finding, at its line and column. Any other error is a fault of ours, and is thrown on.
 *
 * @param file What the command was working on, for an error that has no place of its own.
 */
export async function failureOf(error: unknown, file: string, loader: SchemaLoader): Promise<Finding> {
  const severity = 'failure'
  if (error instanceof LoadError) {
    const { source, position, code, reason } = error
    return { severity, file: source, position, code, message: reason }
  }
  if (error instanceof ReadLimitError) {
    const { source, position, reason } = error
    return { severity, file: source, position, code: 'limit', message: withLimitFlag(reason, error.limit) }
  }
  if (error instanceof LimitError)
    return { severity, file, code: 'limit', message: withLimitFlag(error.message, error.limit) }
  if (!(error instanceof SchemaError)) throw error
  const { cause, code, reason, document, advice } = recoded(error)
  // A syntax error is shown in its own file, and a missing file at the reference to it.
  if (cause instanceof LoadError && (cause.position || !loader.fileOf(document))) {
    return failureOf(cause, file, loader)
  }
  return { severity, ...(await placeOf(error, loader)), code, message: withFlags(reason, advice) }
}

/** Where a place in a schema stands in its file. */
export async function placeOf(
  { document, pointer }: SchemaPlace,
  loader: SchemaLoader,
  part: 'value' | 'key' = 'value',
): Promise<Pick<Finding, 'file' | 'position' | 'path'>> {
  const parsed = loader.fileOf(document)?.parsed
  return {
    file: parsed?.source.name ?? nameOf(document),
    position: parsed && (await locatorOf(parsed))(pointer, part),
    path: `#${pointer}`,
  }
}
