import { assertChecker, type FormatCheckers } from '../../core/formats/checker.js'
import { checkLimit, DEFAULT_MAX_ERRORS } from '../../core/graph/limits.js'
import { standInFor } from '../../core/graph/nested-model.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { accepts } from '../../core/graph/verdict.js'
import { asLimitError, Walk } from '../../core/graph/walk.js'
import { copyJson } from '../../core/json/copy.js'
import { DEFAULT_MAX_DEPTH } from '../../core/json/depth.js'
import { tagOf } from '../../core/json/file.js'
import { foreignValidator } from '../../core/resolve/foreign-validator.js'
import { link } from './link.js'

export interface ResolveOptions {
  /** Checkers by format name, or `'*'` for all others. A format that has none is not checked. */
  formats?: FormatCheckers
  limits?: {
    /** How deeply data may nest. 512 by default. */
    maxDepth?: number
    /** How many errors one call reports. 1,000 by default. */
    maxErrors?: number
  }
}

/** The key under which a resolved schema or a model of this entry holds its graph. */
export const LINKED: unique symbol = /* @__PURE__ */ Symbol.for('json-assay.mini')

export interface Linked {
  readonly node: SchemaNode
  /** Kept from call to call, so that a verdict allocates nothing. */
  readonly walk: Walk
  readonly maxErrors: number
  /** Whether a subschema marks its value as secret, once an error has made that matter. */
  hasSecrets?: boolean
}

/** A schema that is checked, linked and ready for data of type `T`. */
export interface ResolvedSchema<T = unknown> {
  /** @internal */
  readonly [LINKED]: Linked
  /** For inference only. */
  readonly '~type'?: T
}

/** A resolved schema, a model, or a plain schema, which is then resolved for that one call. */
export type Root<T = unknown> = ResolvedSchema<T> | object | boolean

/**
 * Checks and links one self-contained schema of draft 2020-12. Do it once and keep the result.
 *
 * @throws {SchemaError} If it is malformed, or needs the main entry.
 */
export function resolve<T = unknown>(
  schema: object | boolean,
  options: ResolveOptions = {},
): ResolvedSchema<T> {
  const { formats = {}, limits: { maxDepth = DEFAULT_MAX_DEPTH, maxErrors = DEFAULT_MAX_ERRORS } = {} } =
    options
  if (formats === (true as unknown))
    throw new TypeError('json-assay/mini has no formats built in: pass them by name.')
  for (const [name, checker] of Object.entries(formats)) assertChecker(name, checker)
  try {
    const node = link(copyJson(schema, unlessPlain), formats)
    const walk = new Walk(checkLimit('maxDepth', maxDepth))
    return { [LINKED]: { node, walk, maxErrors: checkLimit('maxErrors', maxErrors) } }
  } catch (error) {
    throw asLimitError(error)
  }
}

/**
 * What stands for an object that is no JSON. The copy of a promise, or of another library's validator, would pass for a
 * schema that accepts all, so each becomes something that the linker refuses.
 */
function unlessPlain(value: Partial<ResolvedSchema>): unknown {
  if (value[LINKED]) return standInFor(value[LINKED].node)
  if (foreignValidator(value as object)) return null
  return ['Object', 'Array', 'Module'].includes(tagOf(value)) ? undefined : value
}

export function linked(root: Root): Linked {
  return (root as Partial<ResolvedSchema> | undefined)?.[LINKED] ?? resolve(root)[LINKED]
}

/** Whether data passes a schema. */
export function valid<T = unknown>(root: Root<T>, data: unknown): data is T {
  const { node, walk } = linked(root)
  try {
    return accepts(node, data, walk, walk.maxDepth)
  } catch (error) {
    throw asLimitError(error)
  } finally {
    walk.reset()
  }
}
