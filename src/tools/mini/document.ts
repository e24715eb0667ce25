import { SchemaError, type SchemaErrorCode, type SchemaPlace } from '../../core/errors/schema-error.js'
import type { Dialect } from '../../core/graph/dialect.js'
import { Resource, SchemaDocument, Site } from '../../core/graph/site.js'
import { decodeFragment, pointerStep, valueAt } from '../../core/json/pointer.js'
import { isObject, type JsonObject } from '../../core/json/types.js'
import { DIALECT_URI, isSchema, isSchemaList, isSchemaMap, KEYWORDS } from './keywords.js'

/** What relative ids are resolved against. It is never shown. */
const NOWHERE = 'none:/'

const DIALECT: Dialect = {
  draft: '2020-12',
  uri: DIALECT_URI,
  keywords: new Map(),
  idKeyword: '$id',
  refHidesSiblings: false,
  assertsFormats: false,
}

export function refusal(code: SchemaErrorCode, place: SchemaPlace, reason: string): SchemaError {
  const advice = 'For what json-assay/mini cannot read, use the main entry, or `assay bundle --to 2020-12`.'
  return new SchemaError(code, place, `${reason} ${advice}`)
}

/** The subschemas of one document, each checked for its form, and the way from a reference to its target. */
export class LoneDocument {
  readonly root: Site
  private readonly document: SchemaDocument
  /** By the absolute URIs of ids and anchors. */
  private readonly named = new Map<string, Site>()
  private readonly sites = new Map<unknown, Site>()

  /** @param schema A tree, so that each object in it stands for one place. */
  constructor(schema: unknown) {
    this.document = new SchemaDocument('', schema, false)
    this.root = this.siteOf(schema, undefined, '')
  }

  /** The site of a subschema, which the JSON Pointer `step` leads to from its parent. */
  siteOf(schema: unknown, parent: Site | undefined, step: string): Site {
    return this.sites.get(schema) ?? this.index(schema, parent, step)
  }

  /** Where a `$ref` leads. */
  target(reference: string, from: Site): Site {
    const [uri = '', fragment = ''] = absolute(reference, from).split('#')
    const pointer = decodeFragment(fragment)
    const top = this.named.get(uri)
    const schema = /^\/|^$/.test(pointer)
      ? valueAt(top?.schema, pointer)
      : this.named.get(`${uri}#${pointer}`)?.schema
    if (schema !== undefined) return this.siteOf(schema, top, pointer)
    throw refusal('unresolved-ref', from.at('/$ref'), `${JSON.stringify(reference)} is not in this document.`)
  }

  private index(schema: unknown, parent: Site | undefined, step: string): Site {
    const id = isObject(schema) && typeof schema.$id === 'string' ? schema.$id : undefined
    let site: Site
    if (parent && id === undefined) site = new Site(schema, parent.resource, parent, step)
    else {
      const uri = absolute(id ?? '', parent).replace(/#$/, '')
      site = new Resource(uri.replace(NOWHERE, ''), DIALECT, this.document, schema, parent, step).root
      this.name(uri, site)
    }
    if (!isSchema(schema))
      throw refusal('invalid-schema', site, 'A schema must be a plain object or a boolean.')
    if (isObject(schema)) {
      this.sites.set(schema, site)
      this.indexKeywords(schema, site)
    }
    return site
  }

  private indexKeywords(schema: JsonObject, site: Site): void {
    for (const [keyword, value] of Object.entries(schema)) {
      const [form] = (Object.hasOwn(KEYWORDS, keyword) && KEYWORDS[keyword]) || []
      if (!form || value === undefined) continue
      const step = pointerStep(keyword)
      if (!form(value)) {
        const code = keyword === '$schema' ? 'unknown-dialect' : 'invalid-schema'
        throw refusal(code, site.at(step), `This value of ${keyword} is malformed or not supported.`)
      }
      if (keyword === '$anchor' || keyword === '$dynamicAnchor') this.name(absolute(`#${value}`, site), site)
      if (form === isSchema) this.index(value, site, step)
      if (form === isSchemaList || form === isSchemaMap) {
        for (const [key, member] of Object.entries(value ?? {}))
          this.index(member, site, step + pointerStep(key))
      }
    }
  }

  private name(uri: string, site: Site): void {
    if ((this.named.get(uri) ?? site) !== site)
      throw refusal('invalid-schema', site, 'Another schema has the same id or anchor.')
    this.named.set(uri, site)
  }
}

/** A reference as an absolute URI. One that cannot be resolved stays as it is. */
function absolute(reference: string, from: Site | undefined): string {
  try {
    return new URL(reference, new URL(from?.resource.uri ?? '', NOWHERE)).href
  } catch {
    return reference
  }
}
