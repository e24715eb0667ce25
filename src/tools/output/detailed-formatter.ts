import type { Messages } from '../../core/errors/messages.js'
import type { RawError } from '../../core/errors/raw.js'
import { wordingOf } from '../../core/errors/wording.js'
import { nest } from './nest.js'
import { errorUnits, type OutputUnit, rootUnit } from './unit.js'

export function format(errors: RawError[], messages?: Partial<Messages>): OutputUnit {
  return rootUnit(errors.length === 0, nest(errorUnits(errors, wordingOf(messages))))
}

/** The specification's `detailed` output: every error, nested as the schema is. */
export const detailedFormatter = { format }
