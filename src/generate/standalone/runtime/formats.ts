import {
  applyChecker,
  assertChecker,
  type FormatChecker,
  type FormatCheckers,
  type FormatTest,
} from '../../../formats/checker.js'
import { type Errors, fail, type Place } from './place.js'

/** The checkers that a module exports, by name. In an exported object, TypeScript widens `false` to `boolean`. */
export function namedFormats(
  checkers: Readonly<Record<string, FormatChecker | boolean>>,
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
): (text: string) => boolean | string {
  const checker = formats.get(name) ?? builtIn ?? formats.get('*')
  return (text) => !checker || applyChecker(checker, text, name)
}

/** The error for what a custom checker returned, if that was not `true`. */
export function* formatErrors(at: Place, format: string, outcome: boolean | string): Errors {
  if (outcome === true) return
  yield fail(at, 'format', typeof outcome === 'string' ? { format, reason: outcome } : { format })
}
