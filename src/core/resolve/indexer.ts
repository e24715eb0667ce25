import { findOpenApiSchemas, selfOf } from '../dialects/openapi.js'
import { SUBSCHEMAS } from '../dialects/subschemas.js'
import { phraseOf } from '../errors/advice.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import { modelIn } from '../graph/nested-model.js'
import { LENIENT, type Repair } from '../graph/repair.js'
import { Resource, type SchemaDocument, Site } from '../graph/site.js'
import { jsonEqual } from '../json/equal.js'
import { decodeFragment, pointerStep } from '../json/pointer.js'
import { isObject, type JsonObject } from '../json/types.js'
import type { Settings } from './options.js'
import { resolveUri, splitFragment } from './uri.js'

/** The dialect that a `$schema` names, or `undefined` if it leaves the choice to us. */
export type DialectLookup = (uri: unknown, place: SchemaPlace) => Dialect | undefined

/**
 * Finds the subschemas, resources and anchors of documents. It runs before the meta-schema check, which needs
 * to know the embedded dialects, so it passes over whatever is malformed.
 */
export class Indexer {
  /** The documents keep their sites alive anyway, and a large `WeakMap` slows each garbage collection. */
  private readonly sites = new Map<object, Site>()

  /** The repairs that were made while documents were read, until the linker tells of them. */
  readonly untold: Repair[] = []

  /** In the lenient reading, the subschemas, ids and anchors of other drafts count too. */
  constructor(
    private readonly dialectNamed: DialectLookup,
    readonly settings: Settings,
  ) {}

  /** Makes `siteOf` know a schema that is in no document. */
  register(schema: JsonObject, site: Site): void {
    this.sites.set(schema, site)
  }

  siteOf(schema: unknown): Site | undefined {
    return isObject(schema) ? this.sites.get(schema) : undefined
  }

  indexDocument(document: SchemaDocument, dialect: Dialect): Resource {
    const { value, uri } = document
    // Even where `$ref` hides its siblings, authors mean the id at the top of a document to count.
    const id = isObject(value) && !document.isOpenApi ? this.idOf(value, dialect) : selfOf(value)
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
    let dialect = assumed
    let fault: SchemaError | undefined
    try {
      if (mayDeclare) dialect = this.dialectNamed(schema.$schema, parent.at(`${step}/$schema`)) ?? assumed
    } catch (error) {
      if (!(error instanceof SchemaError && this.keepsFaults(outer))) throw error
      fault = error
    }
    const isHidden = dialect.refHidesSiblings && '$ref' in schema && !mayDeclare
    const id = isHidden ? '' : this.idOf(schema, dialect) || (mayDeclare ? idOf(schema, parent.dialect) : '')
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
    if (fault) site.fault = fault
    this.enter(site, schema, id, isListed)
    return site
  }

  /** Whether a fault stays with its schema. To the generator, one schema of an API must not cost all the others. */
  private keepsFaults({ document }: Resource): boolean {
    return document.isOpenApi && this.settings.asApi === true
  }

  private enter(site: Site, schema: JsonObject, id: string, isListed: boolean): void {
    this.sites.set(schema, site)
    const model = modelIn(schema)
    if (model) {
      site.model = model
      site.resource.document.isComposed = true
    }
    if (isListed) {
      site.resource.document.sites.push(site)
      this.addAnchors(site, schema, id)
    }
    const { dialect } = site
    for (const keyword of Object.keys(schema)) {
      const layout = SUBSCHEMAS.get(keyword)
      const isKnown = layout !== undefined && dialect.keywords.has(keyword)
      // `$defs` is common in drafts that predate it, and its ids and anchors are meant to be found.
      if (!layout || !(isKnown || this.settings.lenient || keyword === '$defs')) continue
      const value = schema[keyword]
      if (layout === 'named' && isObject(value) && modelIn(value)) {
        const reason = `Expected schemas by name but got a model. To take over its properties, use extend().`
        throw new SchemaError('invalid-schema', site.at(`/${keyword}`), reason)
      }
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

  private idOf(schema: JsonObject, dialect: Dialect): string {
    return idOf(schema, dialect) || (this.settings.lenient ? foreignId(schema, dialect) : '')
  }

  private addAnchors(site: Site, schema: JsonObject, id: string): void {
    const { anchors, dynamicAnchors, root } = site.resource
    const knows = (keyword: string): boolean => this.settings.lenient || site.dialect.keywords.has(keyword)
    const add = (name: unknown): name is string => {
      // Generators write ids such as `#/properties/name`, which name nothing that a pointer does not.
      if (typeof name !== 'string' || name === '' || name.startsWith('/')) return false
      this.claim(anchors, name, site, 'anchor')
      return true
    }
    if (id) add(decodeFragment(splitFragment(id)[1]))
    if (knows('$anchor')) add(schema.$anchor)
    const { $dynamicAnchor } = schema
    if (knows('$dynamicAnchor') && add($dynamicAnchor)) {
      dynamicAnchors.set($dynamicAnchor, anchors.get($dynamicAnchor) ?? site)
    }
    if (site === root && knows('$recursiveAnchor') && schema.$recursiveAnchor === true)
      dynamicAnchors.set('', site)
  }

  /** Gives a name to a site. Only an equal copy may ask for the same name again. */
  claim(names: Map<string, Site>, name: string, site: Site, kind: 'id' | 'anchor'): void {
    const holder = names.get(name)
    if (!holder) names.set(name, site)
    if (!holder || jsonEqual(holder.schema, site.schema)) return
    const message = `The ${kind} "${name}" already names a different schema, at #${holder.pointer}.`
    const { lenient } = this.settings
    const advice = lenient ? [] : [LENIENT]
    const hint = advice.map((each) => ` If nothing refers to it, pass ${phraseOf(each)}.`)
    const clash = new SchemaError('invalid-schema', site, `${message} Rename one of them.${hint}`, { advice })
    holder.resource.clashes.set(kind === 'id' ? '#' : name, clash)
    if (lenient) this.untold.push({ name: 'slip', place: site, message })
    else if (this.keepsFaults(site.resource)) site.fault = clash
    else throw clash
  }
}

/** The id of a schema as it is written, or the empty string. */
export function idOf(schema: JsonObject, { idKeyword }: Dialect): string {
  const id = idKeyword && schema[idKeyword]
  return typeof id === 'string' ? id : ''
}

/**
 * An id under the keyword of another draft, if it is an anchor or a full URI. A bare word there is more likely a
 * label, and would move the base of the references below it.
 */
export function foreignId(schema: JsonObject, { idKeyword }: Dialect): string {
  const id = idKeyword && schema[idKeyword === 'id' ? '$id' : 'id']
  return typeof id === 'string' && /^(#[^/]|https?:|urn:)/.test(id) ? id : ''
}
