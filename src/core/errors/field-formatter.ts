import { parsePointer } from '../json/pointer.js'
import { formatAtFields } from './default-formatter.js'
import type { Messages } from './messages.js'
import type { RawError } from './raw.js'

/** Messages by field name, such as `address.city` or `tags.0`. Those about the whole form are under `''`. */
export type FieldErrors = Record<string, string[]>

export function format(errors: RawError[], messages?: Partial<Messages>): FieldErrors {
  const fields = new Map<string, Set<string>>()
  for (const { path, message } of formatAtFields(errors, messages)) {
    const field = parsePointer(path).join('.')
    fields.set(field, (fields.get(field) ?? new Set<string>()).add(message))
  }
  return Object.fromEntries(Array.from(fields, ([field, found]) => [field, [...found]]))
}

/** The default formatter's messages, grouped by field for a form. */
export const fieldFormatter = { format }
