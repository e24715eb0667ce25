import {
  applyChecker,
  assertChecker,
  type FormatChecker,
  type FormatCheckers,
  type FormatTest,
} from '../../../core/formats/checker.js'
import { type Errors, fail, type Place } from './place.js'

/** A checker in an exported object, where TypeScript widens `false` to `boolean` and `'number'` to `string`. */
type ExportedChecker = FormatChecker | boolean | { type: string; validate(value: never): boolean | string }

/** The checkers that a module exports, by name. */
export function namedFormats(
  checkers: Readonly<Record<string, ExportedChecker>>,
): ReadonlyMap<string, FormatChecker> {
  if (typeof checkers !== 'object' || checkers === null) {
    throw new TypeError('The default export of the formats module must be an object of checkers.')
  }
  const formats = new Map(Object.entries(checkers as FormatCheckers))
  for (const [key, checker] of formats) {
    assertChecker(key, checker)
    if (key.includes('#')) {
      throw new TypeError(
        `The format "${key}" is a schema location. Standalone code takes formats by name only.`,
      )
    }
  }
  return formats
}

/** The check of a format: the user's by that name, else the built-in one, else the user's `'*'`. */
export function customFormat(
  formats: ReadonlyMap<string, FormatChecker>,
  name: string,
  builtIn?: FormatTest,
): (value: string | number | bigint) => boolean | string {
  const checker = formats.get(name) ?? builtIn ?? formats.get('*')
  return (value) => !checker || applyChecker(checker, value, name)
}

/** The error for what a custom checker returned, if that was not `true`. */
export function* formatErrors(at: Place, format: string, outcome: boolean | string): Errors {
  if (outcome === true) return
  yield fail(at, 'format', typeof outcome === 'string' ? { format, reason: outcome } : { format })
}
