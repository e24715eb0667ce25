import { dropEchoes } from './echoes.js'
import { adding, isAmbiguous, isUnion, type Problem, type UnionProblem } from './problem.js'
import type { RawError } from './raw.js'
import {
  candidatesFor,
  type UndeclaredKeys,
  undeclaredKeys,
  withLookalike,
  withSuggestion,
} from './suggestions.js'
import { traceBack } from './trace-back.js'
import { chooseBranch } from './unions/choose-branch.js'
import { whyMatched } from './why-matched.js'

/**
 * How many of a union's problems the unions around it get to weigh. Handing all of them up through every
 * level would take quadratic time, so the rest wait until the choices are made.
 */
const HANDED_UP = 16

/** How many names and values one selection may look through for misspellings. Later errors get no hint. */
const MOST_COMPARED = 50_000

/** The judgements that a selection calls on. */
export interface Judgements {
  readonly chooseBranch: typeof chooseBranch
  readonly whyMatched: typeof whyMatched
  readonly dropEchoes: typeof dropEchoes
}

const ALL_JUDGEMENTS: Judgements = { chooseBranch, whyMatched, dropEchoes }

/** What one selection keeps as it goes through the tree. */
interface Selection {
  readonly judgements: Judgements
  /** What each union came to, for the errors that are marked `repeated`. */
  unions?: Map<string, Problem[]>
  /** The last object that lacked a property, so that its keys are read once however many it lacks. */
  lastObject?: UndeclaredKeys
  /** How many names and values have been looked through. */
  compared: number
}

/** Reduces a tree of raw errors to the flat list of problems that a person should hear of. */
export function selectProblems(errors: RawError[]): Problem[] {
  return traceBack(selectWith(ALL_JUDGEMENTS, errors))
}

/** The same for `json-assay/mini`, whose judgements are fewer. */
export function selectWith(judgements: Judgements, errors: RawError[]): Problem[] {
  const selection: Selection = { judgements, compared: 0 }
  const problems = reduceList(errors, selection)
  return selection.unions ? unpacked(problems) : problems
}

function reduceList(errors: RawError[], selection: Selection): Problem[] {
  const { dropEchoes } = selection.judgements
  // A union can be an echo as a whole, which its problems no longer show.
  const kept = errors.length > 1 && errors.some(hasSubschemas) ? new Set(dropEchoes(errors)) : undefined
  const problems: Problem[] = []
  for (const error of errors) {
    // Even a union that is left out is reduced, as it may hold the branches of a later one that is `repeated`.
    const found = reduceError(error, selection)
    if (!kept || kept.has(error)) problems.push(...found)
  }
  return dropEchoes(problems)
}

function hasSubschemas(error: RawError): boolean {
  return error.keyword === 'not' || isUnion(error)
}

function reduceError(error: RawError, selection: Selection): Problem[] {
  if (error.keyword === 'propertyNames')
    return [adding(error, { causes: reduceList(error.branches.flat(), selection) })]
  if (error.keyword === 'not' || (error.keyword === 'oneOf' && isAmbiguous(error)))
    return [withHint(selection.judgements.whyMatched(error), selection)]
  return isUnion(error) ? reduceUnion(error, selection) : [withHint(error, selection)]
}

function reduceUnion(union: UnionProblem, selection: Selection): Problem[] {
  selection.unions ??= new Map()
  const key = `${union.absoluteKeywordLocation} ${union.instanceLocation}`
  const branches: Problem[][] = []
  const { tag } = union.params
  for (const errors of union.branches) {
    // No error of a branch for another tag is reported, but a union in it may be `repeated` later.
    const isIdle = tag?.present && !tag.selects.includes(branches.length) && !errors.some(hasSubschemas)
    branches.push(isIdle ? errors : reduceList(errors, selection))
  }
  let problems = union.params.repeated && selection.unions.get(key)
  if (!problems) {
    problems = selection.judgements.chooseBranch(union, branches)
    if (problems.length > HANDED_UP)
      problems = [...problems.slice(0, HANDED_UP), adding(union, { rest: problems.slice(HANDED_UP) })]
    selection.unions.set(key, problems)
  }
  // The union's own text stands, unless its branches have texts for all that is wrong.
  return union.errorMessage && !problems.every(({ errorMessage }) => errorMessage) ? [union] : problems
}

function withHint(problem: Problem, selection: Selection): Problem {
  if (selection.compared > MOST_COMPARED) return problem
  if (problem.keyword !== 'required') {
    const candidates = candidatesFor(problem)
    selection.compared += candidates.length
    return withSuggestion(problem, candidates)
  }
  selection.lastObject = undeclaredKeys(problem, selection.lastObject)
  selection.compared += selection.lastObject.keys.length
  return withLookalike(problem, selection.lastObject)
}

/** Some problems, with those that were not handed up back in their places. */
function unpacked(problems: Problem[], flat: Problem[] = [], seen = new Set<Problem[]>()): Problem[] {
  seen.add(problems)
  for (const problem of problems) {
    if (!problem.rest) flat.push(problem)
    else if (!seen.has(problem.rest)) unpacked(problem.rest, flat, seen)
  }
  return flat
}
