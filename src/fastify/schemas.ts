import { DRAFTS, keywordsOf } from '../dialects/drafts.js'
import { INERT } from '../dialects/inert.js'
import { keywords7 } from '../dialects/vocabularies.js'
import { SchemaError, type SchemaPlace } from '../errors/schema-error.js'
import { closest } from '../errors/spelling.js'
import { builtInFormats } from '../formats/built-in.js'
import type { Dialect } from '../graph/dialect.js'
import type { SchemaNode } from '../graph/node.js'
import { reachable } from '../graph/reach.js'
import type { Site } from '../graph/site.js'
import { childAt, pointerStep } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { readOpenApiType } from '../keywords/type.js'
import { Catalog } from '../resolve/catalog.js'
import { metaSchemaOf } from '../resolve/graph.js'
import { Linker } from '../resolve/linker.js'
import type { Referrer, Settings } from '../resolve/options.js'
import { assertSound } from '../resolve/soundness.js'
import { documentUri } from '../resolve/uri.js'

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
    contentEncoding: null,
    contentMediaType: null,
  }),
}

/** The schemas that `addSchema` has shared, and one route's schema at a time. */
class RouteCatalog extends Catalog {
  private route: Site | undefined
  private readonly opened = new Map<string, Site>()

  constructor(
    settings: Settings,
    private readonly shared: ReadonlyMap<string, unknown>,
  ) {
    super(settings)
  }

  /** The top of a route's schema. As in Fastify, one whose id is shared stands for the shared one. */
  open(schema: unknown): Site {
    const id = childAt(schema, '$id')
    this.route = (typeof id === 'string' && this.sharedRoot(documentUri(id))) || this.read(schema, '')
    return this.route
  }

  override find(uri: string, referrer: Referrer | undefined, place: SchemaPlace): Site | undefined {
    // Routes may use one id for different schemas, so their ids are looked up in the route alone.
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
    return this.add(schema, uri, declared ?? AJV_7)
  }

  protected override dialectNamed(name: unknown, place: SchemaPlace): Dialect | undefined {
    const dialect = super.dialectNamed(name, place)
    return dialect === DRAFTS['7'] ? AJV_7 : dialect
  }
}

/** Links the schemas of many routes into one graph, so that a shared schema is read once for them all. */
export class RouteSchemas {
  private readonly catalog: RouteCatalog
  private readonly linker: Linker
  private readonly checked = new Set<SchemaNode>()

  constructor(
    private readonly settings: Settings,
    shared: readonly unknown[],
    private readonly isStrict: boolean,
  ) {
    const byId = shared.map((schema) => [documentUri(String(childAt(schema, '$id'))), schema] as const)
    this.catalog = new RouteCatalog(settings, new Map(byId))
    this.linker = new Linker(settings, metaSchemaOf, this.catalog)
  }

  /** @throws {SchemaError} If the schema, or one that it refers to, cannot be used. */
  link(schema: unknown): SchemaNode {
    const node = this.linker.nodeFor(this.catalog.open(schema))
    this.linker.complete(this.linker.link())
    assertSound(node)
    if (!this.isStrict) return node
    const fresh = reachable([node], (each) => this.checked.has(each))
    for (const { site } of fresh) this.refuseUnknown(site)
    for (const each of fresh) this.checked.add(each)
    return node
  }

  /** A misspelt keyword or format would let through what it was meant to refuse. */
  private refuseUnknown(site: Site): void {
    const { schema, dialect } = site
    if (!isObject(schema)) return
    const { keywords = {}, formats } = this.settings
    for (const word of Object.keys(schema)) {
      const isKnown = dialect.keywords.has(word) || Object.hasOwn(keywords, word) || INERT.has(word)
      if (isKnown || word === 'errorMessage' || word.startsWith('x-')) continue
      throw unknown(
        'keyword',
        word,
        [...dialect.keywords.keys(), ...Object.keys(keywords)],
        site.at(pointerStep(word)),
      )
    }
    const { format } = schema
    if (typeof format !== 'string' || typeof formats !== 'object') return
    if (Object.hasOwn(formats, format) || Object.hasOwn(builtInFormats, format) || '*' in formats) return
    throw unknown('format', format, Object.keys({ ...builtInFormats, ...formats }), site.at('/format'))
  }
}

function unknown(kind: string, word: string, known: readonly string[], place: SchemaPlace): SchemaError {
  const meant = closest(word, known)
  const advice = meant
    ? `Did you mean "${meant}"?`
    : `Add it to the "${kind}s" option, or pass strict: false.`
  return new SchemaError('invalid-schema', place, `unknown ${kind}: "${word}". ${advice}`)
}
