import { childAt } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { isAnything, matchedBy, type Problem, parentOf } from './problem.js'
import type { Gist } from './raw.js'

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
    const absent = untestedKey(problem.gists?.[0], problem.value)
    if (absent) return { ...problem, keyword: 'required', params: { property: absent, declared: [] } }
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

/** The one property whose value a subschema tests, if an object has matched only by not having it. */
function untestedKey({ type, properties = {}, ...others }: Gist = {}, value: unknown): string | undefined {
  const [name, ...more] = Object.keys(properties)
  const isAbsent = name !== undefined && isObject(value) && childAt(value, name) === undefined
  return isAbsent && more.length === 0 && isAnything(others) && !isAnything(properties[name])
    ? name
    : undefined
}
