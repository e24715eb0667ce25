import type { RawError } from '../../core/errors/raw.js'
import type { FlagOutput } from './unit.js'

export function format(errors: RawError[]): FlagOutput {
  return { valid: errors.length === 0 }
}

/** The specification's `flag` output: the verdict alone. */
export const flagFormatter = { format }
