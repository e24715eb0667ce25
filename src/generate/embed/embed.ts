import { SWAGGER, standardDialect } from '../../core/dialects/drafts.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { type SchemaDocument, type Site, topOf } from '../../core/graph/site.js'
import { childAt, pointerStep } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import { COMBINATORS } from '../../core/resolve/lenient/lineage.js'
import { propertiesOf } from '../../core/resolve/lenient/properties-ref.js'
import { Revision } from '../../core/resolve/lenient/revision.js'
import { tagDemands } from '../../core/resolve/lenient/tag-demands.js'
import type { Linker } from '../../core/resolve/linker.js'
import { resolveUri } from '../../core/resolve/uri.js'
import { asWritten } from '../../core/write/as-written.js'
import { isFileUrl } from '../../node/location.js'
import {
  type EmbeddedSchema,
  type EmbeddedSource,
  SPARED,
  SWAGGER_URI,
  TAGS,
  withValueAt,
} from '../../tools/model/embedded.js'
import { commonFolder } from '../load/inputs.js'
import { type Piece, Pieces } from './pieces.js'

/** What the schemas around a piece must say, for it to be read as it was. */
const FRAMING = ['$schema', '$id', 'id', '$self', 'openapi', 'swagger']

/** The schemas behind some nodes, cut into pieces, with no path of this machine. */
export class Embedding {
  /** The frame of each document, or all of it if it is one piece. */
  readonly documents = new Map<SchemaDocument, EmbeddedSource>()
  /** What each source holds. A frame holds no schema. */
  readonly contents = new Map<EmbeddedSource, { document: SchemaDocument; site?: Site }>()
  private readonly sources = new Map<Piece, EmbeddedSource>()
  private readonly pieces: Pieces
  private readonly portable: (uri: string) => string

  constructor(
    nodes: Iterable<SchemaNode>,
    private readonly linker: Linker,
  ) {
    this.pieces = new Pieces(nodes, linker.catalog)
    this.portable = portableUris([...this.pieces.byDocument.keys()].map(({ uri }) => uri))
    for (const [document, byPointer] of this.pieces.byDocument) {
      const pieces = [...byPointer.values()]
      const isWhole = pieces.length === 1 && byPointer.has('')
      if (!isWhole) {
        const frame = (): EmbeddedSchema => ({ ...this.head(document), schema: frameOf(pieces) })
        this.documents.set(document, frame)
        this.contents.set(frame, { document })
      }
      for (const piece of pieces) {
        const source = (): EmbeddedSchema => this.write(piece, isWhole)
        if (isWhole) this.documents.set(document, source)
        this.sources.set(piece, source)
        this.contents.set(source, { document, site: piece.site })
      }
    }
  }

  /** The source that holds a site, and the pointer from there. */
  find(site: Site): { source: EmbeddedSource; pointer: string } | undefined {
    const piece = this.pieces.around(site)
    const source = piece && this.sources.get(piece)
    return source && { source, pointer: site.pointer.slice(piece.site.pointer.length) }
  }

  private head({
    uri,
    value,
    isOpenApi,
    resources,
  }: SchemaDocument): Pick<EmbeddedSchema, 'uri' | 'dialect'> {
    const dialect = resources[0]?.dialect
    const declared = isOpenApi ? undefined : childAt(value, '$schema')
    const isDeclared = typeof declared === 'string' && standardDialect(declared) === dialect
    return {
      uri: this.portable(uri),
      dialect: isDeclared ? undefined : dialect === SWAGGER ? SWAGGER_URI : dialect?.uri,
    }
  }

