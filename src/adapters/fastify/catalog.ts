import { DRAFTS, keywordsOf } from '../../core/dialects/drafts.js'
import { keywords7 } from '../../core/dialects/vocabularies.js'
import type { SchemaPlace } from '../../core/errors/schema-error.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { Site } from '../../core/graph/site.js'
import { childAt } from '../../core/json/pointer.js'
import { isObject } from '../../core/json/types.js'
import { readOpenApiType } from '../../core/keywords/type.js'
import { DocumentCatalog } from '../../core/resolve/catalog.js'
import type { Referrer, Settings } from '../../core/resolve/options.js'
import { documentUri } from '../../core/resolve/uri.js'
import type { AjvKeywords } from './ajv-keywords.js'

/**
 * Draft 7 as Ajv reads it. The lenient reading would not do: it also lets `nullable` widen an `enum`, and so would
 * pass requests that Fastify refuses.
 */
const AJV_7: Dialect = {
  ...DRAFTS['7'],
  refHidesSiblings: false,
  keywords: keywordsOf(keywords7, {
    type: readOpenApiType,
    nullable: null,
    $defs: null,
    $vocabulary: null,
    contentEncoding: null,
    contentMediaType: null,
  }),
}

/** The schemas that every route may refer to, each after its id. */
export type SharedSchemas = readonly (readonly [id: string, schema: unknown])[]

/** The URI of a shared schema. Its id may be a mere fragment, such as `#/components/schemas/user`. */
function uriOf(id: string): string {
  return id.startsWith('#') ? `shared:${id.slice(1)}` : documentUri(id)
}

/** The schemas that `addSchema` has shared, and one route's schema at a time. */
export class RouteCatalog extends DocumentCatalog {
  private readonly shared: ReadonlyMap<string, unknown>
  private route: Site | undefined
  private readonly opened = new Map<string, Site>()

  constructor(
    settings: Settings,
    shared: SharedSchemas,
    private readonly keywords: AjvKeywords,
  ) {
    super(settings)
    this.shared = new Map(shared.map(([id, schema]) => [uriOf(id), schema]))
  }

  /** The top of a route's schema. As in Fastify, one whose id is shared stands for the shared one. */
  open(schema: unknown): Site {
    const id = childAt(schema, '$id')
    this.route = (typeof id === 'string' && this.sharedRoot(uriOf(id))) || this.read(schema, '')
    return this.route
  }

  override find(uri: string, referrer: Referrer | undefined, place: SchemaPlace): Site | undefined {
    // Routes may use one id for different schemas, so a route's own ids come first.
    const own = this.route?.resource.document.resources.find((resource) => resource.uri === uri)
    return own?.root ?? this.sharedRoot(uri) ?? this.embedded(uri) ?? super.find(uri, referrer, place)
  }

  private sharedRoot(uri: string): Site | undefined {
    if (!this.opened.has(uri) && this.shared.has(uri))
      this.opened.set(uri, this.read(this.shared.get(uri), uri))
    return this.opened.get(uri)
  }

  /** A schema with an id of its own inside a shared one. */
  private embedded(uri: string): Site | undefined {
    const resources = [...this.shared.keys()].flatMap(
      (id) => this.sharedRoot(id)?.resource.document.resources ?? [],
    )
    return resources.find((resource) => resource.uri === uri)?.root
  }

  private read(schema: unknown, uri: string): Site {
    const declared = this.dialectNamed(childAt(schema, '$schema'), { document: uri, pointer: '/$schema' })
    const top = this.keywords.compileIn(schema, () => this.add(schema, uri, declared ?? AJV_7))
    for (const site of top.resource.document.sites) this.respell(site.schema)
    return top
  }

  /** Gives two kinds of reference that only Ajv follows their standard form, in the catalog's own copy of a schema. */
  private respell(schema: unknown): void {
    if (!isObject(schema) || typeof schema.$ref !== 'string') return
    const { $ref } = schema
    const isShared = $ref.startsWith('#') && this.shared.has(uriOf($ref))
    Object.assign(schema, { $ref: isShared ? uriOf($ref) : $ref.replace(/#\/$/, '#') })
  }

  protected override dialectNamed(name: unknown, place: SchemaPlace): Dialect | undefined {
    const dialect = super.dialectNamed(name, place)
    return dialect === DRAFTS['7'] ? AJV_7 : dialect
  }
}
