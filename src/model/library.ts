import { ResolvedSchema } from '../api/resolved-schema.js'
import { SWAGGER } from '../dialects/drafts.js'
import type { SchemaPlace } from '../errors/schema-error.js'
import { reachable } from '../graph/reach.js'
import type { SchemaDocument, Site } from '../graph/site.js'
import { encodeFragment } from '../json/pointer.js'
import { Catalog } from '../resolve/catalog.js'
import { Linker } from '../resolve/linker.js'
import { locate } from '../resolve/locate.js'
import { type Referrer, type ResolveOptions, settingsFrom } from '../resolve/options.js'
import { assertSound, dropSelfInclusion } from '../resolve/soundness.js'
import { type Direction, Variants } from './variants.js'

/** A schema document as `assay generate` writes it. */
export interface EmbeddedSchema {
  /** The base for its references, and the start of its errors' `absoluteKeywordLocation`. */
  readonly uri: string
  /** The URI of the meta-schema to read it by, unless its `$schema` says so. */
  readonly dialect?: string
  /** The document that each URI leads to from here. Two folders may well use one `$id` for different files. */
  readonly links?: Readonly<Record<string, EmbeddedSource>>
  readonly schema: unknown
}

/** Documents are functions, so that they can refer to each other in any order and cost nothing until used. */
export type EmbeddedSource = () => EmbeddedSchema

/** The `dialect` of Swagger 2.0, whose schemas have no meta-schema of their own. */
export const SWAGGER_URI = 'http://swagger.io/v2/schema.json'

/** Embedded documents, linked on demand into one graph, so that models share the work and the memory. */
export class Library {
  private readonly catalog: EmbeddedCatalog
  private readonly linker: Linker
  private readonly variants = { request: new Variants('request'), response: new Variants('response') }

  constructor(options: ResolveOptions) {
    // The generator has held the documents to their meta-schemas and to the limit on their size.
    const limits = { ...options.limits, maxSubschemas: Number.POSITIVE_INFINITY }
    const settings = settingsFrom({ ...options, limits })
    this.catalog = new EmbeddedCatalog(settings)
    this.linker = new Linker(settings, undefined, this.catalog)
  }

  /** The schema at a JSON Pointer into a document. */
  resolve<T>(document: EmbeddedSource, pointer: string, direction?: Direction): ResolvedSchema<T> {
    const { catalog, linker } = this
    const top = catalog.open(document)
    const node = linker.nodeFor(locate(catalog, encodeFragment(pointer), top, undefined))
    linker.complete(linker.link())
    // The generator has refused every self-inclusion that `resolve` would.
    for (const reached of reachable([node], ({ isSound }) => isSound)) dropSelfInclusion(reached)
    assertSound(node)
    return new ResolvedSchema(direction ? this.variants[direction].of(node) : node, top, linker)
  }
}

/** The resource with this URI in one document. */
export function resourceIn({ resources }: SchemaDocument, uri: string): Site | undefined {
  return resources.find((resource) => resource.uri === uri)?.root
}

/** Finds documents by the links of the one that refers to them. */
class EmbeddedCatalog extends Catalog {
  private readonly tops = new Map<EmbeddedSource, Site>()
  private readonly opened = new Map<string, { source: EmbeddedSource; links: Map<string, EmbeddedSource> }>()

  open(source: EmbeddedSource): Site {
    let top = this.tops.get(source)
    if (!top) {
      const { uri, dialect, links = {}, schema } = source()
      this.opened.set(uri, { source, links: new Map(Object.entries(links)) })
      const place = { document: uri, pointer: '' }
      top = this.add(schema, uri, dialect === SWAGGER_URI ? SWAGGER : this.dialectNamed(dialect, place))
      this.tops.set(source, top)
    }
    return top
  }

  override find(uri: string, _referrer: Referrer | undefined, place: SchemaPlace): Site | undefined {
    const from = this.opened.get(place.document)
    const linked = from?.links.get(uri)
    const source = linked ?? from?.source
    if (!source) return undefined
    const top = this.open(source)
    return resourceIn(top.resource.document, uri) ?? (linked && top)
  }
}
