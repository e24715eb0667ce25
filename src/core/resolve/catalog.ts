import { customDialect, extendedBy } from '../dialects/custom.js'
import { DRAFTS, looseUri, standardDialect, UNDECLARED } from '../dialects/drafts.js'
import { openApiDialect } from '../dialects/openapi.js'
import { phraseOf } from '../errors/advice.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import { SchemaDocument, type Site } from '../graph/site.js'
import { isObject } from '../json/types.js'
import { Indexer } from './indexer.js'
import type { Referrer, Retrieved, Settings } from './options.js'
import { snapshot } from './snapshot.js'
import { DocumentSources } from './sources.js'
import { documentUri, resolveUri } from './uri.js'
import { uriKey } from './uri-map.js'

/** The documents of one resolved schema, and the resources in them by URI. */
export class DocumentCatalog {
  /** The root document, then the others in the order they were read. */
  readonly documents: SchemaDocument[] = []
  readonly indexer: Indexer
  /** The root of each resource, by its id and by each URI that its document was asked for or found at. */
  private readonly roots = new Map<string, Site>()
  /** The tops of each document that declares no dialect, by the dialects that its referrers have given it. */
  private readonly readings = new Map<SchemaDocument, Map<Dialect, Site>>()
  private readonly customDialects = new Map<string, Dialect | undefined>()
  private defaultDialect: Dialect

  constructor(
    protected readonly settings: Settings,
    readonly sources: DocumentSources = new DocumentSources(settings),
  ) {
    this.indexer = new Indexer((uri, place) => this.dialectNamed(uri, place), settings)
    this.defaultDialect = settings.defaultDraft ? DRAFTS[settings.defaultDraft] : UNDECLARED
  }

  /** Reads the root document, and returns its top. */
  addRoot(source: unknown): Site {
    const { baseUri = '', draft, defaultDraft } = this.settings
    const root = this.add(source, documentUri(String(baseUri)), draft && DRAFTS[draft])
    // Its custom meta-schema, if it has one, was read first.
    this.documents.unshift(...this.documents.splice(-1))
    // A schema that is split over files often declares its draft only once.
    if (!defaultDraft) this.defaultDialect = root.dialect
    return root
  }

  /**
   * The root of the resource with this URI, reading its document if need be.
   *
   * @param referrer Without one, the remote resolver is not asked.
   * @param from The schema that refers to it.
   */
  find(uri: string, referrer: Referrer | undefined, place: SchemaPlace, from?: Site): Site | undefined {
    const root = this.rootAt(uri) ?? this.seek(uri, referrer, place, from)
    if (root) this.roots.set(uriKey(uri), root)
    return root && from && referrer ? this.asReadBy(from, root) : root
  }

  private rootAt(uri: string): Site | undefined {
    return this.roots.get(uriKey(uri))
  }

  private seek(
    uri: string,
    referrer: Referrer | undefined,
    place: SchemaPlace,
    from?: Site,
  ): Site | undefined {
    const read = ({ schema, uri }: Retrieved): Site =>
      this.rootAt(uri) ?? this.add(schema, uri, undefined, from)
    let fault: SchemaError | undefined
    for (const holder of this.sources.mayEmbed(uri)) {
      try {
        read(holder)
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error
        // It may have nothing to do with this URI, so it counts only if no other document has that.
        fault ??= error
      }
      if (this.rootAt(uri)) return this.rootAt(uri)
    }
    const retrieved = this.sources.get(uri, referrer, place)
    if (!retrieved && fault) throw fault
    return retrieved && read(retrieved)
  }

  /** The dialect of a document that declares none. The files of an API are in its dialect, whatever the root's is. */
  private inheritedFrom(from: Site | undefined): Dialect {
    const isApi = from?.resource.document.isInApi && !this.settings.defaultDraft
    return isApi ? from.resource.dialect : this.defaultDialect
  }

  /** A resource in the dialect that it inherits from a referrer. Its document is read once for each such dialect. */
  private asReadBy(from: Site, root: Site): Site {
    const { document, uri } = root.resource
    const readings = this.readings.get(document)
    if (!readings || document === from.resource.document) return root
    const dialect = this.inheritedFrom(from)
    const top = readings.get(dialect) ?? this.add(document.value, document.uri, dialect, from)
    const copy = top.resource.document
    this.readings.set(copy, readings.set(dialect, top))
    return copy === document ? root : (copy.resources.find((each) => each.uri === uri)?.root ?? top)
  }

