import { maskOf } from '../json/types.js'
import { allowedBy, type Problem } from './problem.js'

const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties']
const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties']

/** What a problem demands, if it is something that another subschema may narrow. A value has one measure to limit. */
export function demandOf(problem: Problem): 'type' | 'values' | 'lower' | 'upper' | undefined {
  if (problem.keyword === 'type') return 'type'
  if (allowedBy(problem)) return 'values'
  if (LOWER_LIMITS.includes(problem.keyword)) return 'lower'
  return UPPER_LIMITS.includes(problem.keyword) ? 'upper' : undefined
}

/** The problems that revision another at the same place would mend too. A schema's own text always stays. */
export function looserDemands(problems: Problem[]): Problem[] {
  if (problems.length < 2) return []
  const keyOf = (problem: Problem): string => `${demandOf(problem)} ${problem.instanceLocation}`
  const tightest = new Map<string, Problem>()
  for (const problem of problems) {
    const known = tightest.get(keyOf(problem))
    const isTighter = !known || (implies(problem, known) && !implies(known, problem))
    // Of equal demands, one that needs no condition says the most.
    if (isTighter || (known.when && !problem.when && implies(problem, known)))
      tightest.set(keyOf(problem), problem)
  }
  return problems.filter((problem) => {
    const best = tightest.get(keyOf(problem)) ?? problem
    return best !== problem && !problem.errorMessage && implies(best, problem)
  })
}

/** Whether every value that meets one demand meets another of the same kind. */
function implies(one: Problem, other: Problem): boolean {
  if (one.keyword === 'type' && other.keyword === 'type')
    return (maskOf(one.params.expected) & ~maskOf(other.params.expected)) === 0
  if ('limit' in one.params && 'limit' in other.params) {
    const [limit, otherLimit] = [one.params.limit, other.params.limit]
    if (limit > otherLimit) return demandOf(one) === 'lower'
    if (limit < otherLimit) return demandOf(one) === 'upper'
    return isExclusive(one) || !isExclusive(other)
  }
  const allowed = new Set(allowedBy(other))
  const { orTypes = [] } = one
  const hasTypes = orTypes.every((type) => other.orTypes?.includes(type))
  return hasTypes && (allowedBy(one) ?? []).every((value) => allowed.has(value))
}

function isExclusive({ keyword }: Problem): boolean {
  return keyword === 'exclusiveMinimum' || keyword === 'exclusiveMaximum'
}
