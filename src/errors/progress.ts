import { keysOf } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { isExtra, type Problem } from './problem.js'

/** Just under a half, so that two members of the wrong type are nearer than one that is missing. */
const PER_LEVEL = 0.45

/** On the way to a keyword, these mean that other subschemas may declare further properties. */
const PARTIAL = /\/(allOf|then|else|depend)/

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

/**
 * Leaves out the branches that want keys of their own, and know fewer of those that the object has than another
 * branch does. Otherwise a small branch with nothing in common would beat a large one with two faults.
 */
export function familiar(branches: Problem[][], union: Problem): Problem[][] {
  const { instanceLocation: here, keywordLocation, value } = union
  const keys = new Set(isObject(value) ? keysOf(value) : [])
  const knowledge = branches.map((branch) => {
    const missing = branch.find((p) => p.keyword === 'required' && p.instanceLocation === here)
    const declared = missing?.keyword === 'required' ? missing.params.declared : []
    const entered = new Set(branch.flatMap((problem) => stepsTo(problem, here)[0] ?? []))
    const isComplete =
      declared.length > 0 &&
      !PARTIAL.test(missing?.keywordLocation.slice(keywordLocation.length) ?? '') &&
      !branch.some((problem) => problem.suggestion ?? problem.lookalike)
    return { count: Math.max(declared.filter((key) => keys.has(key)).length, entered.size), isComplete }
  })
  const most = knowledge.reduce((most, { count }) => Math.max(most, count), 0)
  const isLeftOut = knowledge.map(({ count, isComplete }) => isComplete && count < most)
  return branches.filter((_, index) => !isLeftOut[index])
}

/** The steps from a union's value to the value that a problem is in. An extra key is a fault of its object. */
function stepsTo(problem: Problem, here: string): string[] {
  return problem.instanceLocation
    .slice(here.length)
    .split('/')
    .slice(1, isExtra(problem) ? -1 : undefined)
}
