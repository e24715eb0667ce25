/** A built-in format: whether a string is well formed. It takes time in proportion to the string's length. */
export type FormatTest = (value: string) => boolean

/**
 * A custom format: a RegExp, `false` to turn the format off, or a function that returns `true`, `false`, or
 * the reason that the string is wrong.
 */
export type FormatChecker = RegExp | false | ((value: string, format: string) => boolean | string)

/** Checkers by format name, by schema location (`'#/properties/born'`), or `'*'` for unknown formats. */
export type FormatCheckers = Readonly<Record<string, FormatChecker>>
