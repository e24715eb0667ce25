import { childAt } from '../json/pointer.js'
import { isExtra, type Problem, refusedBy } from './problem.js'
import type { Gist } from './raw.js'

/** Just under a half, so that two members of the wrong type are nearer than one that is missing. */
const PER_LEVEL = 0.45

/**
 * How far the data is from a branch. A problem counts less for each level that the data got past, and all those
 * inside one member count for less than a member of the wrong type, which is where the data stopped.
 */
export function distance(branch: Problem[], here: string): number {
  let sum = 0
  const inside = new Map<string, number>()
  for (const problem of branch) {
    const steps = stepsTo(problem, here)
    const weight = PER_LEVEL ** steps.length * ((problem.suggestion ?? problem.lookalike) ? 0.3 : 1)
    const [member] = steps
    if (member === undefined || (steps.length === 1 && problem.keyword === 'type')) sum += weight
    else inside.set(member, (inside.get(member) ?? 0) + weight)
  }
  for (const weight of inside.values()) sum += weight / (1 + weight / PER_LEVEL)
  return sum
}

/** How many of the keys of a union's object a branch accounts for. A misspelling of one of its own counts. */
export function knownKeys(
  branch: Problem[],
  { declared = [], required = [] }: Gist = {},
  union: Problem,
): number {
  const { instanceLocation: here, value } = union
  // Under `redact` there is no object to look at, but it has what is required and not missed.
  const known = new Set(value ? declared.filter((key) => childAt(value, key) !== undefined) : required)
  for (const problem of branch) {
    const [member = problem.lookalike ?? problem.suggestion] = stepsTo(problem, here)
    if (member) known.add(member)
    for (const key of refusedBy(problem, here)) known.delete(key)
    if (problem.keyword === 'required' && problem.instanceLocation === here)
      known.delete(problem.params.property)
  }
  return known.size
}

/** The steps from a union's value to the value that a problem is in. An extra key is a fault of its object. */
function stepsTo(problem: Problem, here: string): string[] {
  return problem.instanceLocation
    .slice(here.length)
    .split('/')
    .slice(1, isExtra(problem) ? -1 : undefined)
}
