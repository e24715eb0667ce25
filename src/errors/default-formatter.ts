import { explain } from './explain.js'
import type { FormattedError } from './formatter.js'
import type { Messages } from './messages.js'
import type { RawError } from './raw.js'
import { wordingOf } from './wording.js'

export function format(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  const { messageOf } = wordingOf(messages)
  const distinct = new Map<string, FormattedError>()
  for (const problem of explain(errors)) {
    const path = `#${problem.instanceLocation}`
    const message = messageOf(problem)
    distinct.set(`${message}\n${path}`, { path, message })
  }
  return [...distinct.values()]
}

/** One `{ path, message }` for each thing to fix. Of a union it reports the branch that the author meant. */
export const defaultFormatter = { format }
