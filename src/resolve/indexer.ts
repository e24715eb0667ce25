import { findOpenApiSchemas } from '../dialects/openapi.js'
import { SUBSCHEMAS } from '../dialects/subschemas.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import { Resource, type SchemaDocument, Site } from '../graph/site.js'
import { jsonEqual } from '../json/equal.js'
import { decodeFragment, pointerStep } from '../json/pointer.js'
import { isObject, type JsonObject } from '../json/types.js'
import { resolveUri, splitFragment } from './uri.js'

/** The dialect that a `$schema` names, or `undefined` if it leaves the choice to us. */
export type DialectLookup = (uri: unknown, place: SchemaPlace) => Dialect | undefined

/**
 * Finds the subschemas, resources and anchors of documents. It runs before the meta-schema check, which needs
 * to know the embedded dialects, so it passes over whatever is malformed.
 */
export class Indexer {
  private readonly sites = new WeakMap<object, Site>()

  constructor(private readonly dialectNamed: DialectLookup) {}

  siteOf(schema: unknown): Site | undefined {
    return isObject(schema) ? this.sites.get(schema) : undefined
  }

  indexDocument(document: SchemaDocument, dialect: Dialect): Resource {
    const { value, uri } = document
    // Even where `$ref` hides its siblings, authors mean the id at the top of a document to count.
    const id = isObject(value) && !document.isOpenApi ? idOf(value, dialect) : ''
    const resource = new Resource(resolveUri(uri, splitFragment(id)[0]), dialect, document, value)
    document.resources.push(resource)
    if (document.isOpenApi)
      findOpenApiSchemas(value, (schema, pointer) => this.index(schema, resource.root, pointer))
    else if (isObject(value)) this.enter(resource.root, value, id, true)
    return resource
  }

  /**
   * Indexes a subschema and all inside it.
   *
   * @param step The pointer from `parent` to the subschema.
   * @param isListed False for a schema that is not in the document, and only borrows its base and dialect.
   * @param assumed Its dialect, unless it is a resource that declares one.
   */
  index(schema: unknown, parent: Site, step: string, isListed = true, assumed = parent.dialect): Site {
    const outer = parent.resource
    if (!isObject(schema)) return new Site(schema, outer, parent, step)
    const known = this.sites.get(schema)
    // A reference got here first, through an unknown keyword. Now its true parent has been found.
    if (known) return Object.assign(known, { parent, step })

    const mayDeclare = '$schema' in schema && (outer.document.isOpenApi || '$id' in schema || 'id' in schema)
    const dialect = (mayDeclare && this.dialectNamed(schema.$schema, parent.at(`${step}/$schema`))) || assumed
    const isHidden = dialect.refHidesSiblings && '$ref' in schema && !mayDeclare
    const id = isHidden ? '' : idOf(schema, dialect) || (mayDeclare ? idOf(schema, parent.dialect) : '')
    const uri = id ? resolveUri(outer.uri, splitFragment(id)[0]) : outer.uri

    let site: Site
    if (uri !== outer.uri) {
      const resource = new Resource(uri, dialect, outer.document, schema, parent, step)
      if (isListed) outer.document.resources.push(resource)
      site = resource.root
    } else {
      site = new Site(schema, outer, parent, step)
      site.dialect = outer.document.isOpenApi ? dialect : assumed
    }
    this.enter(site, schema, id, isListed)
    return site
  }

  private enter(site: Site, schema: JsonObject, id: string, isListed: boolean): void {
    this.sites.set(schema, site)
    if (isListed) {
      site.resource.document.sites.push(site)
      addAnchors(site, schema, id)
    }
    const { dialect } = site
    for (const keyword of Object.keys(schema)) {
      const layout = SUBSCHEMAS.get(keyword)
      const isKnown = layout !== undefined && dialect.keywords.has(keyword)
      // `$defs` is common in drafts that predate it, and its ids and anchors are meant to be found.
      if (!isKnown && keyword !== '$defs') continue
      const value = schema[keyword]
      const add = (child: unknown, step: string): void => {
        if (!isObject(child)) return
        const childSite = this.index(child, site, step, isListed)
        if (isKnown && childSite.dialect === dialect) childSite.metaCheck = 'with-parent'
      }
      if (layout === 'direct' && !Array.isArray(value)) add(value, `/${keyword}`)
      else if (typeof value === 'object' && value !== null) {
        for (const [key, child] of Object.entries(value)) add(child, `/${keyword}${pointerStep(key)}`)
      }
    }
  }
}

/** The id of a schema as it is written, or the empty string. */
export function idOf(schema: JsonObject, { idKeyword }: Dialect): string {
  const id = idKeyword && schema[idKeyword]
  return typeof id === 'string' ? id : ''
}

function addAnchors(site: Site, schema: JsonObject, id: string): void {
  const { anchors, dynamicAnchors, root } = site.resource
  const { keywords } = site.dialect
  const add = (name: unknown): name is string => {
    // Generators write ids such as `#/properties/name`, which name nothing that a pointer does not.
    if (typeof name !== 'string' || name === '' || name.startsWith('/')) return false
    claim(anchors, name, site, `The anchor "${name}"`)
    return true
  }
  if (id) add(decodeFragment(splitFragment(id)[1]))
  if (keywords.has('$anchor')) add(schema.$anchor)
  const { $dynamicAnchor } = schema
  if (keywords.has('$dynamicAnchor') && add($dynamicAnchor)) {
    dynamicAnchors.set($dynamicAnchor, anchors.get($dynamicAnchor) ?? site)
  }
  if (site === root && keywords.has('$recursiveAnchor') && schema.$recursiveAnchor === true)
    dynamicAnchors.set('', site)
}

/** Gives a name to a site. Only an equal copy may ask for the same name again. */
export function claim(names: Map<string, Site>, name: string, site: Site, subject: string): void {
  const holder = names.get(name)
  if (!holder) names.set(name, site)
  else if (!jsonEqual(holder.schema, site.schema)) {
    const reason = `${subject} already names a different schema, at #${holder.pointer}. Rename one of them.`
    throw new SchemaError('invalid-schema', site, reason)
  }
}
