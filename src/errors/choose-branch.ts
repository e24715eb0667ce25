import { childAt, pointerStep } from '../json/pointer.js'
import { propertyOf } from '../json/properties.js'
import { isObject, typeName } from '../json/types.js'
import { allowedBy, isExtra, isUnion, type Problem, parentOf } from './problem.js'
import { distance, familiar } from './progress.js'

type Union = Problem<'anyOf' | 'oneOf'>
type Branch = Problem[]

/** Nested unions hand their causes up, which without a bound would multiply them at each level. */
const MOST_CAUSES = 256

/** How many problems of one branch are looked for in the others. Looking for all would take quadratic time. */
const MOST_COMPARED = 8

/**
 * The problems of the branch that the author meant: by tag, then by type, then by how far the data got.
 * When several are as likely, the problem that they share, or else the union itself with their `causes`.
 */
export function chooseBranch(union: Union, all: Branch[]): Problem[] {
  const here = union.instanceLocation
  const selected = all.filter((_, index) => union.params.tag?.selects.includes(index))
  const unknown = unknownTag(union, selected)
  if (unknown) return unknown

  // A branch is empty when the walk stopped before it.
  const branches = (selected.length > 0 ? selected : all).filter((branch) => branch.length > 0)
  const fitting = branches.filter((branch) => !branch.some((problem) => isWrongKind(problem, here)))
  const [first] = fitting
  if (first && fitting.length === 1 && !first.some((p) => p.instanceLocation === here && allowedBy(p)))
    return first
  // Where only values are left to choose from, the types of the other branches belong in the same list.
  const merged = sharedProblem(branches, here)
  if (merged || !first) return merged ?? branches[0] ?? [union]

  const tags = tagLocations(fitting, here)
  const missedTags = (branch: Branch): Branch =>
    branch.filter((problem) => tags.has(problem.instanceLocation))
  const likely = lowest(fitting, (branch) => missedTags(branch).length)
  for (const { instanceLocation } of missedTags(likely[0] ?? [])) {
    const missedByAll = likely.length > 1 && sharedProblem(likely, instanceLocation)
    if (missedByAll) return missedByAll
  }

  const claiming = new Set(all.filter((_, index) => union.branches[index]?.some((e) => knowsTag(e, here))))
  const likeliest = familiar(
    lowest(likely, (branch) => (claiming.has(branch) ? 0 : 1)),
    union,
  )
  return (
    missingTag(union, likely) ??
    sumUp(
      union,
      lowest(likeliest, (branch) => distance(branch, here)),
    )
  )
}

/** The problem of a tag that no branch has. */
function unknownTag(union: Union, selected: Branch[]): Problem[] | undefined {
  const { instanceLocation: here, value, params } = union
  if (!params.tag?.present) return undefined
  const { property, allowed } = params.tag
  const instanceLocation = here + pointerStep(property)
  const found = isObject(value) && { value: propertyOf(value, property) }
  const isUnknown = found && !allowed.includes(found.value)
  // An unknown tag selects the branches that have none, but those may be for quite another object.
  const isForeign = (p: Problem): boolean =>
    p.keyword === 'required'
      ? p.instanceLocation === here && !p.params.declared.includes(property)
      : p.instanceLocation === instanceLocation && isExtra(p)
  if (!selected.every((branch) => isUnknown && branch.some(isForeign))) return undefined
  return [{ ...union, ...found, instanceLocation, keyword: 'enum', params: { allowed } }]
}

/** The problem of a tag that every branch misses, with the values that it may have. */
function missingTag(
  { instanceLocation: here, params: { tag } }: Union,
  branches: Branch[],
): Problem[] | undefined {
  const missing = branches.map((branch) =>
    branch.find(
      (p) => p.keyword === 'required' && p.instanceLocation === here && p.params.property === tag?.property,
    ),
  )
  return tag && missing[0] && missing.every(Boolean) ? [{ ...missing[0], choices: tag.allowed }] : undefined
}

/** What to say of branches that are all as likely. */
function sumUp(union: Union, branches: Branch[]): Problem[] {
  const [first = []] = branches
  if (branches.length === 1) return first
  for (const problem of first.slice(0, MOST_COMPARED)) {
    if (branches.every((branch) => branch.some((other) => isSame(problem, other)))) return [problem]
    const shared = sharedProblem(branches, problem.instanceLocation)
    if (shared) return shared
  }
  return [{ ...union, causes: branches.flatMap((branch) => alternativesIn(branch[0])).slice(0, MOST_CAUSES) }]
}

/** Whether a problem is that of an inner union on the same value, and the value has one of that union's tags. */
function knowsTag(problem: Problem, here: string): boolean {
  const tag = isUnion(problem) && problem.instanceLocation === here && problem.params.tag
  return !!tag && tag.allowed.includes(childAt(problem.value, tag.property))
}

/** A union within a union is more alternatives of the same choice. */
function alternativesIn(problem: Problem | undefined): Problem[] {
  return problem ? (isUnion(problem) && problem.causes) || [problem] : []
}

/** Whether a problem says that its branch is for another type of value altogether. */
function isWrongKind(problem: Problem, here: string): boolean {
  if (problem.instanceLocation !== here) return false
  const allowed = allowedBy(problem)
  if (!allowed) return problem.keyword === 'type' || problem.keyword === 'false'
  return !allowed.some((value) => typeName(value) === typeName(problem.value))
}

/** The properties that act as tags: a branch wants a constant there, or several each want different values. */
function tagLocations(branches: Branch[], here: string): Set<string> {
  const firstWanted = new Map<string, unknown>()
  const tags = new Set<string>()
  for (const problem of branches.flat()) {
    const at = problem.instanceLocation
    const allowed = allowedBy(problem)
    if (!allowed || at === here || parentOf(at) !== here) continue
    if (!firstWanted.has(at)) firstWanted.set(at, allowed[0])
    // Branches that all want the same values there share a property, and are not told apart by it.
    if (allowed.length === 1 || firstWanted.get(at) !== allowed[0]) tags.add(at)
  }
  return tags
}

function lowest(branches: Branch[], score: (branch: Branch) => number): Branch[] {
  const scores = branches.map(score)
  const best = scores.reduce((a, b) => Math.min(a, b))
  return branches.filter((_, index) => scores[index] === best)
}

function isSame(a: Problem, b: Problem): boolean {
  if (a.instanceLocation !== b.instanceLocation || a.keyword !== b.keyword) return false
  if ('property' in a.params && 'property' in b.params) return a.params.property === b.params.property
  return a.absoluteKeywordLocation === b.absoluteKeywordLocation
}

/** When every branch wants another type or value at one location, one problem that lists them all. */
function sharedProblem(branches: Branch[], at: string): Problem[] | undefined {
  const wanted: Problem[] = []
  for (const branch of branches) {
    const problem = branch.find(
      (p) => p.instanceLocation === at && (allowedBy(p) || p.keyword === 'type' || p.keyword === 'false'),
    )
    if (!problem) return undefined
    if (problem.keyword !== 'false') wanted.push(problem)
  }
  const [first] = wanted
  if (!first) return undefined
  const allowed = [...new Set(wanted.flatMap((p) => allowedBy(p) ?? []))]
  const types = [
    ...new Set(wanted.flatMap((p) => (p.keyword === 'type' ? p.params.expected : (p.orTypes ?? [])))),
  ]
  return first.keyword === 'type' && allowed.length === 0
    ? [{ ...first, params: { ...first.params, expected: types } }]
    : [{ ...first, keyword: 'enum', params: { allowed }, orTypes: types }]
}
