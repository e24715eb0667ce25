import { childAt, pointerStep } from '../../json/pointer.js'
import {
  adding,
  allowedBy,
  type Branch,
  isExtra,
  isMissingAt,
  isUnion,
  movedTo,
  type Problem,
  parentOf,
  type UnionProblem,
} from '../problem.js'
import { closest } from '../spelling.js'
import { withSuggestion } from '../suggestions.js'
import { lowest } from './distance.js'
import { merged } from './merge.js'

export function selectedByTag(branches: Branch[], { params: { tag } }: UnionProblem): Branch[] {
  return tag ? branches.filter(({ index }) => tag.selects.includes(index)) : []
}

/** The problem of a tag that no branch has. */
export function unknownTag(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  const { instanceLocation: here, params } = union
  if (!params.tag?.present) return undefined
  const { property, listed, allowed: tags, secret } = params.tag
  const allowed = listed ?? tags
  const location = here + pointerStep(property)
  const value = childAt(union.value, property)

  // An unknown tag selects the branches that have none, but those may be for quite another object.
  const isForOtherObject = (problem: Problem): boolean => {
    if (problem.keyword !== 'required') return problem.instanceLocation === location && isExtra(problem)
    if (problem.instanceLocation !== here) return false
    return !problem.params.declared.includes(property) || closest(value, allowed) !== undefined
  }
  const isUnknown = value !== undefined && !allowed.includes(value)
  const selected = selectedByTag(branches, union)
  if (!selected.every(({ problems }) => isUnknown && problems.some(isForOtherObject))) return undefined

  // The schema's text for the tag stands, unless each branch has its own.
  const worded = problemsIn(branches).filter((problem) => problem.errorMessageLocation === location)
  if (worded.length > 1 && worded.every(({ errorMessage }) => errorMessage === worded[0]?.errorMessage))
    return worded
  const instance =
    value === undefined ? { instanceLocation: location } : { instanceLocation: location, value, secret }
  return [withSuggestion({ ...movedTo(union, instance), keyword: 'enum', params: { allowed } })]
}

/** The problem of a property at which every branch fails, where one holds it to a pattern in place of constants. */
export function patternedTag(branches: Branch[], union: UnionProblem, all: Branch[]): Problem[] | undefined {
  if (all.length < 2) return undefined
  const { instanceLocation: here, params } = union
  const mayBeTag = (at: string): boolean =>
    params.tag ? at === here + pointerStep(params.tag.property) : parentOf(at) === here
  const problem = problemsIn(branches).find(
    (each) => each.keyword === 'pattern' && mayBeTag(each.instanceLocation),
  )
  return problem && merged(all, union, problem.instanceLocation)
}

/** The problem of a tag that every branch misses, with the values that it may have. */
export function missingTag(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  const { tag } = union.params
  if (!tag) return undefined
  const missesTag = (problem: Problem): boolean =>
    isMissingAt(problem, union.instanceLocation) && problem.params.property === tag.property
  const [first, ...others] = branches.map(({ problems }) => problems.find(missesTag))
  return first && others.every(Boolean) ? [adding(first, { choices: tag.listed ?? tag.allowed })] : undefined
}

/** The branches that are unions themselves, with a tag of their own for which the object has a known value. */
export function innerTagKnown(branches: Branch[], union: UnionProblem): Branch[] {
  const knowsTag = (error: Problem): boolean => {
    if (!isUnion(error) || error.instanceLocation !== union.instanceLocation) return false
    const { tag } = error.params
    if (!tag || tag.property === union.params.tag?.property) return false
    return tag.allowed.includes(childAt(error.value, tag.property))
  }
  return branches.filter(({ index }) => union.branches[index]?.some(knowsTag))
}

/** The branches that the fewest constants speak against. */
export function fewestWrongTags(branches: Branch[], union: UnionProblem): Branch[] {
  const tags = tagLocations(branches, union.instanceLocation)
  return lowest(branches, ({ problems }) => problems.filter((each) => tags.has(each.instanceLocation)).length)
}

/** The problem of a constant that even those branches all want otherwise. */
export function tagOfNone(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  const tags = tagLocations(branches, union.instanceLocation)
  const best = tags.size > 0 ? fewestWrongTags(branches, union) : []
  if (best.length < 2) return undefined
  for (const { instanceLocation } of best[0]?.problems ?? []) {
    const shared = tags.has(instanceLocation) && merged(best, union, instanceLocation)
    if (shared) return shared
  }
  return undefined
}

/** The properties that act as tags: a branch wants a constant there, or several each want different values. */
function tagLocations(branches: Branch[], here: string): Set<string> {
  const firstWanted = new Map<string, unknown>()
  const tags = new Set<string>()
  for (const problem of problemsIn(branches)) {
    const at = problem.instanceLocation
    const allowed = allowedBy(problem)
    if (!allowed || at === here || parentOf(at) !== here) continue
    if (!firstWanted.has(at)) firstWanted.set(at, allowed[0])
    // Branches that all want the same values there share a property, and are not told apart by it.
    const differs = firstWanted.get(at) !== allowed[0]
    // The unknown tag of an inner union is one too, unless it is only misspelt.
    const isInnerTag = 'branches' in problem && typeof problem.value === 'string' && !problem.suggestion
    if (allowed.length === 1 || differs || isInnerTag) tags.add(at)
  }
  return tags
}

function problemsIn(branches: Branch[]): Problem[] {
  return branches.flatMap(({ problems }) => problems)
}
