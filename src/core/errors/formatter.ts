import type { RawError } from './raw.js'

/** Turns raw errors into whatever an application shows: a function, or a module that exports `format`. */
export type Formatter<Output> =
  ((errors: RawError[]) => Output) | { readonly format: (errors: RawError[]) => Output }

/** An error as the default formatter gives it. */
export interface FormattedError {
  /** `#` and a JSON Pointer into the data. */
  path: string
  message: string
}
