import { format } from '../errors/default-formatter.js'
import type { FormattedError, Formatter } from '../errors/formatter.js'
import type { RawError } from '../errors/raw.js'
import { redacted } from '../errors/redact.js'
import { ValidationError } from '../errors/validation-error.js'
import { Budget } from '../graph/budget.js'
import { checkLimit } from '../graph/limits.js'
import { type Root, resolved } from './resolve.js'
import type { ResolvedSchema } from './resolved-schema.js'

/** A formatter, `false` for raw errors, or `undefined` for the default. */
export type FormatterOption = Formatter<unknown> | false | undefined

/** No real formatter has this type. It is there so that the parameter of an inline one needs no annotation. */
type UnannotatedFormatter = (errors: RawError[]) => never

export interface ValidateOptions<F extends FormatterOption = FormatterOption> {
  /** A function or a module that exports `format`, or `false` for raw errors. */
  errorFormatter?: F | UnannotatedFormatter
  /** Keeps the data's values out of messages and raw errors. */
  redact?: boolean
  /** Overrides the limits that the schema was resolved with. */
  limits?: { maxErrors?: number; maxSteps?: number }
}

/** The type of `errors` under an `errorFormatter`. */
export type ErrorsOf<F> = F extends false
  ? RawError[]
  : F extends Formatter<infer Output>
    ? Output
    : FormattedError[]

/** It narrows on `valid`. Each side names the other's fields, so that it can also be destructured. */
export type ValidationResult<T = unknown, Errors = FormattedError[]> =
  | { valid: true; value: T; errors?: undefined; truncated?: undefined }
  | { valid: false; errors: Errors; truncated: boolean; value?: undefined }

/** `NoInfer`, which TypeScript has only since 5.4. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never]

/** Data of a type narrower than `T`. The compiler's first pass over overloads misses one that omits an optional field. */
type Narrower<Data, T> = Data & ([T] extends [Data] ? never : unknown)

/** Whether data passes a schema. Data that has the type already can still fail, and so is not narrowed. */
export function valid<T = unknown>(root: Root<T>, data: Uninferred<T>): boolean
/** Whether data passes a schema. Data of a narrower type keeps it. */
export function valid<T = unknown, Data extends T = never>(
  root: Root<T>,
  data: Narrower<Data, Uninferred<T>>,
): boolean
/** Whether data passes a schema. */
export function valid<T = unknown>(root: Root<T>, data: unknown): data is T
export function valid(root: Root, data: unknown): boolean {
  return resolved(root).accepts(data)
}

/** Checks data, and says what is wrong with it. */
export function validate<T = unknown, F extends FormatterOption = undefined>(
  root: Root<T>,
  data: unknown,
  options?: ValidateOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  return validateResolved(resolved(root), data, options)
}

/** `validate` for a model, whose bundle then needs neither `resolve` nor the meta-schemas. */
export function validateResolved<T, F extends FormatterOption = undefined>(
  schema: ResolvedSchema<T>,
  data: unknown,
  options?: ValidateOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  if (schema.accepts(data)) return { valid: true, value: data }
  return rejection(schema, data, options, budgetFor(schema, data, options))
}

/** The budget of one call. */
export function budgetFor(
  schema: ResolvedSchema,
  input: unknown,
  options?: Pick<ValidateOptions, 'limits'>,
): Budget {
  const maxSteps = options?.limits?.maxSteps ?? schema.linker.settings.limits.maxSteps
  return new Budget(input, checkLimit('maxSteps', maxSteps))
}

/** The result for data that has failed its verdict. */
export function rejection<F extends FormatterOption = undefined>(
  schema: ResolvedSchema,
  data: unknown,
  options: ValidateOptions<F> | undefined,
  budget: Budget,
): ValidationResult<never, ErrorsOf<F>> {
  const maxErrors = checkLimit(
    'maxErrors',
    options?.limits?.maxErrors ?? schema.linker.settings.limits.maxErrors,
  )
  const { errors, truncated } = schema.explain(data, maxErrors, budget)
  return failure(
    options?.redact ? errors.map(redacted) : errors,
    truncated,
    options?.errorFormatter,
    maxErrors,
  )
}

/**
 * Returns data that passes a schema.
 *
 * @throws {ValidationError} If it does not.
 */
export function assertValid<T = unknown>(
  root: Root<T>,
  data: unknown,
  options?: Omit<ValidateOptions, 'errorFormatter'>,
): T {
  return assertResolved(resolved(root), data, options)
}

/** `assertValid` for a model. */
export function assertResolved<T>(
  schema: ResolvedSchema<T>,
  data: unknown,
  options?: Omit<ValidateOptions, 'errorFormatter'>,
): T {
  const result = validateResolved(schema, data, options && { ...options, errorFormatter: undefined })
  if (result.valid) return result.value
  throw new ValidationError(result.errors, result.truncated)
}

/** The result that holds some raw errors, as a formatter gives them. */
export function failure<F extends FormatterOption>(
  raw: RawError[],
  truncated: boolean,
  formatter: ValidateOptions<F>['errorFormatter'],
  maxErrors: number,
): ValidationResult<never, ErrorsOf<F>>
export function failure(
  raw: RawError[],
  truncated: boolean,
  formatter: FormatterOption,
  maxErrors: number,
): ValidationResult<never, unknown> {
  if (formatter === false) return { valid: false, errors: raw, truncated }
  if (formatter) {
    return {
      valid: false,
      errors: typeof formatter === 'function' ? formatter(raw) : formatter.format(raw),
      truncated,
    }
  }
  // A union's error is replaced by those of one branch, so there may be more messages than raw errors.
  const errors = format(raw)
  if (errors.length <= maxErrors) return { valid: false, errors, truncated }
  return { valid: false, errors: errors.slice(0, maxErrors), truncated: true }
}
