import { type Root, resolved } from '../../core/api/resolve.js'
import type { Site } from '../../core/graph/site.js'
import { asLimitError } from '../../core/graph/walk.js'
import { assertUsable, buildGraph, createLinker } from '../../core/resolve/graph.js'
import { completeAsync, type Linker } from '../../core/resolve/linker.js'
import type { ResolveOptions, Schema } from '../../core/resolve/options.js'
import { refuseSchemaHolder } from '../../core/resolve/schema-holder.js'
import { type Bundle, bundleOf } from './bundler.js'
import { linkExtensions } from './extensions.js'

export interface BundleOptions {
  /** Is told of each thing that the bundle could not carry over, with its place. */
  onWarning?: (message: string) => void
}

/**
 * A schema and all that it refers to as one document, which gives the same verdicts and needs no other.
 *
 * @throws {SchemaError} For an OpenAPI document, which only holds schemas. Bundle one of those.
 */
export function bundle(root: Root, { onWarning }: BundleOptions = {}): Record<string, unknown> | boolean {
  const { node, linker } = resolved(root)
  try {
    const { schema, caveats } = bundleOf(linker.complete(linkAll(node.site, linker)), linker)
    for (const { place, message } of caveats) onWarning?.(`${place.document}#${place.pointer}: ${message}`)
    return schema
  } catch (error) {
    throw asLimitError(error)
  }
}

/** Resolves and bundles in one go, so that an asynchronous resolver is also asked for what only extensions refer to. */
export async function resolveAndBundle(schema: Schema, options: ResolveOptions): Promise<Bundle> {
  const linker = createLinker(options)
  function* link(): Generator<void, Site> {
    const graph = yield* buildGraph(linker, schema)
    refuseSchemaHolder(graph.entry.site)
    assertUsable(linker, graph)
    return yield* linkAll(graph.entry.site, linker)
  }
  try {
    return bundleOf(await completeAsync(linker, link()), linker)
  } catch (error) {
    throw asLimitError(error)
  }
}

/** Links what `resolve` may have left: unused definitions, and the references in extensions. */
function* linkAll(site: Site, linker: Linker): Generator<void, Site> {
  refuseSchemaHolder(site)
  linkExtensions(site, linker)
  yield* linker.link()
  return site
}
