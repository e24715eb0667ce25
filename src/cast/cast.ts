import { type Root, resolved } from '../api/resolve.js'
import type { ResolvedSchema } from '../api/resolved-schema.js'
import {
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  validateResolved,
} from '../api/validate.js'
import type { SchemaNode } from '../graph/node.js'
import { asLimitError, Walk } from '../graph/walk.js'
import { checkLimit } from '../resolve/options.js'
import { Caster } from './caster.js'
import { fieldsOf, isForm } from './form.js'
import { Moulds } from './mould.js'

/** The options of {@link cast}, which include those of `validate`. */
export interface CastOptions<F extends FormatterOption = FormatterOption> extends ValidateOptions<F> {
  /** Whether strings become the declared types, lone values arrays, and `""` absent. On by default. */
  convert?: boolean
  /** Whether absent properties get their `default`. On by default. */
  fillDefaults?: boolean
  /** Whether keys that no applicable subschema describes are left out. On by default. */
  dropUnknown?: boolean
  limits?: {
    maxErrors?: number
    /** How many combinations of branches one array or object may be tried under. 10,000 by default. */
    maxAttempts?: number
  }
}

/** The key under which the schema of an operation's parameters holds the function that undoes their `style`. */
export const DECODE: unique symbol = /* @__PURE__ */ Symbol.for('json-assay.decode')

export interface Decoding {
  readonly [DECODE]?: (params: unknown) => unknown
}

/** Input can lead through ever new combinations of branches, so what is kept between calls has a bound. */
const MOST_MOULDS_KEPT = 10_000

const mouldsByRoot = /* @__PURE__ */ new WeakMap<SchemaNode, Moulds>()

/**
 * Validates input from a form, a query string or the environment. On a copy, it first converts strings to the
 * declared types where that loses nothing, fills in defaults and drops unknown keys.
 *
 * @param params A plain object or any other JSON value, `URLSearchParams` or `FormData`.
 */
export function cast<T = unknown, F extends FormatterOption = undefined>(
  root: Root<T>,
  params: unknown,
  options: CastOptions<F> = {},
): ValidationResult<T, ErrorsOf<F>> {
  return castResolved(resolved(root), params, options)
}

/** `cast` for a model, whose bundle then needs neither `resolve` nor the meta-schemas. */
export function castResolved<T, F extends FormatterOption = undefined>(
  schema: ResolvedSchema<T> & Decoding,
  params: unknown,
  options: CastOptions<F> = {},
): ValidationResult<T, ErrorsOf<F>> {
  const decoded = schema[DECODE]?.(params) ?? params
  const input = isForm(decoded) ? fieldsOf(decoded) : decoded
  return validateResolved(
    schema,
    convertedCopy(schema.node, input, schema.linker.settings.limits.maxDepth, options),
    options,
  )
}

function convertedCopy(node: SchemaNode, input: unknown, maxDepth: number, options: CastOptions): unknown {
  const { convert = true, fillDefaults = true, dropUnknown = true, limits } = options
  const maxAttempts = checkLimit('maxAttempts', limits?.maxAttempts ?? 10_000)
  const moulds = mouldsByRoot.get(node) ?? new Moulds()
  try {
    const steps = { convert, fillDefaults, dropUnknown }
    const caster = new Caster(steps, new Walk(maxDepth), maxAttempts, moulds.of([]))
    const mould = moulds.of([node])
    return input === undefined
      ? caster.defaultFor(mould, maxDepth)
      : caster.cast(input, mould, maxDepth).value
  } catch (error) {
    throw asLimitError(error)
  } finally {
    if (moulds.size > MOST_MOULDS_KEPT) mouldsByRoot.delete(node)
    else mouldsByRoot.set(node, moulds)
  }
}
