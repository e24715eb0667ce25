import { printable } from '../json/printable.js'
import type { FormattedError } from './formatter.js'

const SHOWN = 5

/** Data that failed its schema, as `assertValid` throws it. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError'

  /** @param truncated Whether there were more errors than `limits.maxErrors`. */
  constructor(
    readonly errors: FormattedError[],
    readonly truncated = false,
  ) {
    const lines = errors.slice(0, SHOWN).map(({ path, message }) => `${printable(path)}: ${message}`)
    if (errors.length > SHOWN) lines.push(`and ${errors.length - SHOWN} more`)
    super(`The data is invalid.\n  ${lines.join('\n  ')}`)
  }
}
