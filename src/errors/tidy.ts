import { keysOf } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { dropUndecided } from './conditions.js'
import { allowedBy, isAmbiguous, isExtra, isUnion, type Problem, parentOf } from './problem.js'
import { closest } from './spelling.js'

/** Drops the problems that only echo another. */
export function dropEchoes(all: Problem[]): Problem[] {
  if (all.length < 2) return all
  const problems = all.some(({ when, decidedBy }) => when ?? decidedBy) ? dropUndecided(all) : all
  const wrongType = new Set<string>()
  const wrongValue = new Set<string>()
  const incomplete = new Set<string>()
  for (const problem of problems) {
    const at = problem.instanceLocation
    if (problem.keyword === 'type') wrongType.add(at)
    if (allowedBy(problem)) wrongValue.add(at)
    if (problem.keyword === 'required') incomplete.add(at)
  }
  const faulty = faultyScopes(problems)
  return problems.filter((problem) => {
    const at = problem.instanceLocation
    // The list of allowed values says more than their type does.
    if (problem.keyword === 'type') return problem.errorMessage || !wrongValue.has(at)
    // Branches that a missing property would have told apart all match.
    if (isAmbiguous(problem) && !('keys' in problem.params) && incomplete.has(at)) return false
    // Subschemas written for another type pass or fail by accident.
    if (isUnion(problem) || problem.keyword === 'not') return !wrongType.has(at)
    return !isExtra(problem) || !faulty.has(scopeOf(problem))
  })
}

/** Where another problem would explain why a key or an item is refused. */
function scopeOf(extra: Problem): string {
  // A subschema that fails evaluates nothing, so all that it declares looks unevaluated.
  const isDeclared =
    extra.keyword === 'unevaluatedProperties' && extra.params.declared.includes(extra.params.property)
  return isDeclared ? parentOf(extra.instanceLocation) : extra.instanceLocation
}

/** The locations with a problem in them, other than being extra. Of those, it is sure to have the scopes. */
function faultyScopes(problems: Problem[]): Set<string> {
  // Listing every ancestor of every problem, at every level of a recursive union, would take cubic time.
  const lengths = new Set(problems.filter(isExtra).map((extra) => scopeOf(extra).length))
  const faulty = new Set<string>()
  for (const { instanceLocation: at } of problems.filter((problem) => !isExtra(problem))) {
    for (const length of lengths)
      if (at.length === length || at[length] === '/') faulty.add(at.slice(0, length))
  }
  return faulty
}

/** Adds "did you mean", and folds a missing key into the extra key that is its misspelling. */
export function suggestSpellings(problems: Problem[]): Problem[] {
  const meant = new Set<string>()
  const suggested = problems.map((problem) => {
    const allowed = allowedBy(problem) ?? []
    const { value } = problem
    // YAML reads `1.1` and `true` as a number and a boolean, where the author meant strings.
    const unquoted = /^(number|boolean)/.test(typeof value) && allowed.includes(`${value}`)
    let suggestion = unquoted ? `${value}` : allowed.length > 1 ? closest(value, allowed) : undefined
    if (isExtra(problem) && problem.keyword !== 'unevaluatedItems') {
      const { property, declared } = problem.params
      suggestion = problem.declaredAround?.includes(property) ? undefined : closest(property, declared)
      if (suggestion) meant.add(`${parentOf(problem.instanceLocation)}/${suggestion}`)
    }
    return suggestion ? { ...problem, suggestion } : problem
  })

  /** By list of declared names, so that an object's keys are read once however many it lacks. */
  let last: { value: unknown; declared: unknown; strangers: string[] } | undefined
  return suggested.flatMap((problem) => {
    if (problem.keyword !== 'required') return problem
    const { value } = problem
    const { property } = problem.params
    const declared = problem.declaredAround ?? problem.params.declared
    if (!problem.errorMessage && meant.has(`${problem.instanceLocation}/${property}`)) return []
    if (!isObject(value)) return problem
    if (last?.value !== value || last.declared !== declared) {
      const known = new Set(declared)
      last = { value, declared, strangers: keysOf(value).filter((key) => !known.has(key)) }
    }
    return { ...problem, lookalike: closest(property, last.strangers) }
  })
}
