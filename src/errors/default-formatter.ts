import { pointerStep } from '../json/pointer.js'
import { explain } from './explain.js'
import type { FormattedError } from './formatter.js'
import type { Messages } from './messages.js'
import type { Problem } from './problem.js'
import type { RawError } from './raw.js'
import { wordingOf } from './wording.js'

export function format(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  return formatAt((problem) => problem.instanceLocation, errors, messages)
}

/** Like `format`, for a form: it shows a missing property beside the empty input, and not at its object. */
export function formatAtFields(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  return formatAt(fieldOf, errors, messages)
}

function fieldOf(problem: Problem): string {
  const { keyword, params, instanceLocation } = problem
  const isMissing = keyword === 'required' || keyword === 'dependentRequired' || keyword === 'dependencies'
  return isMissing ? instanceLocation + pointerStep(params.property) : instanceLocation
}

function formatAt(
  locate: (problem: Problem) => string,
  errors: RawError[],
  messages: Partial<Messages> | undefined,
): FormattedError[] {
  const { messageOf } = wordingOf(messages)
  const distinct = new Map<string, FormattedError>()
  for (const problem of explain(errors)) {
    const path = `#${locate(problem)}`
    const message = messageOf(problem)
    distinct.set(`${message}\n${path}`, { path, message })
  }
  return [...distinct.values()]
}

/** One `{ path, message }` for each thing to fix. Of a union it reports the branch that the author meant. */
export const defaultFormatter = { format }
