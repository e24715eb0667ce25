import type { SchemaNode } from '../../core/graph/node.js'
import { reachable, successors } from '../../core/graph/reach.js'
import { type SchemaDocument, type Site, topOf } from '../../core/graph/site.js'
import type { DocumentCatalog } from '../../core/resolve/catalog.js'
import { locate } from '../../core/resolve/locate.js'
import { splitFragment } from '../../core/resolve/uri.js'
import { ruleOf } from '../../core/shape/rules.js'
import { referencesIn } from '../plan/targets.js'

/** A schema that a bundle takes or leaves as a whole: a definition, or one that no other in use lies around. */
export interface Piece {
  readonly site: Site
  readonly needs: Set<Piece>
  /** The definitions inside it that are pieces themselves. */
  readonly inner: Set<Piece>
  readonly links: Link[]
}

/** A reference that names a document. */
export interface Link {
  readonly base: string
  readonly reference: string
  readonly target: SchemaDocument
}

/** One schema's need for another. */
interface Need {
  readonly from: Site
  readonly to: Site
  readonly link?: Link
}

/** The schemas behind some nodes, as pieces. */
export class Pieces {
  /** By document, and then by pointer: `true` and `false` have no identity, and so may have several sites. */
  readonly byDocument = new Map<SchemaDocument, Map<string, Piece>>()
  private readonly used = new Set<Site>()
  private readonly known = new Map<Site, Piece | undefined>()

  constructor(starts: Iterable<SchemaNode>, catalog: DocumentCatalog) {
    const needs: Need[] = []
    for (const node of reachable(starts)) {
      this.used.add(node.site.original ?? node.site)
      for (const need of needsOf(node, catalog)) needs.push(need)
    }
    for (const { to } of needs) this.used.add(to.original ?? to)
    for (const site of this.used) {
      for (const need of needsOfDialect(site, catalog)) {
        needs.push(need)
        this.used.add(need.to)
      }
    }
    for (const site of this.used) this.around(site)
    for (const { from, to, link } of needs) {
      const [piece, other] = [this.around(from), this.around(to)]
      if (other && other !== piece) piece?.needs.add(other)
      if (link) piece?.links.push(link)
    }
  }

  /** The piece that holds a site. */
  around(site: Site): Piece | undefined {
    if (site.original) return this.around(site.original)
    if (this.known.has(site)) return this.known.get(site)
    const outer = site.parent && this.around(site.parent)
    const isDefinition =
      typeof site.schema === 'object' && /^\/(?:\$defs|definitions)\/[^/]*$/.test(site.step)
    const piece = this.used.has(site) && (!outer || isDefinition) ? this.pieceAt(site) : outer
    if (piece && piece !== outer) outer?.inner.add(piece)
    this.known.set(site, piece)
    return piece
  }

  private pieceAt(site: Site): Piece {
    const { document } = site.resource
    const pieces = this.byDocument.get(document) ?? new Map<string, Piece>()
    const piece = pieces.get(site.pointer) ?? { site, needs: new Set(), inner: new Set(), links: [] }
    this.byDocument.set(document, pieces.set(site.pointer, piece))
    return piece
  }
}

function* needsOf(node: SchemaNode, catalog: DocumentCatalog): Generator<Need> {
  const { site: from } = node
  for (const { site } of successors(node))
    if (site.parent !== from || ruleOf(node, 'ref')) yield { from, to: site }
  for (const { keyword, reference, target } of referencesIn([node])) {
    // A dynamic reference must first land somewhere, even if it then goes elsewhere.
    const to = keyword === '$ref' ? target.site : locate(catalog, reference, from, `/${keyword}`)
    const [address] = splitFragment(reference)
    const link = { base: from.resource.uri, reference: address, target: to.resource.document }
    yield address ? { from, to, link } : { from, to }
  }
}

function* needsOfDialect(from: Site, catalog: DocumentCatalog): Generator<Need> {
  for (const { uri, isCustom } of new Set([from.dialect, topOf(from).resource.dialect])) {
    const to = isCustom && catalog.find(uri, undefined, from)
    if (to) yield { from, to, link: { base: '', reference: uri, target: to.resource.document } }
  }
}
