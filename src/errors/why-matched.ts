import { isAnything, matchedBy, type Problem, parentOf } from './problem.js'

/** The fault behind a match that should not have been: that of `not`, or of several branches of a `oneOf`. */
export function whyMatched(problem: Problem<'not' | 'oneOf'>): Problem {
  const { keyword, params, actual = 'undefined' } = problem
  // The keywords of one type pass every value of another.
  const idle = matchedBy(problem).flatMap(({ type = [] }) =>
    type.some((name) => name === actual || (name === 'number' && actual === 'integer')) ? [] : type,
  )
  if (idle.length > 0) {
    return { ...problem, keyword: 'type', params: { expected: [...new Set(idle)], actual } }
  }
  if (keyword === 'not') {
    // Draft 4, OpenAPI 3.0 and many generators write `false` this way.
    return isAnything(problem.gists?.[0] ?? params.schema)
      ? { ...problem, keyword: 'false', params: {}, keywordLocation: parentOf(problem.keywordLocation) }
      : problem
  }
  const { tag, keys } = params
  if (!tag || tag.present || keys) return problem
  const missing = { property: tag.property, declared: [] }
  return { ...problem, keyword: 'required', params: missing, choices: tag.listed ?? tag.allowed }
}
