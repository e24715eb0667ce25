import type { Messages } from './messages.js'
import type { RawError } from './raw.js'

/** One of the built-in formatters with some or all of its messages replaced, as for another language. */
export function withMessages<Output>(
  formatter: { format(errors: RawError[], messages?: Partial<Messages>): Output },
  messages: Partial<Messages>,
): { format(errors: RawError[]): Output } {
  return { format: (errors) => formatter.format(errors, messages) }
}
