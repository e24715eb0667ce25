import { childAt, pointerStep } from '../json/pointer.js'
import { propertyOf } from '../json/properties.js'
import { isObject, typeName } from '../json/types.js'
import { merged } from './merge.js'
import { allowedBy, isExtra, isUnion, type Problem, parentOf, refusedBy } from './problem.js'
import { distance, knownKeys } from './progress.js'
import { closest } from './spelling.js'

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
export function chooseBranch(union: Union, found: Branch[]): Problem[] {
  const here = union.instanceLocation
  const all = found.map((branch, index) => {
    // A branch that wants a string says no more to a value of another type, but the summary should.
    const { type, pattern, format } = union.gists?.[index] ?? {}
    const isTerse = (p: Problem): boolean => p.keyword === 'type' && p.instanceLocation === here
    return (pattern ?? format) && `${type}` === 'string'
      ? branch.map((p) => (isTerse(p) ? { ...p, wanted: [{ type, pattern, format }] } : p))
      : branch
  })
  const selected = all.filter((_, index) => union.params.tag?.selects.includes(index))
  const unknown = unknownTag(union, selected)
  if (unknown) return unknown

  // A branch is empty when the walk stopped before it.
  const branches = (selected.length > 0 ? selected : all).filter((branch) => branch.length > 0)
  const fitting = branches.filter((branch) => !branch.some((problem) => isWrongKind(problem, here)))
  const [first] = fitting
  // Where only values are left to choose from, the other branches belong in the same list, unless they are for null.
  const isOffered = (branch: Branch): boolean =>
    !branch.some((p) => p.keyword === 'type' && `${p.params.expected}` === 'null')
  const isSole = first && !first.some(allowedBy) && branches.filter(isOffered).length === 1
  const list = isSole ? first : merged(union, branches, here)
  if (list) return list
  if (fitting.length < 2) return first ?? sumUp(union, branches)

  // What was written was meant: a key is more likely missing than one that some branch knows is wrong.
  const known = new Map(
    all.map((branch, index) => [branch, knownKeys(branch, union.gists?.[index]?.declared, union)]),
  )
  const wantsOtherKeys = (p: Problem): boolean =>
    (p.keyword === 'required' && p.instanceLocation === here) || refusedBy(p, here).length > 0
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
  const likeliest = familiar(
    lowest(likely, (branch) => (claiming.has(branch) ? 0 : 1)),
    (count, most) => count === most,
  )
  const nearest = lowest(likeliest, (branch) => distance(branch, here))
  return missingTag(union, likely) ?? rivalKeys(union, nearest[0] ?? [], likeliest) ?? sumUp(union, nearest)
}

/** The problem of a tag that no branch has. */
function unknownTag(union: Union, selected: Branch[]): Problem[] | undefined {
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
  return tag && missing[0] && missing.every(Boolean)
    ? [{ ...missing[0], choices: tag.listed ?? tag.allowed }]
    : undefined
}

/** The problem of two keys that belong to different branches, so that neither is wrong by itself. */
function rivalKeys(union: Union, nearest: Branch, branches: Branch[]): Problem[] | undefined {
  const refusals = (branch: Branch): string[] => branch.flatMap((p) => refusedBy(p, union.instanceLocation))
  const refused = refusals(nearest)
  const [key = ''] = refused
  const others = branches.map(refusals).filter((keys) => !keys.includes(key))
  const rival = others[0]?.find((other) => !refused.includes(other))
  if (!key || !rival || refused.length < nearest.length || !others.every((keys) => keys.includes(rival)))
    return undefined
  return [{ ...union, keyword: 'oneOf', params: { matches: [0, 1], keys: [rival, key] } }]
}

/** What to say of branches that are all as likely. */
function sumUp(union: Union, branches: Branch[]): Problem[] {
  const [first = []] = branches
  if (branches.length === 1) return first
  for (const problem of first.slice(0, MOST_COMPARED)) {
    if (branches.every((branch) => branch.some((other) => isSame(problem, other)))) return [problem]
    const shared = merged(union, branches, problem.instanceLocation)
    if (shared) return shared
  }
  const causes = branches.flatMap((branch) => alternativesIn(branch[0])).slice(0, MOST_CAUSES)
  // The summary stands at the innermost value that holds every cause.
  let at = causes[0]?.instanceLocation ?? union.instanceLocation
  for (const { instanceLocation } of causes)
    while (!`${instanceLocation}/`.startsWith(`${at}/`)) at = parentOf(at)
  return [{ ...union, instanceLocation: at, causes }]
}

/** Whether a problem is that of an inner union on the same value, with a tag of its own that the value has. */
function knowsTag(problem: Problem, { instanceLocation: here, params }: Union): boolean {
  const tag = isUnion(problem) && problem.instanceLocation === here && problem.params.tag
  return (
    !!tag &&
    tag.property !== params.tag?.property &&
    tag.allowed.includes(childAt(problem.value, tag.property))
  )
}

/** A union within a union is more alternatives of the same choice. */
function alternativesIn(problem: Problem | undefined): Problem[] {
  return problem ? (isUnion(problem) && !problem.wanted && problem.causes) || [problem] : []
}

/** Whether a problem says that its branch is for another type of value altogether. */
function isWrongKind(problem: Problem, here: string): boolean {
  if (problem.instanceLocation !== here) return false
  if (isUnion(problem) && problem.wanted) return !!problem.causes?.every((cause) => isWrongKind(cause, here))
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
