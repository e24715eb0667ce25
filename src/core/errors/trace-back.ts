import { parsePointer } from '../json/pointer.js'
import { fieldOf, type Problem, parentOf, wantsNull } from './problem.js'
import type { ErrorPlace } from './raw.js'

/** Puts first the key that sent the data the wrong way, by being misspelt or by being absent. */
export function traceBack(problems: Problem[]): Problem[] {
  if (!problems.some(({ when, misspelt, partner }) => when ?? misspelt ?? partner)) return problems
  const byField = new Map(problems.map((problem) => [fieldOf(problem), problem]))
  return problems.flatMap((problem): Problem[] => {
    if (problem.errorMessage) return [problem]
    if (problem.keyword === 'unevaluatedProperties' && problem.partner) {
      const params = { property: problem.partner, requiredBy: problem.params.property }
      return [
        {
          ...inferredFrom(problem, parentOf(problem.instanceLocation)),
          keyword: 'dependentRequired',
          params,
        },
      ]
    }
    const suspicion = misspeltKey(problem) ?? absentKey(problem)
    if (!suspicion) return [problem]
    const { cause, certainty } = suspicion
    const at = fieldOf(cause)
    if (certainty === 'certain') return [byField.get(at) ?? cause]
    // A problem at the key or at its object points there already.
    const isElsewhere = problem.instanceLocation !== at && problem.instanceLocation !== parentOf(at)
    if (certainty === 'unlikely' || !isElsewhere) return [problem]
    return [byField.get(at) ?? { ...cause, causes: [problem] }, problem]
  })
}

/** A fault that no keyword has found, but that may be behind a problem. */
interface Suspicion {
  readonly cause: Problem
  readonly certainty: 'certain' | 'likely' | 'unlikely'
}

function misspeltKey(problem: Problem): Suspicion | undefined {
  if (!problem.misspelt) return undefined
  const { instanceLocation, property, meant } = problem.misspelt
  const params = { property, declared: [], patterns: [] }
  return {
    cause: {
      ...inferredFrom(problem, instanceLocation),
      keyword: 'additionalProperties',
      params,
      suggestion: meant,
    },
    // In a map, a key that differs only in case may well be meant.
    certainty: property.toLowerCase() === meant.toLowerCase() ? 'unlikely' : 'likely',
  }
}

/** A key whose absence has let a condition hold. */
function absentKey(problem: Problem): Suspicion | undefined {
  const absent = problem.when?.find(({ vacuous }) => vacuous)
  if (!absent) return undefined
  const object = parentOf(absent.instanceLocation)
  const params = { property: parsePointer(absent.instanceLocation).at(-1) ?? '', declared: [] }
  const cause: Problem = { ...inferredFrom(problem, object), keyword: 'required', params }
  if (absent.vacuous === 'contested') return { cause, certainty: 'certain' }
  // An absence that refuses no other key may well be meant.
  const refusesSibling =
    parentOf(problem.instanceLocation) === object && (problem.keyword === 'false' || wantsNull(problem))
  return { cause, certainty: refusesSibling ? 'likely' : 'unlikely' }
}

/** The locations of a problem that is inferred from another. */
function inferredFrom(
  { keywordLocation, absoluteKeywordLocation }: Problem,
  instanceLocation: string,
): ErrorPlace {
  return { instanceLocation, keywordLocation, absoluteKeywordLocation }
}
