/** A built-in format: whether a string is well formed. It takes time in proportion to the string's length. */
export type FormatTest = (value: string) => boolean

/**
 * A custom format: a RegExp, `false` to turn the format off, or a function that returns `true`, `false`, or
 * the reason that the string is wrong.
 */
export type FormatChecker = RegExp | false | ((value: string, format: string) => boolean | string)

/** Checkers by format name, by schema location (`'#/properties/born'`), or `'*'` for unknown formats. */
export type FormatCheckers = Readonly<Record<string, FormatChecker>>

/** What a checker says of a string: `true`, `false`, or the reason that it is wrong. */
export function applyChecker(
  checker: Exclude<FormatChecker, false>,
  text: string,
  format: string,
): boolean | string {
  // `search` ignores `lastIndex`, which a `g` flag would carry from one string to the next.
  return typeof checker === 'function' ? checker(text, format) : text.search(checker) >= 0
}

/** Refuses what only a caller without types can pass as a checker. */
export function assertChecker(key: string, checker: FormatChecker | undefined): void {
  if (checker !== undefined && checker !== false && typeof checker !== 'function' && !checker?.exec) {
    throw new TypeError(`The format "${key}" must be a RegExp, a function or false.`)
  }
}
