import { chooseBranch } from './choose-branch.js'
import { traceBack } from './conditions.js'
import { isAmbiguous, isUnion, type Problem } from './problem.js'
import type { RawError } from './raw.js'
import { dropEchoes, suggestSpellings } from './tidy.js'
import { whyMatched } from './why-matched.js'

/**
 * How many of a union's problems the unions around it get to weigh. Handing all of them up through every
 * level would take quadratic time, so the rest wait until the choices are made.
 */
const HANDED_UP = 16

/** Reduces a tree of raw errors to the flat list of problems that a person should hear of. */
export function explain(errors: RawError[]): Problem[] {
  const isFlat = errors.every((error) => error.keyword !== 'not' && !('branches' in error))
  const problems = isFlat ? suggestSpellings(dropEchoes(errors)) : flatten(errors)
  return problems.some(({ when, misspelt, partner }) => when ?? misspelt ?? partner)
    ? traceBack(problems)
    : problems
}

function flatten(errors: RawError[]): Problem[] {
  /** What each union came to, for the errors that are marked `repeated`. */
  const unions = new Map<string, Problem[]>()

  function reduce(list: RawError[]): Problem[] {
    const problems: Problem[] = []
    const kept = new Set(dropEchoes(list))
    for (const error of list) {
      let found: Problem[] = [error]
      if (error.keyword === 'propertyNames') {
        found = [{ ...error, causes: reduce(error.branches.flat()) }]
      } else if (error.keyword === 'not' || (error.keyword === 'oneOf' && isAmbiguous(error))) {
        found = [whyMatched(error)]
      } else if (isUnion(error)) {
        const key = `${error.absoluteKeywordLocation} ${error.instanceLocation}`
        const twin = error.params.repeated && unions.get(key)
        const branches: Problem[][] = []
        for (const branch of error.branches) branches.push(reduce(branch))
        found = twin ?? chooseBranch(error, branches)
        if (error.errorMessage && !found.every(({ errorMessage }) => errorMessage)) found = [error]
        if (!twin && found.length > HANDED_UP) {
          found = [...found.slice(0, HANDED_UP), { ...error, rest: found.slice(HANDED_UP) }]
        }
        unions.set(key, found)
      }
      // Even a union that is dropped has been reduced, as it may hold the twin of a later one.
      if (kept.has(error)) problems.push(...found)
    }
    return suggestSpellings(dropEchoes(problems))
  }

  const flat: Problem[] = []
  const unpacked = new Set<Problem[]>()
  function unpack(problems: Problem[]): void {
    unpacked.add(problems)
    for (const problem of problems) {
      if (!problem.rest) flat.push(problem)
      else if (!unpacked.has(problem.rest)) unpack(problem.rest)
    }
  }
  unpack(reduce(errors))
  return flat
}
