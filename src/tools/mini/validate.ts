import type {
  ErrorsOf,
  FormatterOption,
  ValidateOptions as MainOptions,
  ValidationResult,
} from '../../core/api/validate.js'
import type { RawError } from '../../core/errors/raw.js'
import { redacted } from '../../core/errors/redact.js'
import { Explanation } from '../../core/graph/explanation.js'
import { reachable } from '../../core/graph/reach.js'
import { Visit } from '../../core/graph/visit.js'
import { asLimitError } from '../../core/graph/walk.js'
import { isSecret } from '../../core/shape/secrets.js'
import { messagesFor } from './messages.js'
import { LINKED, type Linked, linked, type Root, valid } from './resolve.js'

export interface ValidateOptions<F extends FormatterOption = FormatterOption> {
  /** A function or a module that exports `format`, or `false` for raw errors. */
  errorFormatter?: MainOptions<F>['errorFormatter']
  /** Keeps the data's values out of messages and raw errors. It is on if the schema has a secret. */
  redact?: boolean
}

/** Checks data, and says what is wrong with it. */
export function validate<T = unknown, F extends FormatterOption = undefined>(
  root: Root<T>,
  data: unknown,
  options?: ValidateOptions<F>,
): ValidationResult<T, ErrorsOf<F>>
export function validate(
  root: Root,
  data: unknown,
  options: ValidateOptions = {},
): ValidationResult<unknown, unknown> {
  const schema = linked(root)
  if (valid({ [LINKED]: schema }, data)) return { valid: true, value: data }
  const { errorFormatter, redact } = options
  const { errors, truncated } = explain(schema, data, redact)
  if (errorFormatter === false) return { valid: false, errors, truncated }
  if (errorFormatter) {
    const formatted =
      typeof errorFormatter === 'function' ? errorFormatter(errors) : errorFormatter.format(errors)
    return { valid: false, errors: formatted, truncated }
  }
  // A union's error is replaced by those of one branch, so there may be more messages than raw errors.
  const messages = messagesFor(errors)
  const { maxErrors } = schema
  return {
    valid: false,
    errors: messages.slice(0, maxErrors),
    truncated: truncated || messages.length > maxErrors,
  }
}

/** The raw errors of data that has failed. */
export function explain(
  schema: Linked,
  data: unknown,
  redact = false,
): { errors: RawError[]; truncated: boolean } {
  const { node, walk, maxErrors } = schema
  try {
    const explanation = new Explanation(walk, maxErrors)
    new Visit(explanation, node, data, walk.maxDepth).explain()
    const { errors, truncated } = explanation
    schema.hasSecrets ??= [...reachable([node])].some(isSecret)
    return { errors: redact || schema.hasSecrets ? errors.map(redacted) : errors, truncated }
  } catch (error) {
    throw asLimitError(error)
  } finally {
    walk.reset()
  }
}
