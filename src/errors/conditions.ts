import { parsePointer } from '../json/pointer.js'
import { allowedBy, fieldOf, type Problem, parentOf, refusedBy } from './problem.js'
import type { Circumstance } from './raw.js'

/** Drops what `then` and `else` say of, or because of, a value that is missing or wrong under fewer conditions. */
export function dropUndecided(problems: Problem[]): Problem[] {
  // Counting keeps two faults from hiding each other. A condition cannot excuse one in the very value that it tests.
  const countOf = (problem: Problem, { decidedBy = [] } = problem): number =>
    [...decidedBy, fieldOf(problem)].indexOf(fieldOf(problem))
  const fewest = new Map<string, number>()
  for (const problem of problems) {
    if (problem.keyword !== 'required' && problem.keyword !== 'type' && !allowedBy(problem)) continue
    const at = fieldOf(problem)
    fewest.set(at, Math.min(countOf(problem), fewest.get(at) ?? Infinity))
  }
  const clashes = new Set<string>()
  return problems.filter((problem) => {
    const { decidedBy = [], when = [] } = problem
    const tested = when.flatMap(({ instanceLocation: at }) => [at, parentOf(at)])
    const count = countOf(problem)
    if ([...decidedBy, ...tested, fieldOf(problem)].some((at) => (fewest.get(at) ?? count) < count))
      return false

    // Two keys that each refuse the other are one fault.
    const [trigger] = when
    const owner = tested[1] ?? ''
    const keys = trigger && !when[1] && !trigger.byValue ? refusedBy(problem, owner) : []
    if (keys.length === 1) clashes.add(`${owner}/${keys}/${trigger?.property}`)
    return !clashes.has(`${owner}/${trigger?.property}/${keys}`) || `${keys}` === trigger?.property
  })
}

/** Puts first the key that sent the data down the wrong way: one that is misspelt, or whose absence met several conditions. */
export function traceBack(problems: Problem[]): Problem[] {
  const isVacuous = ({ held, byValue, present }: Circumstance): boolean => held && byValue && !present
  const first = new Map<string, Circumstance>()
  const missing = new Set<string>()
  for (const each of problems.flatMap(({ when = [] }) => when.filter(isVacuous))) {
    const at = each.instanceLocation
    if ((first.get(at) ?? each) !== each) missing.add(at)
    first.set(at, each)
  }
  const byPlace = new Map(problems.map((problem) => [problem.instanceLocation, problem]))
  return problems.flatMap((problem): Problem[] => {
    const { misspelt, when = [], instanceLocation: here } = problem
    const plain = { ...problem, when: undefined, lookalike: undefined, suggestion: undefined }
    // In a map, a key that differs only in case may well be meant.
    const isSlip = misspelt?.property.toLowerCase() !== misspelt?.meant.toLowerCase()
    if (
      misspelt &&
      isSlip &&
      here !== misspelt.instanceLocation &&
      here !== parentOf(misspelt.instanceLocation)
    ) {
      const { instanceLocation, property, meant } = misspelt
      const params = { property, declared: [meant], patterns: [] }
      const undeclared: Problem = {
        ...plain,
        keyword: 'additionalProperties',
        params,
        instanceLocation,
        suggestion: meant,
        causes: [problem],
      }
      return [byPlace.get(instanceLocation) ?? undeclared, problem]
    }
    const at = when.find(({ instanceLocation }) => missing.has(instanceLocation))?.instanceLocation
    if (!at || misspelt || fieldOf(problem) === at) return [problem]
    const params = { property: parsePointer(at).pop() ?? '', declared: [] }
    return [
      { ...plain, keyword: 'required', params, instanceLocation: parentOf(at), errorMessage: undefined },
    ]
  })
}
