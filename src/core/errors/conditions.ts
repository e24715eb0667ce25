import { parsePointer } from '../json/pointer.js'
import { allowedBy, fieldOf, type Problem, parentOf, refusedBy, wantsNull } from './problem.js'

/** Drops what `then` and `else` say of, or because of, a value that is missing or wrong under fewer conditions. */
export function dropUndecided(problems: Problem[]): Problem[] {
  // Counting keeps two faults from hiding each other.
  const fewest = new Map<string, number>()
  for (const problem of problems) {
    if (problem.keyword !== 'required' && problem.keyword !== 'type' && !allowedBy(problem)) continue
    const at = fieldOf(problem)
    fewest.set(at, Math.min(conditionsBefore(problem), fewest.get(at) ?? Infinity))
  }
  return problems.filter((problem) => {
    const { decidedBy = [], when = [] } = problem
    const tested = when.flatMap(({ instanceLocation: at }) => [at, parentOf(at)])
    const count = conditionsBefore(problem)
    return [...decidedBy, ...tested, fieldOf(problem)].every((at) => (fewest.get(at) ?? count) >= count)
  })
}

/** How many tested values a problem depends on. A condition cannot excuse a fault in the very value that it tests. */
function conditionsBefore(problem: Problem): number {
  const { decidedBy = [] } = problem
  const own = decidedBy.indexOf(fieldOf(problem))
  return own < 0 ? decidedBy.length : own
}

/** Two keys that each refuse the other are one fault, so this drops the second telling. */
export function dropMirrored(problems: Problem[]): Problem[] {
  const told = new Set<string>()
  return problems.filter((problem) => {
    const [trigger, ...others] = problem.when ?? []
    if (!trigger || trigger.byValue || others.length > 0) return true
    const owner = parentOf(trigger.instanceLocation)
    const refused = refusedBy(problem, owner)
    if (refused.length !== 1) return true
    const isMirror = told.has(`${owner}/${trigger.property}/${refused[0]}`) && refused[0] !== trigger.property
    told.add(`${owner}/${refused[0]}/${trigger.property}`)
    return !isMirror
  })
}

/** Puts first the key that sent the data the wrong way, by being misspelt or by being absent. */
export function traceBack(problems: Problem[]): Problem[] {
  const byField = new Map(problems.map((problem) => [fieldOf(problem), problem]))
  return problems.flatMap((problem): Problem[] => {
    const { misspelt, when = [], instanceLocation: here, keywordLocation, absoluteKeywordLocation } = problem
    if (problem.keyword === 'unevaluatedProperties' && problem.partner && !problem.errorMessage) {
      const params = { property: problem.partner, requiredBy: problem.params.property }
      return [
        {
          keyword: 'dependentRequired',
          params,
          instanceLocation: parentOf(here),
          keywordLocation,
          absoluteKeywordLocation,
        },
      ]
    }
    const absent = when.find(({ vacuous }) => vacuous)
    const at = (misspelt ?? absent)?.instanceLocation
    if (at === undefined || problem.errorMessage) return [problem]

    const [property = ''] = parsePointer(at).slice(-1)
    const params = { property, declared: [], patterns: [] }
    const origin = { params, keywordLocation, absoluteKeywordLocation }
    const cause: Problem = misspelt
      ? { ...origin, keyword: 'additionalProperties', instanceLocation: at, suggestion: misspelt.meant }
      : { ...origin, keyword: 'required', instanceLocation: parentOf(at) }
    if (!misspelt && absent?.vacuous === 'contested') return [byField.get(at) ?? cause]

    // The key may well be meant: in a map, one that differs only in case, and an absence that refuses nothing.
    const isLikely = misspelt
      ? property.toLowerCase() !== misspelt.meant.toLowerCase()
      : parentOf(here) === parentOf(at) && (problem.keyword === 'false' || wantsNull(problem))
    const isElsewhere = here !== at && here !== parentOf(at)
    return isLikely && isElsewhere ? [byField.get(at) ?? { ...cause, causes: [problem] }, problem] : [problem]
  })
}
