import type { SchemaNode } from '../graph/node.js'
import { copyJson } from '../json/copy.js'
import { isObject, type JsonObject } from '../json/types.js'
import { keywordsToRead } from '../write/export.js'

/** A copy of a schema as its author wrote it. One that is composed of models has no such text, and is written out. */
export function textOf(node: SchemaNode): JsonObject | boolean {
  const { schema, resource } = node.site
  if (!isObject(schema)) return schema === true
  return resource.document.isComposed ? keywordsToRead(node) : copyJson(schema)
}
