import { typeName } from '../../json/types.js'
import { allowedBy, type Branch, isUnion, type Problem, type UnionProblem, wantsNull } from '../problem.js'
import { nearest } from './distance.js'
import { knowingMostKeys, knowingSomeKey, rivalKeys } from './keys.js'
import { merged, spelledOut } from './merge.js'
import { sumUp } from './sum-up.js'
import {
  fewestWrongTags,
  innerTagKnown,
  missingTag,
  patternedTag,
  selectedByTag,
  tagOfNone,
  unknownTag,
} from './tags.js'

/** A step in the choice. It looks at the branches that are still in the running. */
export interface BranchRule {
  /** Ends the choice, if it returns the problems to report. */
  readonly conclude?: (branches: Branch[], union: UnionProblem, all: Branch[]) => Problem[] | undefined
  /** The branches that stay in the running. If that is none of them, they all stay. */
  readonly narrow?: (branches: Branch[], union: UnionProblem) => Branch[]
}

/** In the order in which they are tried: by tag, by type, by keys and constants, and last by how far the data got. */
const BRANCH_RULES = /* @__PURE__ */ Object.values<BranchRule>({
  'unknown tag': { conclude: unknownTag },
  'selected by the tag': { narrow: selectedByTag },
  'reached by the walk': { conclude: cutShort, narrow: (branches) => branches.filter(wasReached) },
  'tag with a pattern': {
    conclude: (branches, union, all) =>
      patternedTag(ofRightType(branches, union), union, ofRightType(all, union)),
  },
  'only branch beside null': { conclude: onlyBranchBesideNull },
  'all want another value': {
    conclude: (branches, union) => merged(branches, union, union.instanceLocation),
  },
  'at most one takes the type': { conclude: settledByType },
  'takes the type': { narrow: ofRightType },
  'knows some key': { narrow: knowingSomeKey },
  'fewest wrong tags': { conclude: tagOfNone, narrow: fewestWrongTags },
  'missing tag': { conclude: missingTag },
  'knows an inner tag': { narrow: innerTagKnown },
  'knows the most keys': { narrow: knowingMostKeys },
  'keys of rival branches': { conclude: rivalKeys },
  'nearest to the data': { narrow: nearest },
})

/**
 * The problems of the branch that the author meant. When several are as likely, the problem that they share, or
 * else the union itself with their `causes`.
 *
 * @param found The problems of each branch.
 */
export function chooseBranch(union: UnionProblem, found: Problem[][]): Problem[] {
  const branches = found.map((problems, index): Branch => {
    const gist = union.gists?.[index] ?? {}
    return { index, gist, problems: spelledOut(problems, gist, union.instanceLocation) }
  })
  return chooseBy(BRANCH_RULES, branches, union)
}

/** The same, by some of the rules. */
export function chooseBy(rules: readonly BranchRule[], all: Branch[], union: UnionProblem): Problem[] {
  let branches = all
  for (const { conclude, narrow } of rules) {
    const problems = conclude?.(branches, union, all)
    if (problems) return problems
    const staying = narrow?.(branches, union)
    if (staying?.length) branches = staying
  }
  return sumUp(branches, union)
}

export function wasReached({ problems }: Branch): boolean {
  return problems.length > 0
}

/** If the walk was cut short before it met a branch for the value's type, all that is known is that the union fails. */
export function cutShort(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  if (branches.length > 0 && branches.every(wasReached)) return undefined
  return ofRightType(branches, union).some(wasReached) ? undefined : [union]
}

/** A branch for null only makes the value optional, so it need not be listed beside anything but other values. */
export function onlyBranchBesideNull(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  if (branches.filter(({ problems }) => !problems.some(wantsNull)).length !== 1) return undefined
  const [branch] = ofRightType(branches, union)
  return branch?.problems.some(allowedBy) ? undefined : branch?.problems
}

export function settledByType(branches: Branch[], union: UnionProblem): Problem[] | undefined {
  const [first, second] = ofRightType(branches, union)
  if (second) return undefined
  return first ? first.problems : sumUp(branches, union)
}

export function ofRightType(branches: Branch[], { instanceLocation }: UnionProblem): Branch[] {
  return branches.filter(({ problems }) => !problems.some((each) => wantsOtherType(each, instanceLocation)))
}

/** Whether a problem says that its branch is for another type of value altogether. */
function wantsOtherType(problem: Problem, here: string): boolean {
  if (problem.instanceLocation !== here) return false
  if (isUnion(problem) && problem.wanted)
    return problem.causes?.every((cause) => wantsOtherType(cause, here)) ?? false
  const allowed = allowedBy(problem)
  if (!allowed) return problem.keyword === 'type' || problem.keyword === 'false'
  return !allowed.some((value) => typeName(value) === typeName(problem.value))
}
