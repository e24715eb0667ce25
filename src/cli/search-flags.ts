import type { SearchOptions } from '../tools/solve/setup.js'
import { amount } from './arguments.js'
import type { Flags, FlagValues } from './command.js'

/** The options of the commands that search for documents. */
export const searchFlags = {
  'max-steps': {
    value: 'N',
    help: 'The work on one schema, after which the answer is left open (40000000).',
  },
} as const satisfies Flags

export function searchOptions(values: FlagValues<typeof searchFlags>): SearchOptions {
  return { maxSteps: amount('max-steps', values['max-steps'], 'count') }
}

/** A reason of the library, with the flag in place of its option. */
export function withSearchFlag(reason: string): string {
  return reason.replace('than maxSteps', 'than --max-steps')
}
