import { adding, allowedBy, type Branch, type Problem, type Union } from './problem.js'
import type { Gist } from './raw.js'
import { closest } from './spelling.js'

/** Adds all that a branch wants of a string or a number to its problems, each of which knows only a part. */
export function spelledOut(
  branch: Branch,
  { type, pattern, format, limits }: Gist = {},
  here: string,
): Branch {
  if (!(pattern ?? format ?? limits) || !/^(string|number|integer)$/.test(`${type}`)) return branch
  // For a value of another type, bounds are beside the point.
  const isPart = (p: Problem): unknown =>
    p.keyword === 'type' ? (pattern ?? format) : wantedBy(p) && !allowedBy(p) && p.keyword !== 'false'
  return branch.map((p) =>
    p.instanceLocation === here && isPart(p) ? adding(p, { wanted: [{ type, pattern, format, limits }] }) : p,
  )
}

/** The kinds of value that would mend a problem, if it is one that another value would mend. */
function wantedBy(problem: Problem): Gist[] | undefined {
  const { keyword, params, wanted, orTypes = [] } = problem
  if (wanted) return wanted
  const allowed = allowedBy(problem)
  if (allowed) return [{ enum: allowed }, ...orTypes.map((name) => ({ type: [name] }))]
  if (keyword === 'type') return params.expected.map((name) => ({ type: [name] }))
  if (keyword === 'false') return []
  if (keyword === 'pattern' || (keyword === 'format' && !params.reason))
    return [{ type: ['string'], ...params }]
  if (/imum$|Length$/.test(keyword) && 'limit' in params)
    return [{ type: [/Length/.test(keyword) ? 'string' : 'number'], limits: { [keyword]: params.limit } }]
  return undefined
}

/** When every branch wants another kind of value at one location, one problem that lists them all. */
export function merged(union: Union, branches: Branch[], at: string): Problem[] | undefined {
  const causes: Problem[] = []
  for (const branch of branches) {
    const problem = branch.find((p) => p.instanceLocation === at && wantedBy(p))
    if (!problem) return undefined
    if (problem.keyword !== 'false') causes.push(problem)
  }
  const [first] = causes
  // A branch's own text is worth more than a place in a list.
  if (!first || causes.some(({ errorMessage }) => errorMessage !== first.errorMessage)) return undefined
  // Unions that share a branch would otherwise double both lists at each level.
  const gists = [...new Set(causes.flatMap((problem) => wantedBy(problem) ?? []))]
  const allowed = [...new Set(gists.flatMap((gist) => gist.enum ?? []))]
  const others = gists.filter((gist) => !gist.enum)
  if (others.some((gist) => gist.pattern ?? gist.format ?? gist.limits)) {
    const { value } = first
    const wanted = allowed.length > 0 ? [{ enum: allowed }, ...others] : others
    const { errorMessage, errorMessageLocation } = first
    return [
      {
        ...union,
        ...('value' in first && { value }),
        errorMessage,
        errorMessageLocation,
        instanceLocation: at,
        causes: [...new Set(causes.flatMap((cause) => (cause.wanted && cause.causes) ?? cause))],
        wanted,
        suggestion: closest(value, allowed),
      },
    ]
  }
  const types = [...new Set(others.flatMap(({ type = [] }) => type))]
  return first.keyword === 'type' && allowed.length === 0
    ? [{ ...first, params: { ...first.params, expected: types } }]
    : [{ ...first, keyword: 'enum', params: { allowed }, orTypes: types }]
}
