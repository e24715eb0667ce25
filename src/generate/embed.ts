import { SWAGGER, standardDialect } from '../dialects/drafts.js'
import type { SchemaNode } from '../graph/node.js'
import { reachable } from '../graph/reach.js'
import type { SchemaDocument, Site } from '../graph/site.js'
import { childAt, parsePointer } from '../json/pointer.js'
import { setProperty } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { type EmbeddedSource, SWAGGER_URI } from '../model/library.js'
import { isFileUrl } from '../node/location.js'
import type { Catalog } from '../resolve/catalog.js'
import { locate } from '../resolve/locate.js'
import { resolveUri, splitFragment } from '../resolve/uri.js'
import { commonFolder } from './load/inputs.js'
import { referencesIn } from './plan/targets.js'
import { topOf } from './source.js'

/** What is used of one document. */
interface Use {
  readonly top: Site
  readonly sites: Set<Site>
  readonly links: { base: string; reference: string; target: SchemaDocument }[]
}

/** What a document needs in order to be read as it was, where only schemas inside it are used. */
const FRAMING = ['$schema', '$id', 'id', 'openapi', 'swagger', '$ref']

/** The documents behind some nodes, cut down to what those use, with no path of this machine. */
export function embed(nodes: Iterable<SchemaNode>, catalog: Catalog): Map<SchemaDocument, EmbeddedSource> {
  const uses = usesOf(nodes, catalog)
  const portable = portableUris([...uses.keys()].map(({ uri }) => uri))

  const embedded = new Map<SchemaDocument, EmbeddedSource>()
  for (const [document, { top, sites, links }] of uses) {
    const { value } = document
    const declared = isObject(value) && !document.isOpenApi ? value.$schema : undefined
    const isDeclared = typeof declared === 'string' && standardDialect(declared) === top.dialect
    const dialect = top.dialect === SWAGGER ? SWAGGER_URI : top.dialect.uri
    const schema = cutDown(top, sites)
    embedded.set(document, () => {
      const targets: Record<string, EmbeddedSource> = {}
      for (const { base, reference, target } of links) {
        const uri = resolveUri(portable(base), reference)
        const source = embedded.get(target)
        const isOwn = target === document && document.resources.some((own) => portable(own.uri) === uri)
        if (source && !isOwn) setProperty(targets, uri, source)
      }
      return { uri: portable(document.uri), ...(!isDeclared && { dialect }), links: targets, schema }
    })
  }
  return embedded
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

function usesOf(nodes: Iterable<SchemaNode>, catalog: Catalog): Map<SchemaDocument, Use> {
  const uses = new Map<SchemaDocument, Use>()
  function useOf(site: Site): Use {
    const { document } = site.resource
    let use = uses.get(document)
    if (use) return use
    use = { top: topOf(site), sites: new Set(), links: [] }
    uses.set(document, use)
    for (const { uri, isCustom } of new Set([use.top, ...document.sites].map(({ dialect }) => dialect))) {
      const metaSchema = isCustom && catalog.find(uri, undefined, use.top)
      if (!metaSchema) continue
      use.links.push({ base: '', reference: uri, target: metaSchema.resource.document })
      useOf(metaSchema).sites.add(metaSchema)
    }
    return use
  }

  for (const node of reachable(nodes)) {
    const { site } = node
    const { sites, links } = useOf(site)
    sites.add(site)
    for (const { keyword, reference, target } of referencesIn([node])) {
      // A dynamic reference must first land somewhere, even if it then goes elsewhere.
      const landing = keyword === '$ref' ? target.site : locate(catalog, reference, site, `/${keyword}`)
      useOf(landing).sites.add(landing)
      const [address] = splitFragment(reference)
      if (address)
        links.push({ base: site.resource.uri, reference: address, target: landing.resource.document })
    }
  }
  return uses
}

/** The keys that lead to the schemas that are kept. `true` keeps all from there on. */
type Routes = true | Map<string, Routes>

/** A document with only some of its schemas, each still at its pointer. */
function cutDown(top: Site, sites: ReadonlySet<Site>): unknown {
  if (sites.has(top)) return top.schema
  const routes = new Map<string, Routes>()
  for (const site of sites) {
    if (site.parent && sites.has(site.parent)) continue
    const keys = parsePointer(site.pointer)
    let level: Routes = routes
    for (const [index, key] of keys.entries()) {
      if (level === true) break
      const next: Routes = index === keys.length - 1 ? true : (level.get(key) ?? new Map())
      level.set(key, next)
      level = next
    }
  }
  return follow(top.schema, routes)
}

function follow(value: unknown, routes: Routes): unknown {
  if (routes === true) return value
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      routes.has(String(index)) ? follow(item, routes.get(String(index)) ?? true) : {},
    )
  }
  const kept = {}
  for (const key of isObject(value) ? Object.keys(value) : []) {
    const [child, next] = [childAt(value, key), routes.get(key)]
    if (next) setProperty(kept, key, follow(child, next))
    else if (FRAMING.includes(key) && typeof child !== 'object') setProperty(kept, key, child)
  }
  return kept
}
