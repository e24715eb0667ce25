// What was written was meant: a key is more likely missing than one that some branch knows is wrong.
import { type Branch, isMissingAt, type Problem, refusedBy, type UnionProblem } from '../problem.js'
import { countKnownKeys, nearest } from './distance.js'

/** The branches that know at least one of the object's keys, if any does. */
export function knowingSomeKey(branches: Branch[], union: UnionProblem): Branch[] {
  // An `anyOf` of "`a` is 1" and "`b` is required" is a way to write a condition. There, `a` alone points to neither.
  const mayBeCondition = union.keyword === 'anyOf' && branches.some(({ gist }) => !gist.required)
  const fewestThatTell = mayBeCondition ? 2 : 1
  return knowingEnough(branches, union, (most) => (most >= fewestThatTell ? 1 : 0))
}

export function knowingMostKeys(branches: Branch[], union: UnionProblem): Branch[] {
  return knowingEnough(branches, union, (most) => most)
}

/**
 * The branches that know enough of the object's keys, and those that find no fault with which keys it has.
 *
 * @param enough How many that is, given the most that any branch knows.
 */
function knowingEnough(branches: Branch[], union: UnionProblem, enough: (most: number) => number): Branch[] {
  const here = union.instanceLocation
  const counts = branches.map((branch) => countKnownKeys(branch, union))
  const fewest = enough(counts.reduce((most, count) => Math.max(most, count), 0))
  const isAboutKeys = (problem: Problem): boolean =>
    isMissingAt(problem, here) || refusedBy(problem, here).length > 0
  return branches.filter(
    ({ problems }, index) => (counts[index] ?? 0) >= fewest || !problems.some(isAboutKeys),
  )
}

/** The problem of two keys that belong to different branches, so that neither is wrong by itself. */
export function rivalKeys(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  const refusedIn = ({ problems }: Branch): string[] =>
    problems.flatMap((problem) => refusedBy(problem, union.instanceLocation))
  const [best] = nearest(branches, union)
  const refused = best ? refusedIn(best) : []
  const [key] = refused
  if (!best || !key || refused.length < best.problems.length) return undefined
  // Every branch that takes this key must refuse one same other key, which the nearest branch takes.
  const refusedByOthers = branches.map(refusedIn).filter((keys) => !keys.includes(key))
  const rival = refusedByOthers[0]?.find((other) => !refused.includes(other))
  if (!rival || !refusedByOthers.every((keys) => keys.includes(rival))) return undefined
  return [{ ...union, keyword: 'oneOf', params: { matches: [0, 1], keys: [rival, key] } }]
}
