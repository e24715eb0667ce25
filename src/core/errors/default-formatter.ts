import type { FormattedError } from './formatter.js'
import { loneFault } from './lone-fault.js'
import type { Messages, Wording } from './messages.js'
import { fieldOf, type Problem } from './problem.js'
import type { RawError } from './raw.js'
import { selectProblems } from './select-problems.js'
import { wordingOf } from './wording.js'

/** A thing to fix, in words, with the problem that they came from. */
export interface Told extends FormattedError {
  problem: Problem
}

export function format(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  const fault = messages ? undefined : loneFault(errors)
  return fault ? [fault] : tell(errors, messages).map(({ path, message }) => ({ path, message }))
}

/** Like `format`, for a form: it shows a missing property beside the empty input, and not at its object. */
export function formatAtFields(errors: RawError[], messages?: Partial<Messages>): FormattedError[] {
  return tell(errors, messages, fieldOf).map(({ path, message }) => ({ path, message }))
}

/** What there is to say of some raw errors. */
export function tell(
  errors: RawError[],
  messages?: Partial<Messages>,
  locate?: (problem: Problem) => string,
): Told[] {
  return worded(selectProblems(errors), wordingOf(messages), locate)
}

/** Some problems in words. The same words are said only once of a place. */
export function worded(
  problems: Problem[],
  { messageOf }: Wording,
  locate = (problem: Problem): string => problem.instanceLocation,
): Told[] {
  let distinct: Map<string, Told> | undefined
  for (const problem of problems) {
    const path = `#${problem.errorMessageLocation ?? locate(problem)}`
    const message = messageOf(problem)
    if (problems.length === 1) return [{ path, message, problem }]
    // Nor are they said again under another condition.
    const key = `${problem.when ? messageOf({ ...problem, when: undefined }) : message}\n${path}`
    distinct ??= new Map()
    if (!problem.when || !distinct.has(key)) distinct.set(key, { path, message, problem })
  }
  return [...(distinct?.values() ?? [])]
}

/** One `{ path, message }` for each thing to fix. Of a union it reports the branch that the author meant. */
export const defaultFormatter = { format }
