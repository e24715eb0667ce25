import { printable } from '../json/printable.js'
import { format as list } from './default-formatter.js'
import type { Messages } from './messages.js'
import { shorten } from './quote.js'
import type { RawError } from './raw.js'

const MAX_KEY_LENGTH = 80

export function format(errors: RawError[], messages?: Partial<Messages>): string {
  const places = new Map<string, string>()
  for (const { path, message } of list(errors, messages)) {
    places.set(path, `${places.get(path) ?? heading(path)}\n  ${message}`)
  }
  return [...places.values()].join('\n')
}

/** Keys come from the data, so they get the same care as values. */
function heading(path: string): string {
  const steps = path.split('/').map((step) => shorten(step, MAX_KEY_LENGTH))
  return printable(steps.join('/'))
}

/** Text for logs and terminals: each path on a line, and its messages indented below. */
export const prettyFormatter = { format }
