import { allowedBy, fieldOf, type Problem, parentOf, refusedBy } from './problem.js'

/** What `then` and `else` say of, or because of, a value that is missing or wrong under fewer conditions. */
export function undecided(conditional: Problem[], problems: Problem[]): Problem[] {
  // Counting keeps two faults from hiding each other.
  const fewest = new Map<string, number>()
  for (const problem of problems) {
    if (problem.keyword !== 'required' && problem.keyword !== 'type' && !allowedBy(problem)) continue
    const at = fieldOf(problem)
    fewest.set(at, Math.min(conditionsBefore(problem), fewest.get(at) ?? Infinity))
  }
  return conditional.filter((problem) => {
    const { decidedBy = [], when = [] } = problem
    const tested = when.flatMap(({ instanceLocation: at }) => [at, parentOf(at)])
    const count = conditionsBefore(problem)
    return [...decidedBy, ...tested, fieldOf(problem)].some((at) => (fewest.get(at) ?? count) < count)
  })
}

/** How many tested values a problem depends on. A condition cannot excuse a fault in the very value that it tests. */
function conditionsBefore(problem: Problem): number {
  const { decidedBy = [] } = problem
  const own = decidedBy.indexOf(fieldOf(problem))
  return own < 0 ? decidedBy.length : own
}

/** Two keys that each refuse the other are one fault. These are the problems that report it a second time. */
export function mirroredExclusions(conditional: Problem[]): Problem[] {
  const reported = new Set<string>()
  return conditional.filter((problem) => {
    const [trigger] = problem.when ?? []
    if (!trigger || trigger.byValue) return false
    const object = parentOf(trigger.instanceLocation)
    const [refused, ...others] = refusedBy(problem, object)
    if (refused === undefined || others.length > 0 || refused === trigger.property) return false
    reported.add(`${object}/${refused}/${trigger.property}`)
    return reported.has(`${object}/${trigger.property}/${refused}`)
  })
}
