import { declaredId } from '../dialects/openapi.js'
import { SchemaError } from '../errors/schema-error.js'
import { modelIn } from '../graph/nested-model.js'
import { parseJson } from '../json/syntax.js'
import { Retrieved, type Settings } from './options.js'
import { documentUri } from './uri.js'
import { uriKey } from './uri-map.js'

/** The `schemas` option by `uriKey`. A schema is known by its id too, unless a key says otherwise. */
export function knownDocuments(schemas: Settings['schemas'] = []): Map<string, Retrieved> {
  const known = new Map<string, Retrieved>()
  const add = (name: string, schema: unknown): void => {
    const uri = documentUri(name)
    if (schema !== undefined && schema !== null) known.set(uriKey(uri), new Retrieved(schema, uri))
  }
  const isList = Array.isArray(schemas)
  for (const [key, schema] of Object.entries(schemas)) {
    const id = declaredId(modelIn(Object(schema))?.site.schema ?? schema)
    if (id !== undefined) add(id, schema)
    else if (isList) {
      const reason = `schemas[${key}] is not a plain schema with an $id. Give it one, or key the schemas by URI.`
      throw new SchemaError('invalid-schema', { document: `schemas[${key}]`, pointer: '' }, reason)
    }
  }
  if (!isList) for (const [uri, schema] of Object.entries(schemas)) add(uri, schema)
  return known
}

/** What an id says of its URI whatever the base: all of it, or else the last segment. */
function markOf(id: string): string {
  const uri = uriKey(documentUri(id))
  return /^[^/]*:/.test(uri) ? uri : uri.replace(/.*\//, '')
}

/**
 * A search for the documents that may embed a URI. It takes one quick look through them all, which copies and checks
 * nothing. Only reading a document tells whether an id in it counts, as that depends on its draft.
 */
export function searchForIds(documents: Iterable<Retrieved>): (uri: string) => Retrieved[] {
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
  return (uri) => [uriKey(uri), uri.replace(/.*\//, '')].flatMap((mark) => [...(holders.get(mark) ?? [])])
}
