import { type Root, resolved } from '../../core/api/resolve.js'
import { DRAFTS } from '../../core/dialects/drafts.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { asLimitError } from '../../core/graph/walk.js'
import { valueAt } from '../../core/json/pointer.js'
import { assertUsable, buildGraph, createLinker } from '../../core/resolve/graph.js'
import { completeAsync, type Linker } from '../../core/resolve/linker.js'
import type { ResolveOptions, Schema } from '../../core/resolve/options.js'
import { refuseSchemaHolder } from '../../core/resolve/schema-holder.js'
import { ruleOf } from '../../core/shape/rules.js'
import { literalOf } from '../../core/write/literal.js'
import { assertRefinementsCanGo } from '../../core/write/refinements.js'
import { DraftLacksError } from '../../core/write/target.js'
import { type Loss, textOfWarning } from '../../core/write/warning.js'
import { inliningLimit } from '../../core/write/writer.js'
import { Bundler } from './bundler.js'
import { linkExtensions } from './extensions.js'
import { Sections, standardAtTop } from './sections.js'
import { locateMapped } from './unused.js'

/** The drafts that a bundle can be moved to. */
export const BUNDLE_DRAFTS = ['2020-12', '2019-09', '7'] as const

export interface BundleOptions {
  /** The draft to write everything in. Without it, each schema stays in its own. */
  draft?: (typeof BUNDLE_DRAFTS)[number]
  /** Replaces each reference by its target, except where the schema recurs. */
  inline?: boolean
  /** Is told of each thing that the bundle could not carry over, with its place. */
  onWarning?: (message: string) => void
}

/** A self-contained document. */
export interface Bundle {
  readonly schema: Record<string, unknown> | boolean
  readonly warnings: readonly Loss[]
}

/**
 * A schema and all that it refers to as one document, which gives the same verdicts and needs no other.
 *
 * @throws {SchemaError} For what the draft or JSON cannot say, and for an OpenAPI document, which only holds schemas.
 * @throws {LimitError} If inlining would make it larger than `limits.maxSubschemas`.
 */
export function bundle(root: Root, options: BundleOptions = {}): Record<string, unknown> | boolean {
  const { node, linker } = resolved(root)
  try {
    linker.complete(linkUnused(node, linker))
    const { schema, warnings } = bundleOf(node, linker, options, false)
    for (const warning of warnings) options.onWarning?.(textOfWarning(warning))
    return schema
  } catch (error) {
    throw asLimitError(error)
  }
}

/**
 * Resolves and bundles in one go, so that an asynchronous resolver is also asked for what only extensions refer to.
 * It is for a caller that makes the JSON text itself: a large integer stays a `bigint`.
 */
export async function resolveAndBundle(
  schema: Schema,
  options: ResolveOptions,
  wanted: BundleOptions,
): Promise<Bundle> {
  const linker = createLinker(options)
  function* link(): Generator<void, SchemaNode> {
    const graph = yield* buildGraph(linker, schema)
    refuseSchemaHolder(graph.entry.site)
    assertUsable(linker, graph)
    yield* linkUnused(graph.entry, linker)
    return graph.entry
  }
  try {
    return bundleOf(await completeAsync(linker, link()), linker, wanted, true)
  } catch (error) {
    throw asLimitError(error)
  }
}

/** Links what `resolve` may have left: unused definitions, and what extensions and discriminators refer to. */
function* linkUnused(root: SchemaNode, linker: Linker): Generator<void> {
  refuseSchemaHolder(root.site)
  const { documents, indexer } = linker.catalog
  if (indexer.siteOf(root.site.schema) === root.site) linkExtensions(root.site, linker)
  yield* linker.link()
  const nodes = reachable([root])
  for (const { site } of nodes) {
    if (!documents.includes(site.resource.document)) continue
    for (const entry of Object.values(Object(valueAt(site.reading, '/discriminator/mapping')))) {
      const subtype = yield* locateMapped(String(entry), site, linker)
      const node = subtype && linker.nodeFor(subtype)
      yield* linker.link()
      if (node) for (const reached of reachable([node], (other) => nodes.has(other))) nodes.add(reached)
    }
  }
}

function bundleOf(
  root: SchemaNode,
  linker: Linker,
  { draft, inline }: BundleOptions,
  takesBigInts: boolean,
): Bundle {
  if (draft !== undefined && !BUNDLE_DRAFTS.includes(draft)) {
    const allowed = BUNDLE_DRAFTS.map((each) => `"${each}"`).join(', ')
    throw new TypeError(`The option draft is ${JSON.stringify(draft)}, but must be one of ${allowed}.`)
  }
  const literal = literalOf(root)
  if (literal !== undefined) return { schema: literal, warnings: [] }
  assertRefinementsCanGo(root)

  const write = (only?: Dialect): Bundle => {
    const sections = new Sections(root.site, linker.catalog.documents, only)
    const inlineUpTo = inline ? inliningLimit(linker.settings.limits) : undefined
    const bundler = new Bundler(root, linker, sections, { rewrites: !!only, takesBigInts, inlineUpTo })
    return { schema: bundler.document(), warnings: withoutRepeats(bundler.warnings) }
  }
  const candidates = draft ? [DRAFTS[draft]] : commonDrafts(root, !!inline)
  for (const candidate of candidates.slice(0, -1)) {
    try {
      return write(candidate)
    } catch (error) {
      if (!(error instanceof DraftLacksError)) throw error
    }
  }
  return write(candidates.at(-1))
}

/**
 * The drafts to try, in turn, for a bundle that has to be all in one. That is so once schemas are inlined or composed,
 * or one has needed a keyword of another draft: few tools can follow a document that changes draft at every step.
 */
function commonDrafts(root: SchemaNode, inline: boolean): Dialect[] {
  const nodes = [...reachable([root])]
  const { dialect, resource } = root.site
  const { document } = resource
  const sites = [...nodes.map(({ site }) => site), ...document.sites]
  const hasLeftItsDraft = sites.some(({ repairs }) => repairs?.some(({ name }) => name === 'other-draft'))
  if (!inline && !document.isComposed && !hasLeftItsDraft) return []

  const own = standardAtTop(dialect.declared ?? dialect)
  if (own.draft === '2020-12') return [own]
  // Draft 7 is the last that checks formats unasked.
  const keepsFormats = own.assertsFormats && nodes.some((node) => ruleOf(node, 'format'))
  return [...(hasLeftItsDraft ? [] : [own]), ...(keepsFormats ? [DRAFTS['7']] : []), DRAFTS['2020-12']]
}

/** A schema that is inlined in several places would give each of its warnings several times. */
function withoutRepeats(warnings: readonly Loss[]): Loss[] {
  return [...new Map(warnings.map((warning) => [textOfWarning(warning), warning])).values()]
}
