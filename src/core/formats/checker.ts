/** A built-in format: whether a string is well formed. It takes time in proportion to the string's length. */
export type FormatTest = (value: string) => boolean

/** A format of numbers, in Ajv's form. `validate` answers as the function of a string format does. */
export interface NumberFormat {
  readonly type: 'number'
  validate(value: number | bigint): boolean | string
}

/**
 * A custom format: a RegExp, `false` to turn the format off, or a function that returns `true`, `false`, or
 * the reason that the string is wrong. Those are for strings, and a {@link NumberFormat} is for numbers.
 */
export type FormatChecker =
  RegExp | false | ((value: string, format: string) => boolean | string) | NumberFormat

/** Checkers by format name, by schema location (`'#/properties/born'`), or `'*'` for unknown formats. */
export type FormatCheckers = Readonly<Record<string, FormatChecker>>

/** What a checker says of a value: `true`, `false`, or the reason that it is wrong. */
export function applyChecker(
  checker: Exclude<FormatChecker, false>,
  value: string | number | bigint,
  format: string,
): boolean | string {
  if (typeof checker === 'function') return typeof value !== 'string' || checker(value, format)
  if ('validate' in checker) return typeof value === 'string' || checker.validate(value)
  // `search` ignores `lastIndex`, which a `g` flag would carry from one string to the next.
  return typeof value !== 'string' || value.search(checker) >= 0
}

/** Refuses what only a caller without types can pass as a checker. */
export function assertChecker(key: string, checker: FormatChecker | undefined): void {
  if (checker === undefined || checker === false || typeof checker === 'function') return
  const { exec, type, validate }: { exec?: unknown; type?: unknown; validate?: unknown } = checker ?? {}
  if (!exec && !(type === 'number' && typeof validate === 'function')) {
    throw new TypeError(
      `The format "${key}" must be a RegExp, a function or false, or { type: 'number', validate }.`,
    )
  }
}
