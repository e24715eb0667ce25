import { isListed, testFor } from '../json/listed.js'
import { pointerStep } from '../json/pointer.js'
import { mirroredExclusions, undecided } from './condition-echoes.js'
import { demandOf, looserDemands } from './looser-demands.js'
import { allowedBy, fieldOf, isAmbiguous, isExtra, isUnion, type Problem, parentOf } from './problem.js'

/** A kind of problem that only follows from another, and so is held back until that one is fixed. */
interface Echo {
  /** Whether a problem could be of this kind. */
  readonly concerns: (problem: Problem) => unknown
  /** Which of those are, given all the problems that are left. */
  readonly among: (suspects: Problem[], problems: Problem[]) => Problem[]
}

/** The keywords that say what a string or a number must be like. */
const SCALAR_KEYWORDS = [
  'type',
  'pattern',
  'format',
  'minLength',
  'maxLength',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
]

/** In the order in which they are left out. */
const ECHOES = /* @__PURE__ */ Object.values<Echo>({
  'under an undecided condition': {
    concerns: ({ when, decidedBy }) => (when ?? decidedBy) !== undefined,
    among: undecided,
  },
  'mirrored exclusion': { concerns: ({ when }) => when?.length === 1, among: mirroredExclusions },
  // Branches that a missing property would have told apart all match.
  'several matches for want of a property': {
    concerns: (problem) => isAmbiguous(problem) && !('keys' in problem.params),
    among: beside(({ keyword }) => keyword === 'required'),
  },
  // Subschemas written for another type pass or fail by accident.
  'subschemas on the wrong type': {
    concerns: (problem) => isUnion(problem) || problem.keyword === 'not',
    among: beside(({ keyword }) => keyword === 'type'),
  },
  'extra only because it fails': { concerns: isExtra, among: failingExtras },
  'looser than another demand': { concerns: demandOf, among: looserDemands },
})

/** Those that need no context to be told. They are left out last. */
const PLAIN_ECHOES = /* @__PURE__ */ Object.values<Echo>({
  // The list of allowed values says more than their type or their form does.
  'beside a list of values': { concerns: unworded(SCALAR_KEYWORDS), among: beside(allowedBy) },
  // Some generators write a format's pattern beside it, for validators that ignore formats.
  'pattern beside a format': {
    concerns: unworded(['pattern']),
    among: beside(({ keyword }) => keyword === 'format' || keyword === 'contentEncoding'),
  },
  'missing twice over': { concerns: unworded(['dependentRequired', 'dependencies']), among: requiredAnyway },
  'missing because misspelt': { concerns: unworded(['required']), among: misspeltNames },
})

/** Leaves out the problems that only echo another, and puts last those that may. */
export function dropEchoes(all: Problem[]): Problem[] {
  if (all.length < 2) return all
  const problems = dropPlainEchoes(without(ECHOES, all))
  const late = problems.filter(mayFollow)
  return late.length > 0 ? [...problems.filter((problem) => !mayFollow(problem)), ...late] : problems
}

export function dropPlainEchoes(all: Problem[]): Problem[] {
  return without(PLAIN_ECHOES, all)
}

function without(kinds: readonly Echo[], all: Problem[]): Problem[] {
  let problems = all
  for (const { concerns, among } of kinds) {
    if (!problems.some(concerns)) continue
    const found = among(problems.filter(concerns), problems)
    if (found.length === 0) continue
    const isEcho = testFor(found)
    problems = problems.filter((problem) => !isEcho(problem))
  }
  return problems
}

/** Whether a subschema matches may well turn on a fault that is reported in its own right. */
function mayFollow(problem: Problem): boolean {
  return problem.keyword === 'contains' || problem.keyword === 'not' || isAmbiguous(problem)
}

/** Picks the problems of some keywords, but for those that the schema has given a text of its own. */
/* @__NO_SIDE_EFFECTS__ */
function unworded(keywords: readonly string[]): Echo['concerns'] {
  return ({ keyword, errorMessage }) => isListed(keywords, keyword) && !errorMessage
}

/** Finds the suspects that have a cause of some kind at their own location. */
/* @__NO_SIDE_EFFECTS__ */
function beside(isCause: (problem: Problem) => unknown): Echo['among'] {
  return (suspects, problems) => {
    const hasCause = testFor(problems.filter(isCause).map(({ instanceLocation }) => instanceLocation))
    return suspects.filter(({ instanceLocation }) => hasCause(instanceLocation))
  }
}

/** The keys and items that are refused only because the subschema that declares them has failed. */
function failingExtras(extras: Problem[], problems: Problem[]): Problem[] {
  // Listing every ancestor of every problem, at every level of a recursive union, would take cubic time.
  const lengths = extras.map((extra) => scopeOf(extra).length)
  const shortest = lengths.reduce((a, b) => Math.min(a, b))
  const others = problems.filter(
    (problem) => !isExtra(problem) && problem.instanceLocation.length >= shortest,
  )
  if (others.length === 0) return []
  const distinctLengths = new Set(lengths)
  const faulty = new Set<string>()
  for (const { instanceLocation: at } of others) {
    for (const length of distinctLengths)
      if (at.length === length || at[length] === '/') faulty.add(at.slice(0, length))
  }
  return extras.filter((extra) => faulty.has(scopeOf(extra)))
}

/** The value in which another problem would explain why a key or an item is refused. */
function scopeOf(extra: Problem): string {
  // A subschema that fails evaluates nothing, so all that it declares looks unevaluated.
  const isDeclared =
    extra.keyword === 'unevaluatedProperties' && extra.params.declared.includes(extra.params.property)
  return isDeclared ? parentOf(extra.instanceLocation) : extra.instanceLocation
}

/** The properties that another property asks for, and that are reported as required in any case. */
function requiredAnyway(dependent: Problem[], problems: Problem[]): Problem[] {
  const isMissing = testFor(problems.filter(({ keyword }) => keyword === 'required').map(fieldOf))
  return dependent.filter((problem) => isMissing(fieldOf(problem)))
}

/** The missing properties that an extra one is a misspelling of. */
function misspeltNames(missing: Problem[], problems: Problem[]): Problem[] {
  const meant: string[] = []
  for (const problem of problems) {
    const { instanceLocation, suggestion } = problem
    if (suggestion && isExtra(problem)) meant.push(parentOf(instanceLocation) + pointerStep(suggestion))
  }
  const isMeant = testFor(meant)
  return meant.length > 0 ? missing.filter((problem) => isMeant(fieldOf(problem))) : []
}
