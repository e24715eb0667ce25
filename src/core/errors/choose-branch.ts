import { typeName } from '../json/types.js'
import { merged, spelledOut } from './merge.js'
import { allowedBy, type Branch, isUnion, type Problem, refusedBy, type Union, wantsNull } from './problem.js'
import { distance, knownKeys } from './progress.js'
import { rivalKeys, sumUp } from './sum-up.js'
import { knowsTag, missingTag, patternedTag, tagLocations, unknownTag } from './tags.js'

/**
 * The problems of the branch that the author meant: by tag, then by type, then by how far the data got.
 * When several are as likely, the problem that they share, or else the union itself with their `causes`.
 */
export function chooseBranch(union: Union, found: Branch[]): Problem[] {
  const {
    instanceLocation: here,
    params: { tag },
  } = union
  const all = found.map((branch, index) => spelledOut(branch, union.gists?.[index], here))
  const selected = all.filter((_, index) => tag?.selects.includes(index))
  const unknown = unknownTag(union, selected, all)
  if (unknown) return unknown

  // A branch is empty when the walk stopped before it.
  const branches = (selected.length > 0 ? selected : all).filter((branch) => branch.length > 0)
  const fits = (branch: Branch): boolean => !branch.some((problem) => isWrongKind(problem, here))
  const fitting = branches.filter(fits)
  const [first] = fitting
  // Where only values are left to choose from, the other branches belong in the same list, unless they are for null.
  const isSole =
    first && !first.some(allowedBy) && branches.filter((branch) => !branch.some(wantsNull)).length === 1
  const list =
    patternedTag(union, fitting, all.filter(fits)) ?? (isSole ? first : merged(union, branches, here))
  if (list) return list
  return fitting.length > 1 ? likeliest(union, fitting, all) : (first ?? sumUp(union, branches))
}

/** The choice among branches that all take the value's type: by its keys, by constants, and last by distance. */
function likeliest(union: Union, fitting: Branch[], all: Branch[]): Problem[] {
  const here = union.instanceLocation
  // What was written was meant: a key is more likely missing than one that some branch knows is wrong.
  const known = new Map(all.map((branch, index) => [branch, knownKeys(branch, union.gists?.[index], union)]))
  const isMissing = (p: Problem): boolean => p.keyword === 'required' && p.instanceLocation === here
  const wantsOtherKeys = (p: Problem): boolean => isMissing(p) || refusedBy(p, here).length > 0
  const familiar = (among: Branch[], isNear: (count: number, most: number) => boolean): Branch[] => {
    const most = among.reduce((most, branch) => Math.max(most, known.get(branch) ?? 0), 0)
    return among.filter((branch) => isNear(known.get(branch) ?? 0, most) || !branch.some(wantsOtherKeys))
  }
  const akin = familiar(fitting, (count, most) => count > 0 || most < 2)
  const tags = tagLocations(akin, here)
  const missedTags = (branch: Branch): Branch =>
    branch.filter((problem) => tags.has(problem.instanceLocation))
  const likely = lowest(akin, (branch) => missedTags(branch).length)
  for (const { instanceLocation } of missedTags(likely[0] ?? [])) {
    const missedByAll = likely.length > 1 && merged(union, likely, instanceLocation)
    if (missedByAll) return missedByAll
  }

  const claiming = new Set(all.filter((_, index) => union.branches[index]?.some((e) => knowsTag(e, union))))
  const bestKnown = familiar(
    lowest(likely, (branch) => (claiming.has(branch) ? 0 : 1)),
    (count, most) => count === most,
  )
  // An object with none of their keys is no nearer to the branch that requires the fewest.
  const isUnstarted = bestKnown.every((branch) => known.get(branch) === 0 && branch.every(isMissing))
  const nearest = isUnstarted ? bestKnown : lowest(bestKnown, (branch) => distance(branch, here))
  return missingTag(union, likely) ?? rivalKeys(union, nearest[0] ?? [], bestKnown) ?? sumUp(union, nearest)
}

/** Whether a problem says that its branch is for another type of value altogether. */
function isWrongKind(problem: Problem, here: string): boolean {
  if (problem.instanceLocation !== here) return false
  if (isUnion(problem) && problem.wanted) return !!problem.causes?.every((cause) => isWrongKind(cause, here))
  const allowed = allowedBy(problem)
  if (!allowed) return problem.keyword === 'type' || problem.keyword === 'false'
  return !allowed.some((value) => typeName(value) === typeName(problem.value))
}

function lowest(branches: Branch[], score: (branch: Branch) => number): Branch[] {
  const scores = branches.map(score)
  const best = scores.reduce((a, b) => Math.min(a, b))
  return branches.filter((_, index) => scores[index] === best)
}
