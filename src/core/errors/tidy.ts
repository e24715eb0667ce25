import { keysOf } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { dropMirrored, dropUndecided } from './conditions.js'
import { adding, allowedBy, isAmbiguous, isExtra, isUnion, type Problem, parentOf } from './problem.js'
import { closest, MAX_CANDIDATES } from './spelling.js'

/** Drops the problems that only echo another, and puts last those that may. */
export function dropEchoes(all: Problem[]): Problem[] {
  if (all.length < 2) return all
  const problems = all.some(({ when, decidedBy }) => when ?? decidedBy)
    ? dropMirrored(dropUndecided(all))
    : all
  const wrongType = placesOf(problems, ({ keyword }) => keyword === 'type')
  const wrongValue = placesOf(problems, allowedBy)
  const incomplete = placesOf(problems, ({ keyword }) => keyword === 'required')
  const faulty = faultyScopes(problems)
  const kept = problems.filter((problem) => {
    const at = problem.instanceLocation
    // The list of allowed values says more than their type does.
    if (problem.keyword === 'type') return problem.errorMessage || !wrongValue(at)
    // Branches that a missing property would have told apart all match.
    if (isAmbiguous(problem) && !('keys' in problem.params) && incomplete(at)) return false
    // Subschemas written for another type pass or fail by accident.
    if (isUnion(problem) || problem.keyword === 'not') return !wrongType(at)
    return !isExtra(problem) || !faulty?.has(scopeOf(problem))
  })
  // Whether a subschema matches may well turn on a fault that is told in its own right.
  const isLate = (p: Problem): number =>
    Number(p.keyword === 'contains' || p.keyword === 'not' || isAmbiguous(p))
  return kept.some(isLate) ? kept.sort((a, b) => isLate(a) - isLate(b)) : kept
}

/** Whether a location has a problem of some kind. It is seldom asked, so it finds out only then. */
function placesOf(problems: Problem[], isOfKind: (problem: Problem) => unknown): (at: string) => boolean {
  let places: Set<string> | undefined
  return (at) => {
    places ??= new Set(problems.filter(isOfKind).map(({ instanceLocation }) => instanceLocation))
    return places.has(at)
  }
}

/** Where another problem would explain why a key or an item is refused. */
function scopeOf(extra: Problem): string {
  // A subschema that fails evaluates nothing, so all that it declares looks unevaluated.
  const isDeclared =
    extra.keyword === 'unevaluatedProperties' && extra.params.declared.includes(extra.params.property)
  return isDeclared ? parentOf(extra.instanceLocation) : extra.instanceLocation
}

/** The locations with a problem in them, other than being extra. Of those, it is sure to have the scopes. */
function faultyScopes(problems: Problem[]): Set<string> | undefined {
  // Listing every ancestor of every problem, at every level of a recursive union, would take cubic time.
  const lengths = new Set<number>()
  for (const problem of problems) if (isExtra(problem)) lengths.add(scopeOf(problem).length)
  let faulty: Set<string> | undefined
  for (const problem of problems) {
    const at = problem.instanceLocation
    if (isExtra(problem)) continue
    for (const length of lengths)
      if (at.length === length || at[length] === '/') faulty = (faulty ?? new Set()).add(at.slice(0, length))
  }
  return faulty
}

/** Adds "did you mean", and folds a missing key into the extra key that is its misspelling. */
export function suggestSpellings(problems: Problem[]): Problem[] {
  let meant: Set<string> | undefined
  const suggested = problems.map((problem) => {
    const suggestion = spellingOf(problem)
    if (!suggestion) return problem
    if (isExtra(problem))
      meant = (meant ?? new Set()).add(`${parentOf(problem.instanceLocation)}/${suggestion}`)
    return adding(problem, { suggestion })
  })

  /** By list of declared names, so that an object's keys are read once however many it lacks. */
  let last: { value: unknown; declared: unknown; strangers: string[] } | undefined
  const kept: Problem[] = []
  for (const problem of suggested) {
    let lookalike: string | undefined
    if (problem.keyword === 'required') {
      const { value, params, declaredAround: declared = params.declared } = problem
      if (meant?.has(`${problem.instanceLocation}/${params.property}`) && !problem.errorMessage) continue
      if (!last || last.value !== value || last.declared !== declared) {
        const keys = isObject(value) ? keysOf(value).slice(0, MAX_CANDIDATES) : []
        last = { value, declared, strangers: keys.filter((key) => !declared.includes(key)) }
      }
      lookalike = closest(params.property, last.strangers)
    }
    kept.push(lookalike ? adding(problem, { lookalike }) : problem)
  }
  return kept
}

function spellingOf(problem: Problem): string | undefined {
  if (problem.keyword === 'additionalProperties' || problem.keyword === 'unevaluatedProperties') {
    const { property, declared } = problem.params
    return problem.declaredAround?.includes(property) ? undefined : closest(property, declared)
  }
  const allowed = allowedBy(problem)
  if (!allowed) return undefined
  const { value } = problem
  // YAML reads `1.1` and `true` as a number and a boolean, where the author meant strings.
  if ((typeof value === 'number' || typeof value === 'boolean') && allowed.includes(`${value}`))
    return `${value}`
  return allowed.length > 1 ? closest(value, allowed) : undefined
}
