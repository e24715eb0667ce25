import type { SchemaError, SchemaPlace } from '../errors/schema-error.js'
import { encodeFragment } from '../json/pointer.js'
import type { Dialect } from './dialect.js'
import type { SchemaNode } from './node.js'
import type { HarmfulRepairs, Repair } from './repair.js'

/** One file's worth of JSON: the root schema, or a document that a reference led to. */
export class SchemaDocument {
  /** Every subschema that is an object, in document order. */
  readonly sites: Site[] = []
  /** The document's own resource, then those embedded in it. */
  readonly resources: Resource[] = []
  /** Whether it holds a model or is derived from one. Its text then leaves out some of what its nodes demand. */
  isComposed = false

  /**
   * @param uri Where the document came from. Empty for a root with no `baseUri`.
   * @param value A private copy of the content.
   * @param isOpenApi Whether it only holds schemas, and is not one itself.
   * @param isInApi Whether it is an OpenAPI document, or was read because one refers to it.
   */
  constructor(
    readonly uri: string,
    readonly value: unknown,
    readonly isOpenApi: boolean,
    readonly isInApi = isOpenApi,
  ) {}
}

/** A schema with a URI of its own, which is the base for the references and anchors inside it. */
export class Resource {
  readonly root: Site
  readonly anchors = new Map<string, Site>()
  /** `$recursiveAnchor` counts as a dynamic anchor with the empty name. */
  readonly dynamicAnchors = new Map<string, Site>()
  /** The anchors that several schemas claim, and under `#` the id. A reference to one is refused. */
  readonly clashes = new Map<string, SchemaError>()

  constructor(
    readonly uri: string,
    readonly dialect: Dialect,
    readonly document: SchemaDocument,
    schema: unknown,
    parent?: Site,
    step = '',
  ) {
    this.root = new Site(schema, this, parent, step)
  }
}

/** A subschema as it is written, and where. */
export class Site implements SchemaPlace {
  /** Whether the meta-schema has passed this schema, would pass it with its parent, or must see it alone. */
  metaCheck: 'passed' | 'with-parent' | 'alone' = 'alone'
  /** That of the resource, except under the `$schema` of a schema that stands in something else, such as OpenAPI. */
  dialect: Dialect
  /** What the rules are read from, a schema of `dialect`. It is `schema` itself unless a repair was made. */
  reading: unknown
  /** What the indexer found wrong here, and has left to be thrown when the schema is read. */
  declare fault?: SchemaError
  /** The model that stands here. `schema` is then only its stand-in. */
  declare model?: SchemaNode
  /** Set once the lenient reading has seen the site. */
  declare repairs?: readonly Repair[]
  /** For each keyword of `reading` that is not written so, the step to the one that it stands for. */
  declare origins?: Readonly<Record<string, string>>
  /** This schema as a child extends it in the lenient reading: open to further properties. */
  declare twin?: Site
  /** The site that this is the twin of. */
  declare original?: Site
  /** Where a repair makes `$ref` lead, in place of the schema that it names. */
  declare target?: Site | undefined
  /** The `readOnly` properties that a repair lets a request have. */
  declare writable?: readonly string[] | undefined
  /** The repairs that were left out here, because they would do harm. */
  declare spared?: HarmfulRepairs | undefined
  private cachedUri: string | undefined = undefined

  /** @param step The JSON Pointer from `parent` to here, such as `/properties/name`. */
  constructor(
    readonly schema: unknown,
    readonly resource: Resource,
    public parent: Site | undefined,
    public step: string,
  ) {
    this.dialect = parent?.resource === resource ? parent.dialect : resource.dialect
    this.reading = schema
  }

  get document(): string {
    return this.resource.document.uri
  }

  /** The JSON Pointer from the top of the document. */
  get pointer(): string {
    return this.pointerFrom(undefined)
  }

  /** The canonical URI: that of the resource, and a pointer from there. */
  get uri(): string {
    this.cachedUri ??= this.resource.uri + encodeFragment(this.pointerFrom(this.resource.root))
    return this.cachedUri
  }

  /** The pointer from here to where a keyword of `reading` is written. */
  stepTo(keyword: string): string {
    return this.origins?.[keyword] ?? `/${keyword}`
  }

  /** A place inside this schema, to report a fault at. */
  at(pointer: string): SchemaPlace {
    return { document: this.document, pointer: this.pointer + pointer }
  }

  private pointerFrom(ancestor: Site | undefined): string {
    let pointer = ''
    for (let site: Site | undefined = this; site && site !== ancestor; site = site.parent) {
      pointer = site.step + pointer
    }
    return pointer
  }
}

/** The top of a document. */
export function topOf(site: Site): Site {
  return site.resource.document.resources[0]?.root ?? site
}
