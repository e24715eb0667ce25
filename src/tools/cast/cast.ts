import { type Root, resolved } from '../../core/api/resolve.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import {
  type ErrorsOf,
  type FormatterOption,
  type ValidateOptions,
  type ValidationResult,
  validateResolved,
} from '../../core/api/validate.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { checkLimit } from '../../core/resolve/options.js'
import type { FillsIn } from '../model/model.js'
import { Caster } from './caster.js'
import { withFields } from './form.js'
import { FORM_READINGS, passesFor, UNCONVERTED_READINGS } from './readings.js'
import type { Target } from './target.js'
import { Targets } from './targets.js'

/** The options of {@link cast}, which include those of `validate`. */
export interface CastOptions<F extends FormatterOption = FormatterOption> extends ValidateOptions<F> {
  /** Whether strings become the declared types, lone values arrays, and blanks absent. On by default. */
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
const MOST_TARGETS_KEPT = 10_000

const targetByRoot = /* @__PURE__ */ new WeakMap<SchemaNode, Target>()

/**
 * Validates input from a form, a query string or the environment. On a copy, it first converts strings to the
 * declared types where that loses nothing, fills in defaults and drops unknown keys.
 *
 * @param params A plain object or any other JSON value, `URLSearchParams`, `FormData`, `Headers`, a `Map` or a `URL`.
 */
export function cast<Filled, F extends FormatterOption = undefined>(
  root: FillsIn<Filled>,
  params: unknown,
  options?: CastOptions<F> & { fillDefaults?: true },
): ValidationResult<Filled, ErrorsOf<F>>
/** Validates input from a form, a query string or the environment, once a copy has been converted to fit. */
export function cast<T = unknown, F extends FormatterOption = undefined>(
  root: Root<T>,
  params: unknown,
  options?: CastOptions<F>,
): ValidationResult<T, ErrorsOf<F>>
export function cast<T, F extends FormatterOption>(
  root: Root<T>,
  params: unknown,
  options?: CastOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  return castResolved(resolved(root), params, options)
}

/** `cast` for a model, whose bundle then needs neither `resolve` nor the meta-schemas. */
export function castResolved<T, F extends FormatterOption = undefined>(
  schema: ResolvedSchema<T> & Decoding,
  params: unknown,
  options?: CastOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  const { value, unchecked } = castCopy(schema, params, options)
  return unchecked ? validateResolved(unchecked, value, options) : { valid: true, value }
}

/** A copy that has passed, or one that is yet to be validated by the schema `unchecked`. */
type Copy<T> = { value: T; unchecked?: undefined } | { value: unknown; unchecked: ResolvedSchema<T> }

/** The copy that `cast` makes, before its errors are sought. */
export function castCopy<T>(
  schema: ResolvedSchema<T> & Decoding,
  params: unknown,
  {
    convert = true,
    fillDefaults = true,
    dropUnknown = true,
    limits,
  }: Omit<CastOptions, 'errorFormatter'> = {},
): Copy<T> {
  const maxAttempts = checkLimit('maxAttempts', limits?.maxAttempts ?? 10_000)
  const settings = { fillDefaults, dropUnknown, maxAttempts }
  const passes = passesFor(convert ? FORM_READINGS : UNCONVERTED_READINGS)
  const target = targetOf(schema.node)
  const input = withFields(
    schema[DECODE]?.(params) ?? params,
    !target.isFreeForm || target.shape.choices.length > 0,
  )
  try {
    const { value, dropped } = new Caster(settings, passes.exact, schema.walk).run(input, target)
    if (!convert && !dropUnknown) return { value, unchecked: schema }
    if (dropped === 0 && schema.accepts(value)) return { value }

    const takingFiles = new ResolvedSchema<T>(schema.node, schema.base, schema.linker)
    takingFiles.walk.takesFiles = true
    const byHabit = new Caster(settings, passes.habit, takingFiles.walk).run(input, target)
    return { value: byHabit.value, unchecked: takingFiles }
  } finally {
    if (target.table.size > MOST_TARGETS_KEPT) targetByRoot.delete(schema.node)
  }
}

function targetOf(root: SchemaNode): Target {
  let target = targetByRoot.get(root)
  if (!target) {
    target = new Targets().of([[root]])
    targetByRoot.set(root, target)
  }
  return target
}
