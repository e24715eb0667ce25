// Merging leaves `anyOf`s that nobody would write: nested, repetitive, or only there to allow null.
import { INERT } from '../../core/dialects/inert.js'
import { jsonEqual } from '../../core/json/equal.js'
import { isObject, type JsonObject } from '../../core/json/types.js'

/** The keywords that may refuse null, whatever `type` and `enum` say. */
const BLIND_TO_TYPE = ['const', 'not', 'if', 'anyOf', 'oneOf', '$ref']

/** Rewrites a schema that is only an `anyOf` in place, with the same verdicts. Its branches must be tidy already. */
export function tidyUnion(schema: Record<string, unknown>): void {
  const { anyOf, ...beside } = schema
  if (!Array.isArray(anyOf) || !anyOf.every(isObject) || !Object.keys(beside).every(isInert)) return
  const branches = withNullFolded(withValuesPooled(distinct(anyOf.flatMap(opened))))
  schema.anyOf = branches
  const [only] = branches
  if (!only || branches.length > 1) return
  // A lone branch takes the place of the union, unless it would overwrite an annotation, or hide one beside `$ref`.
  if (Object.keys(beside).some((keyword) => keyword in only || '$ref' in only)) return
  delete schema.anyOf
  Object.assign(schema, only)
}

function isInert(keyword: string): boolean {
  return INERT.has(keyword)
}

function hasOnly(schema: JsonObject, ...keywords: readonly string[]): boolean {
  return Object.keys(schema).every((keyword) => keywords.includes(keyword))
}

/** The branches of a branch that is nothing but an `anyOf`. */
function opened(branch: JsonObject): JsonObject[] {
  const { anyOf } = branch
  return hasOnly(branch, 'anyOf') && Array.isArray(anyOf) && anyOf.every(isObject) ? anyOf : [branch]
}

function distinct<T>(values: readonly T[]): T[] {
  return values.filter((value, index) => values.findIndex((other) => jsonEqual(other, value)) === index)
}

/** Branches that only list values of one `type`, as the tags of a union do, become one `enum`. */
function withValuesPooled(branches: readonly JsonObject[]): readonly JsonObject[] {
  const valuesOf = (branch: JsonObject): unknown => ('const' in branch ? [branch.const] : branch.enum)
  const listing = branches.filter((branch) => hasOnly(branch, 'type', 'enum', 'const') && valuesOf(branch))
  const [first] = listing
  const lists = listing.filter((branch) => jsonEqual(branch.type, first?.type))
  if (!first || lists.length < 2) return branches
  const pooled = { ...('type' in first && { type: first.type }), enum: distinct(lists.flatMap(valuesOf)) }
  return [pooled, ...branches.filter((branch) => !lists.includes(branch))]
}

/** One schema and null become that schema, with null among its types or its own branches. */
function withNullFolded(branches: readonly JsonObject[]): readonly JsonObject[] {
  const [schema, second, third] = branches
  if (!schema || third || !jsonEqual(second, { type: 'null' })) return branches
  const { anyOf, ...beside } = schema
  if (Array.isArray(anyOf) && Object.keys(beside).every(isInert))
    return [{ ...schema, anyOf: withNullFolded(distinct([...anyOf, second])) }]
  if (!schema.type || BLIND_TO_TYPE.some((keyword) => keyword in schema)) return branches
  const types = distinct([schema.type, 'null'].flat())
  const values = Array.isArray(schema.enum) && { enum: distinct([...schema.enum, null]) }
  return [{ ...schema, type: types.length > 1 ? types : 'null', ...values }]
}
