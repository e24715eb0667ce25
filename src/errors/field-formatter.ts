import { parsePointer } from '../json/pointer.js'
import { explain } from './explain.js'
import type { Messages } from './messages.js'
import type { Problem } from './problem.js'
import type { RawError } from './raw.js'
import { wordingOf } from './wording.js'

/** Messages by field name, such as `address.city` or `tags.0`. Those about the whole form are under `''`. */
export type FieldErrors = Record<string, string[]>

export function format(errors: RawError[], messages?: Partial<Messages>): FieldErrors {
  const { messageOf } = wordingOf(messages)
  const fields = new Map<string, Set<string>>()
  for (const problem of explain(errors)) {
    const field = fieldOf(problem).join('.')
    fields.set(field, (fields.get(field) ?? new Set<string>()).add(messageOf(problem)))
  }
  return Object.fromEntries(Array.from(fields, ([field, found]) => [field, [...found]]))
}

/** A missing property is reported at its object, but a form shows it beside the empty input. */
function fieldOf(problem: Problem): string[] {
  const steps = parsePointer(problem.instanceLocation)
  switch (problem.keyword) {
    case 'required':
    case 'dependentRequired':
    case 'dependencies':
      return [...steps, problem.params.property]
    default:
      return steps
  }
}

/** The default formatter's messages, grouped by field for a form. */
export const fieldFormatter = { format }
