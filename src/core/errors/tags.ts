import { childAt, pointerStep } from '../json/pointer.js'
import { propertyOf } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { merged } from './merge.js'
import { allowedBy, type Branch, isExtra, isUnion, type Problem, parentOf, type Union } from './problem.js'
import { closest } from './spelling.js'

/** The problem of a tag that no branch has. */
export function unknownTag(union: Union, selected: Branch[], all: Branch[]): Problem[] | undefined {
  const { instanceLocation: here, value, params } = union
  if (!params.tag?.present) return undefined
  const { property, listed, allowed: tags } = params.tag
  const allowed = listed ?? tags
  const instanceLocation = here + pointerStep(property)
  const found = isObject(value) && { value: propertyOf(value, property) }
  const isUnknown = found && !allowed.includes(found.value)
  const isSlip = found && closest(found.value, allowed) !== undefined
  // An unknown tag selects the branches that have none, but those may be for quite another object.
  const isForeign = (p: Problem): boolean =>
    p.keyword === 'required'
      ? p.instanceLocation === here && (isSlip || !p.params.declared.includes(property))
      : p.instanceLocation === instanceLocation && isExtra(p)
  if (!selected.every((branch) => isUnknown && branch.some(isForeign))) return undefined
  // The schema's text for the tag stands, unless each branch has its own.
  const worded = all.flat().filter((p) => p.errorMessageLocation === instanceLocation)
  if (worded.length > 1 && worded.every((p) => p.errorMessage === worded[0]?.errorMessage)) return worded
  return [{ ...union, ...found, instanceLocation, keyword: 'enum', params: { allowed } }]
}

/** The problem of a property at which every branch fails, where one holds it to a pattern in place of constants. */
export function patternedTag(union: Union, likely: Branch[], all: Branch[]): Problem[] | undefined {
  const {
    instanceLocation: here,
    params: { tag },
  } = union
  const isPatterned = ({ keyword, instanceLocation: at }: Problem): boolean =>
    keyword === 'pattern' && (tag ? at === here + pointerStep(tag.property) : parentOf(at) === here)
  const problem = all.length > 1 ? likely.flat().find(isPatterned) : undefined
  return problem && merged(union, all, problem.instanceLocation)
}

/** The problem of a tag that every branch misses, with the values that it may have. */
export function missingTag(
  { instanceLocation: here, params: { tag } }: Union,
  branches: Branch[],
): Problem[] | undefined {
  const missing = branches.map((branch) =>
    branch.find(
      (p) => p.keyword === 'required' && p.instanceLocation === here && p.params.property === tag?.property,
    ),
  )
  return tag && missing[0] && missing.every(Boolean)
    ? [{ ...missing[0], choices: tag.listed ?? tag.allowed }]
    : undefined
}

/** Whether a problem is that of an inner union on the same value, with a tag of its own that the value has. */
export function knowsTag(problem: Problem, { instanceLocation: here, params }: Union): boolean {
  const tag = isUnion(problem) && problem.instanceLocation === here && problem.params.tag
  return (
    !!tag &&
    tag.property !== params.tag?.property &&
    tag.allowed.includes(childAt(problem.value, tag.property))
  )
}

/** The properties that act as tags: a branch wants a constant there, or several each want different values. */
export function tagLocations(branches: Branch[], here: string): Set<string> {
  const firstWanted = new Map<string, unknown>()
  const tags = new Set<string>()
  for (const problem of branches.flat()) {
    const at = problem.instanceLocation
    const allowed = allowedBy(problem)
    if (!allowed || at === here || parentOf(at) !== here) continue
    if (!firstWanted.has(at)) firstWanted.set(at, allowed[0])
    // Branches that all want the same values there share a property, and are not told apart by it.
    // An inner union's unknown tag is one too, unless it is a slip.
    const isUnknown = 'branches' in problem && typeof problem.value === 'string' && !problem.suggestion
    if (isUnknown || allowed.length === 1 || firstWanted.get(at) !== allowed[0]) tags.add(at)
  }
  return tags
}
