import { SchemaError } from '../../core/errors/schema-error.js'
import { textOfCaveat } from '../../core/write/template.js'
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
    const { schema, caveats } = await joinApi(prepared.schema, prepared.options)
    for (const caveat of caveats) options.onWarning?.(textOfCaveat(caveat))
    return schema
  } catch (error) {
    throw error instanceof SchemaError ? recoded(error) : error
  }
}