  /** The draft that a schema declares, when it stands where no keyword holds it, as an entrypoint often does. */
  dialectOfPart(schema: unknown): Dialect | undefined {
    const declared = isObject(schema) && !this.settings.draft && schema.$schema
    return typeof declared === 'string' ? standardDialect(declared) : undefined
  }

  /** @param from The schema whose reference has led to the document. */
  protected add(source: unknown, uri: string, forced?: Dialect, from?: Site): Site {
    return this.addCopy(snapshot(source, uri, this.settings.limits), uri, forced, from)
  }

  /** Like `add`, for a value that is a private copy already. */
  protected addCopy(value: unknown, uri: string, forced?: Dialect, from?: Site): Site {
    const openApi = openApiDialect(value)
    const keyword = openApi ? 'jsonSchemaDialect' : '$schema'
    const declared = isObject(value) ? value[keyword] : undefined
    const place = { document: uri, pointer: `/${keyword}` }
    const own =
      forced ?? this.dialectNamed(declared, place) ?? openApi ?? this.draftOfMetaSchema(value, place)
    const isInApi = !!openApi || (declared === undefined && !!from?.resource.document.isInApi)
    const document = new SchemaDocument(uri, value, !!openApi, isInApi)
    const repairs = this.settings.repairDocument?.(document, this.sources, this.settings) ?? []
    for (const repair of repairs) this.indexer.untold.push(repair)
    const { root } = this.indexer.indexDocument(document, own ?? this.inheritedFrom(from))
    if (from && !own) this.readings.set(document, new Map([[root.dialect, root]]))

    const roots = new Map<string, Site>()
    for (const each of document.resources) this.indexer.claim(roots, uriKey(each.uri), each.root, 'id')
    // Between documents the first to claim a URI keeps it, but a document is always found where it came from.
    for (const [id, site] of roots) if (!this.roots.has(id)) this.roots.set(id, site)
    if (!roots.has(uriKey(uri))) this.roots.set(uriKey(uri), root)
    this.documents.push(document)
    return root
  }

  /** The draft of a meta-schema that names itself as its `$schema`: that of the meta-schema which it extends. */
  private draftOfMetaSchema(value: unknown, place: SchemaPlace): Dialect | undefined {
    const declared = isObject(value) ? value.$schema : undefined
    if (typeof declared !== 'string' || !this.customDialects.has(documentUri(declared))) return undefined
    const parents = extendedBy(value).map((reference) => resolveUri(documentUri(declared), reference))
    let extended = parents.map(standardDialect).find(Boolean)
    for (const parent of parents) extended ??= this.dialectNamed(parent, place)
    return extended && DRAFTS[extended.draft]
  }

  protected dialectNamed(name: unknown, place: SchemaPlace): Dialect | undefined {
    // The URI without a version once meant "the latest draft".
    if (typeof name !== 'string' || looseUri(name) === '//json-schema.org/schema') return undefined
    const standard = standardDialect(name)
    if (standard) return standard

    const uri = documentUri(name)
    if (this.customDialects.has(uri)) return this.customDialects.get(uri)
    // A meta-schema may be its own meta-schema. While it is being read, it counts as undeclared.
    this.customDialects.set(uri, undefined)
    let metaSchema: Site | undefined
    try {
      const isOtherDraft = /^\/\/json-schema\.org\/draft-0\d\/schema/.test(looseUri(uri))
      const referrer = { document: place.document, base: place.document, reference: name }
      metaSchema = this.find(uri, isOtherDraft ? undefined : referrer, place)
    } finally {
      this.customDialects.delete(uri)
    }
    if (!metaSchema) {
      const advice = this.settings.draft ? [] : [{ option: 'draft' }]
      const supply = 'supply it through "schemas" or "remoteResolver"'
      const remedies = advice[0] ? `${supply}, or force a draft with ${phraseOf(advice[0])}` : `or ${supply}`
      const reason = `"${name}" is not a known dialect. Name draft 4, 6, 7, 2019-09 or 2020-12, ${remedies}.`
      throw new SchemaError('unknown-dialect', place, reason, { advice })
    }
    const dialect = customDialect(uri, metaSchema.schema, metaSchema.dialect, place)
    this.customDialects.set(uri, dialect)
    return dialect
  }
}
