import { type StandardProps, toIssue } from '../../core/api/standard-schema.js'
import type { ErrorsOf, FormatterOption, ValidationResult } from '../../core/api/validate.js'
import { fieldOf } from '../../core/errors/problem.js'
import { ValidationError } from '../../core/errors/validation-error.js'
import type { Infer } from '../model/infer/infer.js'
import type { KnownKeywords } from '../model/json-schema.js'
import type { Model as MainModel } from '../model/model.js'
import { messagesFor } from './messages.js'
import { LINKED, type ResolvedSchema, type ResolveOptions, resolve, valid } from './resolve.js'
import { explain, type ValidateOptions, validate } from './validate.js'

/** A schema with the type of its data. Its functions need no `this`, and it is a Standard Schema. */
export interface Model<T> extends ResolvedSchema<T>, Pick<MainModel<T>, 'is'> {
  /** Checks data, and says what is wrong with it. */
  readonly validate: <F extends FormatterOption = undefined>(
    data: unknown,
    options?: ValidateOptions<F>,
  ) => ValidationResult<T, ErrorsOf<F>>
  /**
   * Returns data that passes the schema.
   *
   * @throws {ValidationError} If it does not.
   */
  readonly parse: (data: unknown, options?: Pick<ValidateOptions, 'redact'>) => T
  readonly '~standard': StandardProps<T>
}

/**
 * A model whose type is inferred from its schema.
 *
 * @throws {SchemaError} If the schema is malformed, or needs the main entry.
 */
export function defineModel<const S extends object | boolean | KnownKeywords>(
  schema: S,
  options?: ResolveOptions,
): Model<Infer<S>>
export function defineModel(schema: object | boolean, options?: ResolveOptions): Model<unknown> {
  const root = resolve(schema, options)
  return {
    ...root,
    is: (data): data is unknown => valid(root, data),
    validate: (data, options) => validate(root, data, options),
    parse(data, options) {
      const result = validate(root, data, { redact: options?.redact })
      if (result.valid) return result.value
      throw new ValidationError(result.errors, result.truncated)
    },
    '~standard': {
      version: 1,
      vendor: 'json-assay',
      validate(value) {
        if (valid(root, value)) return { value }
        const errors = messagesFor(explain(root[LINKED], value).errors, fieldOf)
        return { issues: errors.map((error) => toIssue(error, value)) }
      },
    },
  }
}
