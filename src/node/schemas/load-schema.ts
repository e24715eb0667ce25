import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { LoadSchemaOptions } from '../options.js'
import { SchemaLoader } from './loader.js'

/**
 * Reads the schema in a file or at a URL, with all that it refers to, and resolves it. A `#fragment` at the end
 * of the location picks a part of the document.
 *
 * @throws `SchemaError` or `LimitError`. If a document could not be read, `cause` is its `LoadError`.
 */
export async function loadSchema<T = unknown>(
  location: string | URL,
  options: LoadSchemaOptions = {},
): Promise<ResolvedSchema<T>> {
  return new SchemaLoader(options).load<T>(location)
}
