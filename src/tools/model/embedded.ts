import { childAt, parsePointer } from '../../core/json/pointer.js'
import { setProperty } from '../../core/json/properties.js'
import { isObject } from '../../core/json/types.js'

/** A schema document as `assay generate` writes it, or a piece of one, so that a bundle can leave out the others. */
export interface EmbeddedSchema {
  /** The base for its references, and the start of its errors' `absoluteKeywordLocation`. */
  readonly uri: string
  /** For a piece, the JSON Pointer to where it belongs. It needs the frame of its document, which has none. */
  readonly at?: string
  /** The URI of the meta-schema to read it by, unless its `$schema` says so. */
  readonly dialect?: string
  /** The document that each URI leads to from here. Two folders may well use one `$id` for different files. */
  readonly links?: Readonly<Record<string, EmbeddedSource>>
  /** The pieces that it refers to or holds. */
  readonly needs?: readonly EmbeddedSource[]
  readonly schema: unknown
}

/** Documents are functions, so that they can refer to each other in any order and cost nothing until used. */
export type EmbeddedSource = () => EmbeddedSchema

/** The `dialect` of Swagger 2.0, whose schemas have no meta-schema of their own. */
export const SWAGGER_URI = 'http://swagger.io/v2/schema.json'

/**
 * The keyword under which an embedded schema keeps what its discriminator asks, for each of `allOf`, `anyOf` and
 * `oneOf`. A bundle lacks the subtypes and the targets of the mapping that this was worked out from.
 */
export const TAGS = 'x-assay-tags'

/** The keyword that marks where repairs were left out. A bundle may lack the example that they would have refused. */
export const SPARED = 'x-assay-spared'

/** A document, put together from its pieces. */
export interface Assembled {
  readonly uri: string
  dialect: string | undefined
  schema: unknown
  readonly links: Map<string, EmbeddedSource>
}

/** The document that each of some sources is in, and where. The same for all that they need or link to. */
export function assemble(
  sources: Iterable<EmbeddedSource>,
): Map<EmbeddedSource, { document: Assembled; at: string }> {
  const pieces = new Map<EmbeddedSource, EmbeddedSchema>()
  const all = new Set(sources)
  for (const source of all) {
    const piece = source()
    pieces.set(source, piece)
    for (const next of [...(piece.needs ?? []), ...Object.values(piece.links ?? {})]) all.add(next)
  }

  const documents = new Map<string, Assembled>()
  const outermostFirst = [...pieces].sort(([, a], [, b]) => (a.at?.length ?? -1) - (b.at?.length ?? -1))
  return new Map(
    outermostFirst.map(([source, { uri, at, dialect, links = {}, schema }]) => {
      const frame = at === undefined ? undefined : documents.get(uri)
      const document = frame ?? { uri, dialect, schema, links: new Map() }
      documents.set(uri, document)
      document.schema = withValueAt(document.schema, at ?? '', schema)
      for (const [link, target] of Object.entries(links)) document.links.set(link, target)
      return [source, { document, at: at ?? '' }]
    }),
  )
}

/** Puts a value into a document, and makes the objects that are missing on the way. */
export function withValueAt(document: unknown, pointer: string, value: unknown): unknown {
  const keys = parsePointer(pointer)
  let holder = document
  for (const [index, key] of keys.entries()) {
    const child = index === keys.length - 1 ? value : (childAt(holder, key) ?? {})
    if (isObject(holder)) setProperty(holder, key, child)
    else if (Array.isArray(holder)) holder[Number(key)] = child
    holder = child
  }
  return keys.length > 0 ? document : value
}
