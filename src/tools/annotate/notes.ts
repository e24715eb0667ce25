import type { SchemaNode } from '../../core/graph/node.js'
import { copyJson } from '../../core/json/copy.js'
import { encodeFragment, pointerStep } from '../../core/json/pointer.js'
import { isObject, type JsonObject, Type } from '../../core/json/types.js'

/** An annotation as its schema has it, before it is applied to a value. */
export interface Note {
  readonly keyword: string
  readonly value: unknown
  /** The types of data that it describes. */
  readonly types: number
  /** The JSON Pointer from the schema to the keyword. */
  readonly step: string
  readonly uri: string
}

/** The keywords that annotate in the dialects that know them. The last four are OpenAPI's. */
const ANNOTATES =
  /^(title|description|default|examples|deprecated|readOnly|writeOnly|format|content(Encoding|MediaType|Schema)|example|xml|externalDocs|discriminator)$/

/** These say nothing about data, even in a draft that is too old to know them. */
const STRUCTURAL = /^\$(id|anchor|defs|comment)$/

/** The annotations that a node's own keywords make, of those that are wanted. */
export function notesOf({ site }: SchemaNode, isWanted: (keyword: string) => boolean): Note[] {
  const { reading: schema, dialect } = site
  if (!isObject(schema) || (dialect.refHidesSiblings && Object.hasOwn(schema, '$ref'))) return []
  return Object.keys(schema)
    .filter((keyword) =>
      dialect.keywords.has(keyword) ? ANNOTATES.test(keyword) : !STRUCTURAL.test(keyword),
    )
    .filter(isWanted)
    .map((keyword) => {
      const step = pointerStep(keyword)
      const uri = site.uri + encodeFragment(step).slice(1)
      return { keyword, value: copyJson(schema[keyword]), types: typesDescribed(keyword, schema), step, uri }
    })
}

function typesDescribed(keyword: string, schema: JsonObject): number {
  if (keyword === 'contentSchema') return Object.hasOwn(schema, 'contentMediaType') ? Type.string : 0
  return keyword === 'contentEncoding' || keyword === 'contentMediaType' ? Type.string : Type.any
}
