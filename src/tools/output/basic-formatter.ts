import type { Messages } from '../../core/errors/messages.js'
import type { RawError } from '../../core/errors/raw.js'
import { wordingOf } from '../../core/errors/wording.js'
import { errorUnits, type OutputUnit, rootUnit } from './unit.js'

export function format(errors: RawError[], messages?: Partial<Messages>): OutputUnit {
  return rootUnit(errors.length === 0, errorUnits(errors, wordingOf(messages)))
}

/** The specification's `basic` output: every error, of every branch, in one flat list. */
export const basicFormatter = { format }
