import { pointerStep } from '../json/pointer.js'
import { explain } from './explain.js'
import type { FormattedError } from './formatter.js'
import type { Messages } from './messages.js'
import type { Problem } from './problem.js'
import type { RawError } from './raw.js'
import { wordingOf } from './wording.js'

/** A thing to fix, in words, with the problem that they came from. */
export interface Told extends FormattedError {
  problem: Problem
}

export function format(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  return tell(errors, messages).map(({ path, message }) => ({ path, message }))
}

/** Like `format`, for a form: it shows a missing property beside the empty input, and not at its object. */
export function formatAtFields(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  return tell(errors, messages, fieldOf).map(({ path, message }) => ({ path, message }))
}

function fieldOf(problem: Problem): string {
  const { keyword, params, instanceLocation } = problem
  const isMissing = keyword === 'required' || keyword === 'dependentRequired' || keyword === 'dependencies'
  return isMissing ? instanceLocation + pointerStep(params.property) : instanceLocation
}

/** What there is to say of some raw errors. The same words are said only once of a place. */
export function tell(
  errors: RawError[],
  messages?: Partial<Messages>,
  locate = (problem: Problem): string => problem.instanceLocation,
): Told[] {
  const { messageOf } = wordingOf(messages)
  const distinct = new Map<string, Told>()
  for (const problem of explain(errors)) {
    const path = `#${locate(problem)}`
    const message = messageOf(problem)
    distinct.set(`${message}\n${path}`, { path, message, problem })
  }
  return [...distinct.values()]
}

/** One `{ path, message }` for each thing to fix. Of a union it reports the branch that the author meant. */
export const defaultFormatter = { format }