  private write({ site, needs, inner, links }: Piece, isWhole: boolean): EmbeddedSchema {
    const { portable } = this
    const { document } = site.resource
    const targets = new Map<string, EmbeddedSource>()
    for (const { base, reference, target } of links) {
      const uri = resolveUri(portable(base), reference)
      const source = this.documents.get(target)
      const isOwn = target === document && document.resources.some((own) => portable(own.uri) === uri)
      if (source && !isOwn) targets.set(uri, source)
    }
    const linked = new Set(targets.values())
    const needed = [...new Set([...inner, ...needs])].map((piece) => this.sources.get(piece))
    return {
      ...(isWhole ? this.head(document) : { uri: portable(document.uri), at: site.pointer }),
      links: Object.fromEntries(targets),
      needs: [...(isWhole ? [] : [this.documents.get(document)]), ...needed].flatMap((source) =>
        source && !linked.has(source) ? source : [],
      ),
      schema: this.textOf(site, new Set([...inner].map((piece) => piece.site.schema))),
    }
  }

  /**
   * A schema without some of the definitions in it, and with what repairs have worked out for it. Otherwise it keeps
   * its text, as a model's errors and metadata go by that.
   */
  private textOf({ schema }: Site, definitions: ReadonlySet<unknown>): unknown {
    const edit = (object: JsonObject): JsonObject => {
      const members = Object.entries({ ...object, ...this.changesTo(object) })
      return Object.fromEntries(members.filter(([, value]) => !definitions.has(value)))
    }
    return asWritten(schema, { edit, takesBigInts: true })
  }

  /** What a repair has learnt from schemas that may not be embedded. */
  private changesTo(schema: JsonObject): JsonObject | undefined {
    const site = this.linker.catalog.indexer.siteOf(schema)
    if (!site?.repairs) return undefined
    const revision = new Revision(schema, site, this.linker)
    const changes: Record<string, unknown> = site.spared ? { [SPARED]: site.spared } : {}
    for (const { name } of site.repairs) {
      if (name === 'discriminator') changes[TAGS] ??= tagsIn(schema, revision)
      if (name === 'properties-ref' && isObject(schema.properties)) {
        // A map that adds no property is reached by no reference, and so is left behind.
        const { $ref: _, ...own } = schema.properties
        if (Object.keys(propertiesOf(site, revision)).every((key) => Object.hasOwn(own, key)))
          changes.properties = own
      }
    }
    return Object.keys(changes).length > 0 ? changes : undefined
  }
}

function tagsIn(schema: JsonObject, revision: Revision): JsonObject {
  return Object.fromEntries(
    COMBINATORS.flatMap((keyword) => {
      const branches = schema[keyword]
      return Array.isArray(branches) ? [[keyword, tagDemands(keyword, branches, revision)]] : []
    }),
  )
}

/** Takes out of the URIs of some documents what only this machine should know. */
function portableUris(uris: readonly string[]): (uri: string) => string {
  const folder = commonFolder(uris.filter(isFileUrl))
  const withoutQuery = (uri: string): string => uri.replace(/\?.*/s, '')
  // A query may hold a token. It stays only where it tells documents apart.
  const dropsQuery = new Set(new Set(uris.map(withoutQuery)).size === uris.length ? uris : [])
  return (uri) => {
    // The leading slash makes references resolve as they did against the file's URL.
    if (isFileUrl(uri) && folder && uri.startsWith(folder)) return uri.slice(folder.length - 1)
    return dropsQuery.has(uri) ? withoutQuery(uri) : uri
  }
}

/** A document with nothing in it but what gives its pieces their base URIs and dialects. */
function frameOf(pieces: readonly Piece[]): unknown {
  const around = new Set(pieces.map(({ site }) => site.parent ?? topOf(site)))
  const frame = {}
  for (const site of around) {
    if (site.parent) around.add(site.parent)
    const isScalar = (key: string): boolean =>
      !['object', 'undefined'].includes(typeof childAt(site.schema, key))
    const keys = FRAMING.filter(isScalar)
    // Up to draft 7, a `$ref` hides the id beside it.
    if (keys.length > 0 && site.parent && isScalar('$ref')) keys.push('$ref')
    for (const key of keys) withValueAt(frame, site.pointer + pointerStep(key), childAt(site.schema, key))
  }
  return frame
}
