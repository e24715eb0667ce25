import { adding, type Branch, isUnion, type Problem, parentOf, type UnionProblem } from '../problem.js'
import { merged } from './merge.js'

/** Nested unions hand their causes up, which without a bound would multiply them at each level. */
const MOST_CAUSES = 256

/** How many problems of one branch are looked for in the others. Looking for all would take quadratic time. */
const MOST_COMPARED = 8

/** What to say of branches that are all as likely. */
export function sumUp(branches: Branch[], union: UnionProblem): Problem[] {
  const first = branches[0]?.problems ?? []
  if (branches.length === 1) return first
  for (const problem of first.slice(0, MOST_COMPARED)) {
    if (branches.every(({ problems }) => problems.some((other) => isSame(problem, other)))) return [problem]
    const shared = merged(branches, union, problem.instanceLocation)
    if (shared) return shared
  }
  const causes = branches.flatMap(({ problems }) => alternativesIn(problems[0])).slice(0, MOST_CAUSES)
  // The schema's own texts need no frame of ours.
  const worded = causes.filter(({ errorMessage }) => errorMessage)
  if (worded.length > 0) return worded
  const [cause] = causes
  if (cause && causes.every((other) => isSame(cause, other))) return [cause]
  // The summary stands at the innermost value that holds every cause.
  let at = cause?.instanceLocation ?? union.instanceLocation
  for (const { instanceLocation } of causes)
    while (!`${instanceLocation}/`.startsWith(`${at}/`)) at = parentOf(at)
  return [adding(union, { instanceLocation: at, causes })]
}

/** A union within a union is more alternatives of the same choice. */
function alternativesIn(problem: Problem | undefined): Problem[] {
  if (!problem) return []
  return isUnion(problem) && !problem.wanted && problem.causes ? problem.causes : [problem]
}

function isSame(a: Problem, b: Problem): boolean {
  if (a.instanceLocation !== b.instanceLocation || a.keyword !== b.keyword) return false
  if ('property' in a.params && 'property' in b.params) return a.params.property === b.params.property
  return a.absoluteKeywordLocation === b.absoluteKeywordLocation
}
