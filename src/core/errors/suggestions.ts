import { isListed } from '../json/listed.js'
import { isObject } from '../json/types.js'
import { adding, allowedBy, type Problem } from './problem.js'
import { closest, MAX_CANDIDATES } from './spelling.js'

/** The keys of an object that are not among some declared names. */
export interface UndeclaredKeys {
  readonly object: unknown
  readonly declared: readonly string[]
  readonly keys: readonly string[]
}

/** Those of the object that lacks a property. They are `known` already if that is for the same object and names. */
export function undeclaredKeys(
  problem: Problem<'required'>,
  known: UndeclaredKeys | undefined,
): UndeclaredKeys {
  const { value: object, params, declaredAround: declared = params.declared } = problem
  if (known && known.object === object && known.declared === declared) return known
  if (!isObject(object)) return { object, declared, keys: [] }
  const keys = Object.keys(object).filter(
    (key, index) => index < MAX_CANDIDATES && !isListed(declared, key) && object[key] !== undefined,
  )
  return { object, declared, keys }
}

/** Adds the key that looks like a missing property, if there is one. */
export function withLookalike(problem: Problem<'required'>, { keys }: UndeclaredKeys): Problem {
  const lookalike = closest(problem.params.property, keys)
  return lookalike ? adding(problem, { lookalike }) : problem
}

/** The names or values among which a problem's own may be misspelt. */
export function candidatesFor(problem: Problem): readonly unknown[] {
  return isExtraProperty(problem) ? problem.params.declared : (allowedBy(problem) ?? [])
}

/** Adds the name or value that was probably meant, if there is one. */
export function withSuggestion(problem: Problem, candidates = candidatesFor(problem)): Problem {
  const suggestion = meantBy(problem, candidates)
  return suggestion ? adding(problem, { suggestion }) : problem
}

/** The name or value that was probably meant. */
export function meantBy(problem: Problem, candidates = candidatesFor(problem)): string | undefined {
  if (isExtraProperty(problem)) {
    const { property } = problem.params
    return problem.declaredAround?.includes(property) ? undefined : closest(property, candidates)
  }
  const { value } = problem
  // YAML reads `1.1` and `true` as a number and a boolean, where the author meant strings.
  if ((typeof value === 'number' || typeof value === 'boolean') && candidates.includes(`${value}`))
    return `${value}`
  return candidatesFor(problem).length > 1 ? closest(value, candidates) : undefined
}

function isExtraProperty(
  problem: Problem,
): problem is Problem<'additionalProperties' | 'unevaluatedProperties'> {
  return problem.keyword === 'additionalProperties' || problem.keyword === 'unevaluatedProperties'
}
