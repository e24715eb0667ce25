import { childAt } from '../json/pointer.js'
import { type ActualType, includesType, isObject, type TypeName, typeName } from '../json/types.js'
import { adding, isAnything, matchedBy, type Problem, parentOf } from './problem.js'
import type { Gist } from './raw.js'

/** The fault behind a match that should not have been: that of `not`, or of several branches of a `oneOf`. */
export function whyMatched(problem: Problem<'not' | 'oneOf'>): Problem {
  const { actual = 'undefined' } = problem
  const expected = [...new Set(matchedBy(problem).flatMap((gist) => idleTypes(gist, actual)))]
  if (expected.length > 0) return { ...problem, keyword: 'type', params: { expected, actual } }
  if (problem.keyword === 'not') return whyForbidden(problem)
  const { tag, keys } = problem.params
  if (!tag || tag.present || keys) return problem
  const params = { property: tag.property, declared: [] }
  return adding<Problem>({ ...problem, keyword: 'required', params }, { choices: tag.listed ?? tag.allowed })
}

function whyForbidden(problem: Problem<'not'>): Problem {
  const { gists: [gist] = [], params, value } = problem
  // Draft 4, OpenAPI 3.0 and many generators write `false` this way.
  if (isAnything(gist ?? params.schema))
    return { ...problem, keyword: 'false', params: {}, keywordLocation: parentOf(problem.keywordLocation) }
  if (!gist || value === undefined) return problem
  const absent = untestedKey(gist, value)
  if (absent) return { ...problem, keyword: 'required', params: { property: absent, declared: [] } }
  return { ...problem, gists: [asMatched(gist, value)] }
}

/** The types that a gist is about, if a value has passed it only because the keywords of one type pass all others. */
function idleTypes({ type, anyOf = [] }: Gist, actual: ActualType): readonly TypeName[] {
  if (type) return includesType(type, actual) ? [] : type
  const ofBranches = anyOf.map((branch) => idleTypes(branch, actual))
  return ofBranches.every(({ length }) => length > 0) ? ofBranches.flat() : []
}

/** The one property whose value a subschema tests, if an object has matched only by not having it. */
function untestedKey({ type, properties = {}, ...others }: Gist, value: unknown): string | undefined {
  const [name, ...more] = Object.keys(properties)
  const isAbsent = name !== undefined && isObject(value) && childAt(value, name) === undefined
  return isAbsent && more.length === 0 && isAnything(others) && !isAnything(properties[name])
    ? name
    : undefined
}

/** A gist that a value passes, with each test that it passed only by being absent or of another type saying so. */
function asMatched(gist: Gist, value: unknown): Gist {
  if (value === undefined) return isAnything(gist) ? gist : { enum: [] }
  const type = idleTypes(gist, typeName(value))
  if (type.length > 0) return { not: { type } }
  if (!gist.properties || !isObject(value)) return gist
  const properties = Object.entries(gist.properties).map(([name, part]) => [
    name,
    asMatched(part, childAt(value, name)),
  ])
  return { ...gist, properties: Object.fromEntries(properties) }
}
