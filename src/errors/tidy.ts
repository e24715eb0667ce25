import { pointerStep } from '../json/pointer.js'
import { keysOf } from '../json/properties.js'
import { isObject } from '../json/types.js'
import { allowedBy, isAmbiguous, isExtra, isUnion, type Problem, parentOf } from './problem.js'
import { closest } from './spelling.js'

/** Drops the problems that only echo another. All of them lie at or under `base`. */
export function dropEchoes(all: Problem[], base: string): Problem[] {
  if (all.length < 2) return all
  const problems = dropUndecided(all)
  const wrongType = new Set<string>()
  const wrongValue = new Set<string>()
  const incomplete = new Set<string>()
  /** Every location with a problem in it, other than being extra. */
  const faulty = new Set<string>()
  for (const problem of problems) {
    let at = problem.instanceLocation
    if (problem.keyword === 'type') wrongType.add(at)
    if (allowedBy(problem)) wrongValue.add(at)
    if (problem.keyword === 'required') incomplete.add(at)
    if (isExtra(problem)) continue
    for (; at.length >= base.length && !faulty.has(at); at = parentOf(at)) faulty.add(at)
  }
  return problems.filter((problem) => {
    const at = problem.instanceLocation
    // The list of allowed values says more than their type does.
    if (problem.keyword === 'type') return !wrongValue.has(at)
    // Branches that a missing property would have told apart all match.
    if (isAmbiguous(problem) && !('keys' in problem.params) && incomplete.has(at)) return false
    // Subschemas written for another type pass or fail by accident.
    if (isUnion(problem) || problem.keyword === 'not') return !wrongType.has(at)
    if (!isExtra(problem)) return true
    // A subschema that fails evaluates nothing, so all that it declares looks unevaluated.
    const declared =
      problem.keyword === 'unevaluatedProperties' && problem.params.declared.includes(problem.params.property)
    return !faulty.has(declared ? parentOf(at) : at)
  })
}

/** Drops what `then` and `else` say when the condition tested a value that is itself missing or wrong. */
function dropUndecided(problems: Problem[]): Problem[] {
  /** The fewest conditions under which each such value is at fault. Counting keeps two from hiding each other. */
  const fewest = new Map<string, number>()
  for (const problem of problems) {
    let at = problem.instanceLocation
    if (problem.keyword === 'required') at += pointerStep(problem.params.property)
    else if (problem.keyword !== 'type' && !allowedBy(problem)) continue
    fewest.set(at, Math.min(problem.decidedBy?.length ?? 0, fewest.get(at) ?? Infinity))
  }
  return problems.filter(
    ({ decidedBy }) => !decidedBy?.some((at) => (fewest.get(at) ?? Infinity) < decidedBy.length),
  )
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
