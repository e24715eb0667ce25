import { DRAFTS } from '../../core/dialects/drafts.js'
import { declaredId, openApiDialect } from '../../core/dialects/openapi.js'
import { SchemaError, type SchemaPlace } from '../../core/errors/schema-error.js'
import type { Site } from '../../core/graph/site.js'
import { isObject } from '../../core/json/types.js'
import { DocumentCatalog } from '../../core/resolve/catalog.js'
import type { Referrer, Retrieved, Settings } from '../../core/resolve/options.js'
import { DocumentSources } from '../../core/resolve/sources.js'
import { documentUri, resolveUri, splitFragment } from '../../core/resolve/uri.js'
import { UriMap } from '../../core/resolve/uri-map.js'
import { resourceIn } from '../../tools/model/library.js'

/** Asks once for each document that uses a URI. */
class SourcesByReferrer extends DocumentSources {
  protected override keyOf(uri: string, referrer: Referrer | undefined): string {
    return `${referrer?.document} ${super.keyOf(uri, referrer)}`
  }
}

/**
 * The documents of many root schemas at once, so that a folder is linked in one pass. A URI is looked up anew for
 * each document that uses it: `v1/` and `v2/` may give the same ids to different files, and each means its own.
 */
export class FolderCatalog extends DocumentCatalog {
  private readonly tops = new Map<string, Site>()
  private readonly inputs = new Set<string>()
  /** The inputs that claim each id. */
  private readonly claims = new UriMap<Set<Retrieved>>()
  /** Where each URI first led. A meta-schema is asked for without a referrer once it is known. */
  private readonly firstFound = new UriMap<Site>()

  constructor(settings: Settings, inputs: readonly Retrieved[]) {
    super(settings, new SourcesByReferrer(settings))
    for (const input of inputs) {
      this.inputs.add(input.uri)
      const id = declaredId(input.schema)
      if (id !== undefined) this.claim(resolveUri(input.uri, splitFragment(id)[0]), input)
    }
  }

  /**
   * The top of a document, which is read on first use. Throws `Pending` if its meta-schema must be fetched.
   *
   * @param from The document that refers to it. A schema that is split over files often declares its draft once.
   */
  open(retrieved: Retrieved, from?: Site): Site {
    const { schema, uri } = retrieved
    let top = this.tops.get(uri)
    if (top) return top
    const { draft, defaultDraft } = this.settings
    const isInput = this.inputs.has(uri)
    const inherited = defaultDraft || declaresDialect(schema) ? undefined : from?.resource.dialect
    top = this.add(schema, uri, draft && isInput ? DRAFTS[draft] : inherited)
    this.tops.set(uri, top)
    if (isInput) for (const resource of top.resource.document.resources) this.claim(resource.uri, retrieved)
    return top
  }

  override find(uri: string, referrer: Referrer | undefined, place: SchemaPlace): Site | undefined {
    const from = this.tops.get(place.document)
    const own =
      from && (resourceIn(from.resource.document, uri) ?? (uri === place.document ? from : undefined))
    if (own || !referrer) return own ?? this.firstFound.get(uri)
    const retrieved = this.retrieve(uri, referrer, place)
    if (!retrieved) return undefined
    const top = this.open(retrieved, from)
    const found = resourceIn(top.resource.document, uri) ?? top
    if (!this.firstFound.has(uri)) this.firstFound.set(uri, found)
    return found
  }

  private claim(id: string, input: Retrieved): void {
    const claimants = this.claims.get(id) ?? new Set()
    if (![...claimants].some(({ uri }) => uri === input.uri)) this.claims.set(id, claimants.add(input))
  }

  private retrieve(uri: string, referrer: Referrer, place: SchemaPlace): Retrieved | undefined {
    const [first, second] = this.claims.get(uri) ?? []
    const claimant = second ? undefined : first
    // A relative reference may mean the file of that name, whatever its id. The loader knows.
    if (claimant && documentUri(referrer.reference) === uri) return claimant
    try {
      return this.sources.get(uri, referrer, place)
    } catch (error) {
      if (claimant && error instanceof SchemaError) return claimant
      throw error
    }
  }
}

/** Whether a document says how it is to be read. */
export function declaresDialect(schema: unknown): boolean {
  return isObject(schema) && (typeof schema.$schema === 'string' || openApiDialect(schema) !== undefined)
}
