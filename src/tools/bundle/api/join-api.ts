import { SchemaError } from '../../../core/errors/schema-error.js'
import { asLimitError } from '../../../core/graph/walk.js'
import { createLinker } from '../../../core/resolve/graph.js'
import { completeAsync } from '../../../core/resolve/linker.js'
import type { ResolveOptions, Schema } from '../../../core/resolve/options.js'
import { whenFetched } from '../../../core/resolve/sources.js'
import type { Loss } from '../../../core/write/warning.js'
import { inliningLimit } from '../../../core/write/writer.js'
import { Joiner } from './joiner.js'
import { Parts } from './parts.js'

/** An OpenAPI document that needs no other file. */
export interface JoinedApi {
  readonly schema: Record<string, unknown>
  readonly warnings: readonly Loss[]
}

/**
 * Joins an OpenAPI or Swagger document that is split over files. A large integer stays a `bigint`.
 *
 * @throws {SchemaError} For a reference that leads nowhere, or whose meaning depends on its file.
 */
export async function joinApi(document: Schema, options: ResolveOptions): Promise<JoinedApi> {
  const linker = createLinker(options)
  function* join(): Generator<void, JoinedApi> {
    const top = yield* whenFetched(() => linker.catalog.addRoot(document))
    if (!top.resource.document.isOpenApi)
      throw new SchemaError(
        'invalid-schema',
        top,
        'This is no OpenAPI document: it has no "openapi" or "swagger".',
      )
    return yield* whenFetched(() => {
      const joiner = new Joiner(new Parts(top, linker.catalog), inliningLimit(linker.settings.limits))
      const schema = joiner.document()
      if (joiner.pending) throw joiner.pending
      return { schema, warnings: joiner.warnings }
    })
  }
  try {
    return await completeAsync(linker, join())
  } catch (error) {
    throw asLimitError(error)
  }
}
