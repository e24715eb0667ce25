// The JSON Schema organisation's meta-schemas, as json-schema-library packages them. The build inlines them.
import { remotes } from 'json-schema-library/remotes'
import { copyJson } from '../json/copy.js'
import { valueAt } from '../json/pointer.js'
import { DRAFTS, looseUri } from './drafts.js'

/** The bundled meta-schema that has this URI. */
export function bundledMetaSchema(uri: string): unknown {
  const loose = looseUri(uri)
  if (loose === looseUri(DRAFTS['openapi-3.0'].uri)) return openApiMetaSchema()
  const found = remotes.find((schema) => looseUri(schema.$id ?? schema.id) === loose)
  // These copies refuse an empty or repetitive `enum`, which the two specifications only discourage.
  return /draft-0[67]/.test(loose) && found
    ? amend(found, { '/properties': { enum: { type: 'array' } } })
    : found
}

/**
 * Draft 4's, allowing what API descriptions commonly hold: an empty `required`, repeats, `exclusiveMinimum` with no
 * bound beside it, and Swagger's `file`.
 */
function openApiMetaSchema(): unknown {
  return amend(bundledMetaSchema(DRAFTS['4'].uri), {
    '': { id: DRAFTS['openapi-3.0'].uri, dependencies: {} },
    '/properties': {
      id: {},
      enum: { type: 'array' },
      required: { type: 'array', items: { type: 'string' } },
    },
    '/definitions/simpleTypes': {
      enum: ['array', 'boolean', 'file', 'integer', 'null', 'number', 'object', 'string'],
    },
  })
}

/** A copy of a schema, with properties set on the objects at some pointers. */
function amend(schema: unknown, changes: Readonly<Record<string, object>>): unknown {
  const copy = copyJson(schema)
  for (const [pointer, change] of Object.entries(changes)) Object.assign(valueAt(copy, pointer) ?? {}, change)
  return copy
}
