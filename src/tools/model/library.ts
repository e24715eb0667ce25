import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { SWAGGER } from '../../core/dialects/drafts.js'
import type { SchemaPlace } from '../../core/errors/schema-error.js'
import type { FormatCheckers } from '../../core/formats/checker.js'
import { reachable } from '../../core/graph/reach.js'
import type { SchemaDocument, Site } from '../../core/graph/site.js'
import { childAt, encodeFragment } from '../../core/json/pointer.js'
import { DocumentCatalog } from '../../core/resolve/catalog.js'
import { Linker } from '../../core/resolve/linker.js'
import { locate } from '../../core/resolve/locate.js'
import {
  type Limits,
  type Referrer,
  type ResolveOptions,
  type Settings,
  settingsFrom,
} from '../../core/resolve/options.js'
import { assertSound, dropSelfInclusion } from '../../core/resolve/soundness.js'
import { uriKey } from '../../core/resolve/uri-map.js'
import { type Direction, variantsByDirection } from '../../core/resolve/variants.js'
import { type Assembled, assemble, type EmbeddedSource, SPARED, SWAGGER_URI, TAGS } from './embedded.js'

/** What all the models of one generated folder have in common. */
export interface ModelOptions {
  /** Checkers of your own, or `false` to check no format. */
  formats?: boolean | FormatCheckers
  /** Whether the schemas are read leniently. With `'api'`, every document is taken for the description of an API. */
  lenient?: boolean | 'api'
  /** Holds each branch of a union with a `discriminator` to its tag. */
  enforceDiscriminators?: boolean
  limits?: Partial<Pick<Limits, 'maxDepth' | 'maxErrors'>>
}

type Reading = Required<Pick<ResolveOptions, 'lenient' | 'asApi'>> & Pick<ResolveOptions, 'onlyRepair'>

/** How `resolve` is asked for the reading that generated models have. */
export function readingOf({ lenient, enforceDiscriminators }: ModelOptions): Reading {
  const onlyRepair = enforceDiscriminators && !lenient ? 'discriminator' : undefined
  return { lenient: Boolean(lenient), asApi: lenient !== true, onlyRepair }
}

const tagDemands: Settings['tagDemands'] = (keyword, _branches, revision) => {
  const demands = childAt(childAt(revision.site.schema, TAGS), keyword)
  return Array.isArray(demands) ? demands : []
}

const harmfulRepairs: Settings['harmfulRepairs'] = (site) => {
  const spared = childAt(site.schema, SPARED)
  return spared === 'narrowing' || spared === 'all' ? spared : undefined
}

/** Embedded documents, linked on demand into one graph, so that models share the work and the memory. */
export class Library {
  private readonly catalog: EmbeddedCatalog
  private readonly linker: Linker
  private readonly variants = variantsByDirection()

  /** @param sources All that `resolve` will be asked for. */
  constructor(options: ModelOptions, sources: Iterable<EmbeddedSource>) {
    // The generator has held the documents to their meta-schemas and to the limit on their size.
    const limits = { ...options.limits, maxSubschemas: Number.POSITIVE_INFINITY }
    const settings = settingsFrom({
      ...options,
      ...readingOf(options),
      formats: options.formats ?? true,
      limits,
    })
    this.catalog = new EmbeddedCatalog(settings, sources)
    this.linker = new Linker({ ...settings, tagDemands, harmfulRepairs }, undefined, this.catalog)
  }

  /** The schema at a JSON Pointer into a source. */
  resolve<T>(source: EmbeddedSource, pointer: string, direction?: Direction): ResolvedSchema<T> {
    const { catalog, linker } = this
    const { top, at } = catalog.open(source)
    const node = linker.nodeFor(locate(catalog, encodeFragment(at + pointer), top, undefined))
    linker.complete(linker.link())
    // The generator has refused every self-inclusion that `resolve` would.
    for (const reached of reachable([node], ({ isSound }) => isSound)) dropSelfInclusion(reached)
    assertSound(node)
    return new ResolvedSchema(direction ? this.variants[direction].of(node) : node, top, linker)
  }
}

/** The resource with this URI in one document. */
export function resourceIn({ resources }: SchemaDocument, uri: string): Site | undefined {
  const key = uriKey(uri)
  return resources.find((resource) => uriKey(resource.uri) === key)?.root
}

/** Finds documents by the links of the one that refers to them. */
class EmbeddedCatalog extends DocumentCatalog {
  private readonly places: ReturnType<typeof assemble>
  private readonly tops = new Map<Assembled, Site>()
  private readonly opened = new Map<string, { source: EmbeddedSource; links: Assembled['links'] }>()

  constructor(settings: Settings, sources: Iterable<EmbeddedSource>) {
    super(settings)
    this.places = assemble(sources)
  }

  /** The top of the document that a source is in, and the pointer from there. */
  open(source: EmbeddedSource): { top: Site; at: string } {
    const place = this.places.get(source)
    if (!place) throw new TypeError('The library was not given this schema.')
    const { document, at } = place
    let top = this.tops.get(document)
    if (!top) {
      const { uri, dialect, links, schema } = document
      this.opened.set(uri, { source, links })
      const named =
        dialect === SWAGGER_URI ? SWAGGER : this.dialectNamed(dialect, { document: uri, pointer: '' })
      top = this.add(schema, uri, named)
      this.tops.set(document, top)
    }
    return { top, at }
  }

  override find(uri: string, _referrer: Referrer | undefined, place: SchemaPlace): Site | undefined {
    const from = this.opened.get(place.document)
    const linked = from?.links.get(uri)
    const source = linked ?? from?.source
    if (!source) return undefined
    const { top } = this.open(source)
    return resourceIn(top.resource.document, uri) ?? (linked && top)
  }
}

export type { EmbeddedSchema } from './embedded.js'
