import { resolveAsync } from '../../core/api/resolve.js'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { openApiDialect } from '../../core/dialects/openapi.js'
import type { Input } from '../../node/read/input.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import { apiOptions, type ComparedOperations, operationsOf } from '../../tools/solve/apis/operations.js'
import { schemaIn } from '../../tools/solve/setup.js'

/** One version of a schema, or of an OpenAPI document. */
export interface Version {
  readonly schema: ResolvedSchema
  /** Set if it is a whole OpenAPI document. */
  readonly operations: ComparedOperations | undefined
}

export async function loadVersion(source: string | Input, loader: SchemaLoader): Promise<Version> {
  const { schema: document, options } = await loader.prepare(source)
  const isApi = !options.entrypoint && openApiDialect(document) !== undefined
  const schema = await resolveAsync(document, isApi ? apiOptions(options) : options)
  return isApi
    ? { schema, operations: await operationsOf(schema) }
    : { schema: schemaIn(schema), operations: undefined }
}
