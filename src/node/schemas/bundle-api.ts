import { SchemaError } from '../../core/errors/schema-error.js'
import { textOfWarning } from '../../core/write/warning.js'
import { joinApi } from '../../tools/bundle/api/join-api.js'
import type { LoadSchemaOptions } from '../options.js'
import { recoded } from './failures.js'
import { SchemaLoader } from './loader.js'

/**
 * Reads the OpenAPI document in a file or at a URL, and joins it with all the files that it refers to. As in
 * `loadDocument`, an integer that no number holds is a `bigint`. `onWarning` is told of what could not be carried over.
 *
 * @throws `SchemaError` or `LimitError`. If a document could not be read, `cause` is its `LoadError`.
 */
export async function bundleApi(
  location: string | URL,
  options: LoadSchemaOptions = {},
): Promise<Record<string, unknown>> {
  const prepared = await new SchemaLoader(options).prepare(location)
  try {
    const { schema, warnings } = await joinApi(prepared.schema, prepared.options)
    for (const warning of warnings) options.onWarning?.(textOfWarning(warning))
    return schema
  } catch (error) {
    throw error instanceof SchemaError ? recoded(error) : error
  }
}
