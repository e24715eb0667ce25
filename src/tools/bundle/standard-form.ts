import { DRAFTS, UNDECLARED } from '../../core/dialects/drafts.js'
import { INERT } from '../../core/dialects/inert.js'
import type { Dialect } from '../../core/graph/dialect.js'
import { jsonEqual } from '../../core/json/equal.js'
import type { JsonObject } from '../../core/json/types.js'

/** The standard draft that can say all that a dialect says. A custom meta-schema would be one more file to have. */
export function standardOf({ draft }: Dialect): Dialect {
  return DRAFTS[draft === 'openapi-3.0' ? '4' : draft]
}

/** Like `standardOf`, but the top of a document can go without `$schema`, and so have its formats checked. */
export function standardAtTop(dialect: Dialect): Dialect {
  return dialect.draft === UNDECLARED.draft && dialect.assertsFormats ? UNDECLARED : standardOf(dialect)
}

/** The keywords of one schema object, changed so that they mean in `standardOf(dialect)` what they meant before. */
export function inStandardForm(schema: JsonObject, dialect: Dialect): JsonObject {
  const { keywords } = standardOf(dialect)
  const isHidden = dialect.refHidesSiblings && '$ref' in schema
  const counts = (keyword: string): boolean => {
    if (keyword === '$ref' || !keywords.has(keyword)) return true
    if (INERT.has(keyword) && !keywords.get(keyword)) return true
    // Some validators apply what stands beside `$ref` in any draft. Without it, they all agree.
    return dialect.keywords.has(keyword) && (!isHidden || keyword === dialect.idKeyword)
  }
  const kept = Object.fromEntries(Object.entries(schema).filter(([keyword]) => counts(keyword)))
  return dialect.draft === 'openapi-3.0' ? fromOpenApi(kept, dialect) : kept
}

/** OpenAPI 3.0 is draft 4 with `nullable`, and is laxer about lists. */
function fromOpenApi(schema: JsonObject, { keywords }: Dialect): JsonObject {
  const changes: Record<string, unknown> = {}
  const types = [schema.type ?? []].flat()
  for (const flag of ['nullable', 'x-nullable'].filter((name) => keywords.has(name))) {
    changes[flag] = undefined
    if (schema[flag] === true && types.length > 0) changes.type = distinct([...types, 'null'])
  }
  if (types.includes('file')) changes.type = undefined
  for (const keyword of ['required', 'enum']) {
    const list = schema[keyword]
    if (!Array.isArray(list)) continue
    changes[keyword] = list.length > 0 ? distinct(list) : undefined
    if (keyword === 'enum' && list.length === 0) changes.not = {}
  }
  return Object.fromEntries(
    Object.entries({ ...schema, ...changes }).filter(([, value]) => value !== undefined),
  )
}

function distinct(values: readonly unknown[]): unknown[] {
  return values.filter((value, index) => values.findIndex((other) => jsonEqual(other, value)) === index)
}
