import type { RawError } from '../../core/errors/raw.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { successors } from '../../core/graph/reach.js'
import { childAt, valueAt } from '../../core/json/pointer.js'
import { rulesOf } from '../../core/shape/rules.js'
import type { AjvError } from './ajv-error.js'

/** An error in the shape that Ajv 8 gives it with `verbose: true`. */
export interface VerboseAjvError extends AjvError {
  /** The keyword's value. */
  schema: unknown
  /** The subschema that has the keyword. */
  parentSchema: unknown
  /** The value at `instancePath`, or the name under `propertyNames`. Absent under `redact`. */
  data?: unknown
}

/** Adds the verbose fields to an error, from the raw error that it was made of. */
export function withVerboseFields(
  error: AjvError,
  raw: RawError,
  root: SchemaNode,
  data: unknown,
): VerboseAjvError {
  const parentSchema = subschemaWith(raw, root).site.schema
  const schema = raw.keyword === 'false' ? false : childAt(parentSchema, error.keyword)
  const verbose = { ...error, schema, parentSchema }
  return 'value' in raw
    ? { ...verbose, data: error.propertyName ?? valueAt(data, error.instancePath) }
    : verbose
}

/** The subschema that has an error's keyword. It goes by the route, as the URIs of nested models may be the same. */
function subschemaWith({ keyword, keywordLocation }: RawError, root: SchemaNode): SchemaNode {
  // The schema `false` has no keyword, so its location ends at the schema itself.
  const route = keyword === 'false' ? `${keywordLocation}/` : keywordLocation
  let node = root
  let followed = 0
  for (;;) {
    const next = stepsFrom(node).find(({ step }) => route.startsWith(`${step}/`, followed))
    if (!next) return node
    node = next.target
    followed += next.step.length
  }
}

/** What each way out of a subschema adds to a keyword location. */
function stepsFrom(node: SchemaNode): { step: string; target: SchemaNode }[] {
  const references = rulesOf(node).filter((rule) => rule.kind === 'ref')
  const subschemas = successors(node).filter((next) => !references.some(({ target }) => target === next))
  return [
    ...references.map(({ keyword, target }) => ({ step: `/${keyword}`, target })),
    ...subschemas.map((target) => ({ step: target.site.step, target })),
  ]
}
