import { childAt } from '../../json/pointer.js'
import { type Branch, isExtra, isMissingAt, type Problem, refusedBy, type UnionProblem } from '../problem.js'

/** Just under a half, so that two members of the wrong type are nearer than one that is missing. */
const PER_LEVEL = 0.45

/** What a problem counts for if it looks like a misspelling. */
const SLIP = 0.3

/** The branches that the data is nearest to. */
export function nearest(branches: Branch[], union: UnionProblem): Branch[] {
  const here = union.instanceLocation
  // An object with none of their keys is no nearer to the branch that requires the fewest.
  const isUnstarted = (branch: Branch): boolean =>
    branch.problems.every((problem) => isMissingAt(problem, here)) && countKnownKeys(branch, union) === 0
  return branches.every(isUnstarted) ? branches : lowest(branches, (branch) => distance(branch, here))
}

/** The branches with the lowest score. */
export function lowest(branches: Branch[], score: (branch: Branch) => number): Branch[] {
  if (branches.length < 2) return branches
  const scores = branches.map(score)
  const best = scores.reduce((a, b) => Math.min(a, b))
  return branches.filter((_, index) => scores[index] === best)
}

/**
 * How far the data is from a branch. A problem counts less for each level that the data got past, and all those
 * inside one member count for less than a member of the wrong type, which is where the data stopped.
 */
function distance({ problems }: Branch, here: string): number {
  let sum = 0
  const inside = new Map<string, number>()
  for (const problem of problems) {
    const steps = stepsTo(problem, here)
    const weight = PER_LEVEL ** steps.length * ((problem.suggestion ?? problem.lookalike) ? SLIP : 1)
    const [member] = steps
    if (member === undefined || (steps.length === 1 && problem.keyword === 'type')) sum += weight
    else inside.set(member, (inside.get(member) ?? 0) + weight)
  }
  for (const weight of inside.values()) sum += weight / (1 + weight / PER_LEVEL)
  return sum
}

/** How many of the keys of a union's object a branch accounts for. A misspelling of one of its own counts. */
export function countKnownKeys({ problems, gist }: Branch, union: UnionProblem): number {
  const { instanceLocation: here, value } = union
  const { declared = [], required = [] } = gist
  // Under `redact` there is no object to look at, but it has what is required and not missed.
  const known = new Set(value ? declared.filter((key) => childAt(value, key) !== undefined) : required)
  for (const problem of problems) {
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
