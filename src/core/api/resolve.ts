import { RESOLVED } from '../graph/nested-model.js'
import { asLimitError } from '../graph/walk.js'
import { assertUsable, buildGraph, createLinker, type Graph } from '../resolve/graph.js'
import { completeAsync, type Linker } from '../resolve/linker.js'
import type { ResolveOptions, Schema } from '../resolve/options.js'
import { ResolvedSchema } from './resolved-schema.js'
import type { StandardProps } from './standard-schema.js'

/** A resolved schema, a generated model, or a plain schema, which is then resolved for that one call. */
export type Root<T = unknown> = ResolvedSchema<T> | { readonly '~standard': StandardProps<T> } | Schema

/**
 * Checks a schema against its meta-schema and links its references. Do it once and keep the result.
 *
 * @throws {SchemaError} If the schema, or anything that it refers to, cannot be used.
 */
export function resolve<T = unknown>(schema: Schema, options: ResolveOptions = {}): ResolvedSchema<T> {
  try {
    const linker = createLinker(options)
    return resolvedForm<T>(schema) ?? finish(linker, linker.complete(buildGraph(linker, schema)))
  } catch (error) {
    throw asLimitError(error)
  }
}

/** Like {@link resolve}, and `remoteResolver` may return a promise. */
export async function resolveAsync<T = unknown>(
  schema: Schema,
  options: ResolveOptions = {},
): Promise<ResolvedSchema<T>> {
  try {
    const linker = createLinker(options)
    return resolvedForm<T>(schema) ?? finish(linker, await completeAsync(linker, buildGraph(linker, schema)))
  } catch (error) {
    throw asLimitError(error)
  }
}

/** What every function that takes a root starts with. */
export function resolved<T>(root: Root<T>): ResolvedSchema<T> {
  return root instanceof ResolvedSchema ? root : (resolvedForm<T>(root) ?? resolve<T>(root))
}

/** Goes by a registered symbol, so that it also knows what the package's other module format resolved. */
export function resolvedForm<T>(schema: unknown): ResolvedSchema<T> | undefined {
  return (schema as { [RESOLVED]?: ResolvedSchema<T> } | undefined)?.[RESOLVED]
}

function finish<T>(linker: Linker, graph: Graph): ResolvedSchema<T> {
  assertUsable(linker, graph)
  return new ResolvedSchema(graph.entry, graph.top, linker)
}
