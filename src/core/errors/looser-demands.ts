import { maskOf } from '../json/types.js'
import { allowedBy, type Problem } from './problem.js'

type Demand = 'type' | 'values' | 'lower' | 'upper'

/** The keywords that another subschema may narrow. A value has just one measure to limit, so all limits are alike. */
const DEMANDS = /* @__PURE__ */ new Map<string, Demand>([
  ['type', 'type'],
  ['enum', 'values'],
  ['const', 'values'],
  ['minimum', 'lower'],
  ['exclusiveMinimum', 'lower'],
  ['minLength', 'lower'],
  ['minItems', 'lower'],
  ['minProperties', 'lower'],
  ['maximum', 'upper'],
  ['exclusiveMaximum', 'upper'],
  ['maxLength', 'upper'],
  ['maxItems', 'upper'],
  ['maxProperties', 'upper'],
])

/** What a problem demands, if it is something that another subschema may narrow. */
export function demandOf({ keyword }: Problem): Demand | undefined {
  return DEMANDS.get(keyword)
}

/** The problems that would go away if another at the same place were fixed. A schema's own text always stays. */
export function looserDemands(problems: Problem[]): Problem[] {
  const areAllUnlike = problems.map(demandOf).every((demand, index, all) => all.indexOf(demand) === index)
  if (areAllUnlike) return []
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
