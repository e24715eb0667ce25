import { DRAFTS } from '../dialects/drafts.js'
import { bundledMetaSchema } from '../dialects/meta-schemas.js'
import type { Draft } from '../graph/dialect.js'
import type { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { encodeFragment } from '../json/pointer.js'
import { repairDocument } from './lenient/document-repairs.js'
import { harmfulRepairs } from './lenient/harm.js'
import { tagDemands } from './lenient/tag-demands.js'
import { Linker } from './linker.js'
import { locate } from './locate.js'
import { metaFaults } from './meta-check.js'
import { type ResolveOptions, type Settings, settingsFrom } from './options.js'
import { assertSound } from './soundness.js'
import { whenFetched } from './sources.js'

/** Resolved on first use and shared, since nothing about them depends on the caller. */
const metaSchemas: Partial<Record<Draft, SchemaNode>> = {}

/** The resolved meta-schema of a draft. */
export function metaSchemaOf(draft: Draft): SchemaNode {
  if (!metaSchemas[draft]) {
    const linker = new Linker(fullSettings({ formats: false }))
    metaSchemas[draft] = linker.complete(buildGraph(linker, { $ref: DRAFTS[draft].uri })).entry
  }
  return metaSchemas[draft]
}

/** The settings for a schema that is new to us, as that of a generated model is not. */
export function fullSettings(options: ResolveOptions): Settings {
  return {
    ...settingsFrom(options),
    bundled: bundledMetaSchema,
    metaFaults,
    tagDemands,
    repairDocument,
    harmfulRepairs,
  }
}

export function createLinker(options: ResolveOptions): Linker {
  return new Linker(fullSettings(options), metaSchemaOf)
}

/** A linked schema, which may yet have faults. */
export interface Graph {
  /** The top of the root document. */
  readonly top: Site
  /** The node of `top`, or of the entrypoint. */
  readonly entry: SchemaNode
}

/** Reads and links a root document. Like `Linker.link`, it yields when there are documents to fetch. */
export function* buildGraph(linker: Linker, source: unknown): Generator<void, Graph> {
  const { entrypoint, lenient, remoteResolver, schemas } = linker.settings
  const top = yield* whenFetched(() => linker.catalog.addRoot(source))
  const reference = entrypoint?.startsWith('/') ? encodeFragment(entrypoint) : entrypoint
  const start = reference ? yield* whenFetched(() => locate(linker.catalog, reference, top, undefined)) : top
  const entry = linker.nodeFor(start)

  // Any subschema may be asked for as a fragment later, when outside documents may have changed or can no
  // longer be waited for. Without those, what the entry does not reach can be left until it is wanted.
  const { sites, isOpenApi } = top.resource.document
  if (remoteResolver || schemas || ((isOpenApi || lenient) && !reference))
    for (const site of sites) linker.nodeFor(site)
  yield* linker.link()
  return { top, entry }
}

/** Throws what makes a graph unusable: a fault that its entry reaches, or a malformed schema anywhere in it. */
export function assertUsable(linker: Linker, { top, entry }: Graph): void {
  assertSound(entry)
  if (!top.resource.document.isOpenApi || entry.site !== top) return
  for (const site of top.resource.document.sites) {
    const { fault } = linker.nodeFor(site)
    if (fault?.code === 'invalid-schema' && site.metaCheck === 'alone') throw fault
  }
}
