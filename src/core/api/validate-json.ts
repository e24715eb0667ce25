import type { RawError } from '../errors/raw.js'
import type { Budget } from '../graph/budget.js'
import type { Walk } from '../graph/walk.js'
import { parseExactly } from '../json/parse-exactly.js'
import { parseJsonQuickly } from '../json/parse-quickly.js'
import { faultAt, findSyntaxError, type Parsed, parseJson, withoutByteOrderMark } from '../json/syntax.js'
import { StrictTokens } from '../json/tokens.js'
import { type Root, resolved } from './resolve.js'
import {
  budgetFor,
  type ErrorsOf,
  type FormatterOption,
  failure,
  type ValidateOptions,
  type ValidationResult,
  validateResolved,
} from './validate.js'

/** The options of {@link validateJson}, which include those of `validate`. */
export interface ValidateJsonOptions<F extends FormatterOption = FormatterOption> extends ValidateOptions<F> {
  /** Reads an integer that a number would round as a `bigint`, and refuses a repeated key. `JSON.parse` does neither. */
  exact?: boolean
}

/** Parses JSON text and validates it. Bad JSON is an error with the keyword `parse`, a line and a column. */
export function validateJson<T = unknown, F extends FormatterOption = undefined>(
  root: Root<T>,
  text: string,
  options?: ValidateJsonOptions<F>,
): ValidationResult<T, ErrorsOf<F>> {
  const schema = resolved(root)
  if (typeof text !== 'string')
    throw new TypeError('validateJson takes JSON text. For parsed data, use validate.')
  const parsed = options?.exact
    ? parseJsonExactly(withoutByteOrderMark(text), schema.walk, budgetFor(schema, text, options))
    : parseJson(text)
  if (!parsed.fault) return validateResolved(schema, parsed.value, options)
  const { reason, line, column } = parsed.fault
  const error: RawError = {
    keyword: 'parse',
    params: { reason, line, column },
    instanceLocation: '',
    keywordLocation: '',
    absoluteKeywordLocation: schema.node.site.uri,
  }
  return failure([error], false, options?.errorFormatter, 1)
}

function parseJsonExactly(text: string, walk: Walk, budget: Budget): Parsed {
  const quick = parseJsonQuickly(text, walk.maxDepth)
  if (quick !== undefined) return { value: quick }
  let fault = findSyntaxError(text)
  if (fault) return { fault }
  const value = parseExactly(new StrictTokens(text), {
    repeatedKey(_key, _first, again) {
      fault ??= faultAt(text, again.start, 'The object has this key already')
    },
    overflow({ start }) {
      fault ??= faultAt(text, start, 'This number is too large to hold')
    },
    container(_start, depth) {
      if (depth > walk.maxDepth) walk.tooDeep()
    },
    // The time that it takes to make a bigint grows faster than its digits.
    numeral: ({ length }) => budget.spend(Math.ceil(length ** 2 / 1000)),
  })
  return fault ? { fault } : { value }
}
