import { type Root, resolved } from '../../core/api/resolve.js'
import { ResolvedSchema } from '../../core/api/resolved-schema.js'
import {
  budgetFor,
  type ErrorsOf,
  type FormatterOption,
  failure,
  rejection,
  type ValidateOptions,
  type ValidationResult,
} from '../../core/api/validate.js'
import type { RawError } from '../../core/errors/raw.js'
import { redacted } from '../../core/errors/redact.js'
import type { Budget } from '../../core/graph/budget.js'
import { checkLimit } from '../../core/graph/limits.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { FillsIn } from '../model/model.js'
import { untouched } from './attempt.js'
import { Caster } from './caster.js'
import { besideUnreadable, DECODE, type Decoding } from './decoding.js'
import { unreadFileError } from './files.js'
import { withFields } from './form.js'
import { FORM_READINGS, passesFor, type ReadingName, UNCONVERTED_READINGS } from './readings.js'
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
    maxSteps?: number
    /** How many combinations of branches one array or object may be tried under. 10,000 by default. */
    maxAttempts?: number
  }
}

/** What a tool of this package may set, when a cast is one step of its own work. */
export interface CastScope {
  /** In place of those that `convert` stands for. The same list should be given each time. */
  readonly readings?: readonly ReadingName[]
  /** That of the whole call, which this cast shares with others. */
  readonly budget?: Budget
}

/** Input can lead through ever new combinations of branches, so what is kept between calls has a bound. */
const MOST_TARGETS_KEPT = 10_000

const NO_ERRORS: readonly RawError[] = []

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
  scope?: CastScope,
): ValidationResult<T, ErrorsOf<F>> {
  return resultOf(castCopy(schema, params, options, scope), options)
}

/** Validates a copy, unless it has passed already. */
export function resultOf<T, F extends FormatterOption = undefined>(
  copy: Copy<T>,
  options?: CastOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  if (!copy.unchecked) return { valid: true, value: copy.value }
  const { value, unchecked, unreadable, budget } = copy
  if (unreadable.length === 0)
    return unchecked.accepts(value) ? { valid: true, value } : rejection(unchecked, value, options, budget)

  const asRaw = { ...options, errorFormatter: false } as const
  const rest = unchecked.accepts(value) ? undefined : rejection(unchecked, value, asRaw, budget)
  const errors = [
    ...(options?.redact ? unreadable.map(redacted) : unreadable),
    ...besideUnreadable(rest?.errors ?? [], unreadable),
  ]
  const maxErrors = options?.limits?.maxErrors ?? unchecked.linker.settings.limits.maxErrors
  const truncated = rest?.truncated || errors.length > maxErrors
  return failure(errors.slice(0, maxErrors), truncated, options?.errorFormatter, maxErrors)
}

/** A copy that has passed, or one that is yet to be validated by the schema `unchecked`. */
type Copy<T> =
  | { value: T; unchecked?: undefined }
  | { value: unknown; unchecked: ResolvedSchema<T>; unreadable: readonly RawError[]; budget: Budget }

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
  scope?: CastScope,
): Copy<T> {
  const maxAttempts = checkLimit('maxAttempts', limits?.maxAttempts ?? 10_000)
  const passes = passesFor(scope?.readings ?? (convert ? FORM_READINGS : UNCONVERTED_READINGS))
  const target = targetOf(schema.node)
  const budget = scope?.budget ?? budgetFor(schema, params, { limits })
  const decoded = schema[DECODE]?.(params, budget)
  const unreadable = decoded?.unreadable ?? NO_ERRORS
  const input = withFields(
    decoded ? decoded.value : params,
    !target.isFreeForm || target.shape.choices.length > 0,
  )
  const settings = { fillDefaults, dropUnknown, maxAttempts, budget }
  let unchecked: ResolvedSchema<T> = schema
  try {
    let copy = untouched(input, target)
    for (const pass of passes) {
      unchecked.walk.reset()
      if (!pass.isExact) unchecked = takingFiles(schema)
      // It shares the walk with the verdict below, which so need not repeat what the choice of branches has found.
      const caster = new Caster(settings, pass, unchecked.walk)
      copy = caster.run(input, target)
      if (!convert && !dropUnknown) break
      // A key that the exact pass drops may be a nested name.
      const isComplete = !copy.unread && !(pass.isExact && copy.dropped > 0)
      const { value } = copy
      if (isComplete && unreadable.length === 0 && unchecked.accepts(value)) return { value }
      if (!caster.hasUseForNextPass) break
    }
    const files = copy.unread?.map((file) => unreadFileError(file, schema.node)) ?? []
    return { value: copy.value, unchecked, unreadable: [...unreadable, ...files], budget }
  } finally {
    unchecked.walk.reset()
    if (target.table.size > MOST_TARGETS_KEPT) targetByRoot.delete(schema.node)
  }
}

/** The same schema, for which a file passes as a binary string. */
function takingFiles<T>(schema: ResolvedSchema<T>): ResolvedSchema<T> {
  if (!schema.takingFiles) {
    schema.takingFiles = new ResolvedSchema<T>(schema.node, schema.base, schema.linker)
    schema.takingFiles.walk.takesFiles = true
  }
  return schema.takingFiles
}

function targetOf(root: SchemaNode): Target {
  let target = targetByRoot.get(root)
  if (!target) {
    target = new Targets().of([root])
    targetByRoot.set(root, target)
  }
  return target
}
