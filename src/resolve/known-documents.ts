import { declaredId } from '../dialects/openapi.js'
import { SchemaError } from '../errors/schema-error.js'
import { parseJson } from '../json/syntax.js'
import { Retrieved, type Settings } from './options.js'
import { documentUri } from './uri.js'
import { UriMap, uriKey } from './uri-map.js'

/** The `schemas` option. A schema is known by its id too, unless a key says otherwise. */
export class KnownDocuments {
  private readonly byUri = new UriMap<Retrieved>()
  /** Each document once, under the URI that it was given with. */
  private readonly all: Retrieved[] = []
  /** The documents that hold an id, by `markOf` it. It is made when a reference first finds no document. */
  private holders: Map<string, Set<Retrieved>> | undefined = undefined

  constructor(schemas: Settings['schemas'] = []) {
    const isList = Array.isArray(schemas)
    for (const [key, schema] of Object.entries(schemas)) {
      const id = declaredId(schema)
      if (id !== undefined) this.byUri.set(documentUri(id), new Retrieved(schema, documentUri(id)))
      const uri = isList ? id : key
      if (uri === undefined) {
        const reason = `schemas[${key}] is not a plain schema with an $id. Give it one, or pass the schemas as an object keyed by URI.`
        throw new SchemaError('invalid-schema', { document: `schemas[${key}]`, pointer: '' }, reason)
      }
      this.all.push(new Retrieved(schema, documentUri(uri)))
    }
    for (const document of this.all) if (document.schema != null) this.byUri.set(document.uri, document)
  }

  get(uri: string): Retrieved | undefined {
    return this.byUri.get(uri)
  }

  /** The documents that may embed a resource. Only reading one can tell, as that depends on its draft. */
  mayEmbed(uri: string): Retrieved[] {
    this.holders ??= holdersOfIds(this.all)
    return [uriKey(uri), markOf(uri.replace(/.*[/:]/, ''))].flatMap((mark) => [
      ...(this.holders?.get(mark) ?? []),
    ])
  }
}

/** What an id says of its URI whatever the base: all of it, or else the last segment. */
function markOf(id: string): string {
  const uri = documentUri(id)
  return /^[^/]*:/.test(uri) ? uriKey(uri) : uri.replace(/.*\//, '')
}

/** One quick look through everything, which copies, checks and indexes nothing. */
function holdersOfIds(documents: readonly Retrieved[]): Map<string, Set<Retrieved>> {
  const holders = new Map<string, Set<Retrieved>>()
  for (const document of documents) {
    const { schema } = document
    const values = new Set([typeof schema === 'string' ? parseJson(schema) : schema])
    for (const value of values) {
      const members: Readonly<Record<string, unknown>> = Object(value)
      for (const key in members) {
        const member = members[key]
        if (typeof member === 'object') values.add(member)
        else if ((key === '$id' || key === 'id') && typeof member === 'string' && member[0] !== '#') {
          const mark = markOf(member)
          holders.set(mark, (holders.get(mark) ?? new Set<Retrieved>()).add(document))
        }
      }
    }
  }
  return holders
}
