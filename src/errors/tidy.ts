import { keysOf } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { allowedBy, isExtra, isUnion, type Problem, parentOf } from './problem.js'
import { closest } from './spelling.js'

/** Drops the problems that only echo another. All of them lie at or under `base`. */
export function dropEchoes(problems: Problem[], base: string): Problem[] {
  if (problems.length < 2) return problems
  const wrongType = new Set<string>()
  const wrongValue = new Set<string>()
  /** Every location with a problem in it, other than being extra. */
  const faulty = new Set<string>()
  for (const problem of problems) {
    let at = problem.instanceLocation
    if (problem.keyword === 'type') wrongType.add(at)
    if (allowedBy(problem)) wrongValue.add(at)
    if (isExtra(problem)) continue
    for (; at.length >= base.length && !faulty.has(at); at = parentOf(at)) faulty.add(at)
  }
  return problems.filter((problem) => {
    const at = problem.instanceLocation
    // The list of allowed values says more than their type does.
    if (problem.keyword === 'type') return !wrongValue.has(at)
    // Subschemas written for another type pass or fail by accident.
    if (isUnion(problem) || problem.keyword === 'not') return !wrongType.has(at)
    if (!isExtra(problem)) return true
    // A subschema that fails evaluates nothing, so all that it declares looks unevaluated.
    const declared =
      problem.keyword === 'unevaluatedProperties' && problem.params.declared.includes(problem.params.property)
    return !faulty.has(declared ? parentOf(at) : at)
  })
}

/** Adds "did you mean", and folds a missing key into the extra key that is its misspelling. */
export function suggestSpellings(problems: Problem[]): Problem[] {
  const meant = new Set<string>()
  const suggested = problems.map((problem) => {
    const allowed = allowedBy(problem) ?? []
    let suggestion = allowed.length > 1 ? closest(problem.value, allowed) : undefined
    if (isExtra(problem) && problem.keyword !== 'unevaluatedItems') {
      suggestion = closest(problem.params.property, problem.params.declared)
      if (suggestion) meant.add(`${parentOf(problem.instanceLocation)}/${suggestion}`)
    }
    return suggestion ? { ...problem, suggestion } : problem
  })

  /** By list of declared names, so that an object's keys are read once however many it lacks. */
  let last: { value: unknown; declared: unknown; strangers: string[] } | undefined
  return suggested.flatMap((problem) => {
    if (problem.keyword !== 'required') return problem
    const { value } = problem
    const { property, declared } = problem.params
    if (meant.has(`${problem.instanceLocation}/${property}`)) return []
    if (!isObject(value)) return problem
    if (last?.value !== value || last.declared !== declared) {
      last = { value, declared, strangers: keysOf(value).filter((key) => !declared.includes(key)) }
    }
    return { ...problem, lookalike: closest(property, last.strangers) }
  })
}
