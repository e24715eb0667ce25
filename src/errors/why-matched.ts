import { childAt } from '../json/pointer.js'
import { isObject } from '../json/types.js'
import { type Problem, parentOf } from './problem.js'
import type { Gist } from './raw.js'

/** The fault behind a match that should not have been: that of `not`, or of several branches of a `oneOf`. */
export function whyMatched(problem: Problem<'not' | 'oneOf'>): Problem {
  const { keyword, params, gists = [], actual = 'undefined', value } = problem
  const matched = keyword === 'not' ? gists : gists.filter((_, index) => params.matches.includes(index))
  // The keywords of one type pass every value of another.
  const idle = matched.flatMap(({ type }) =>
    !type || type.some((name) => name === actual || (name === 'number' && actual === 'integer')) ? [] : type,
  )
  if (idle.length > (keyword === 'not' ? 0 : 1)) {
    return { ...problem, keyword: 'type', params: { expected: [...new Set(idle)], actual } }
  }
  if (keyword === 'oneOf') {
    const { tag } = params
    if (!tag || tag.present || params.keys) return { ...problem, matched }
    const missing = { property: tag.property, declared: [] }
    return { ...problem, keyword: 'required', params: missing, choices: tag.listed ?? tag.allowed }
  }
  // Draft 4, OpenAPI 3.0 and many generators write `false` this way.
  if (isAnything(params.schema)) {
    return { ...problem, keyword: 'false', params: {}, keywordLocation: parentOf(problem.keywordLocation) }
  }
  const isThere = (key: string): boolean => value === undefined || childAt(value, key) !== undefined
  return { ...problem, clashing: matched.flatMap(keyGroups).filter((keys) => keys[0] && keys.every(isThere)) }
}

/** The sets of keys that are enough to match a gist. */
function keyGroups({ type, required = [], properties = {}, anyOf, ...others }: Gist): (readonly string[])[] {
  if (![others, ...Object.values(properties)].every(isAnything)) return []
  return anyOf?.flatMap(keyGroups).map((keys) => [...required, ...keys]) ?? [required]
}

function isAnything(schema: unknown): boolean {
  return isObject(schema) ? Object.keys(schema).length === 0 : schema === true
}
