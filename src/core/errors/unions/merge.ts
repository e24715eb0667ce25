import { adding, allowedBy, type Branch, movedTo, type Problem, type UnionProblem } from '../problem.js'
import type { Gist } from '../raw.js'
import { closest } from '../spelling.js'
import { withSuggestion } from '../suggestions.js'

/** The kinds of value that would mend a problem, if it is one that another value would mend. */
function wantedBy(problem: Problem): Gist[] | undefined {
  if (problem.wanted) return problem.wanted
  switch (problem.keyword) {
    case 'false':
      return []
    case 'type':
      return problem.params.expected.map((name) => ({ type: [name] }))
    case 'const':
      return [{ enum: [problem.params.expected] }]
    case 'enum':
      return [{ enum: problem.params.allowed }, ...(problem.orTypes ?? []).map((name) => ({ type: [name] }))]
    case 'pattern':
      return [{ type: ['string'], pattern: problem.params.pattern }]
    case 'format':
      return problem.params.reason ? undefined : [{ type: ['string'], format: problem.params.format }]
    case 'minLength':
    case 'maxLength':
      return [{ type: ['string'], limits: { [problem.keyword]: problem.params.limit } }]
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      return [{ type: ['number'], limits: { [problem.keyword]: problem.params.limit } }]
    default:
      return undefined
  }
}

/** Whether a gist asks for more of a string or a number than its type. */
function isDetailed({ pattern, format, limits }: Gist): boolean {
  return (pattern ?? format ?? limits) !== undefined
}

/** Adds all that a branch wants of a string or a number to its problems, each of which knows only a part. */
export function spelledOut(problems: Problem[], whole: Gist, here: string): Problem[] {
  const { type, pattern, format, limits } = whole
  const family = familyOf(whole)
  if (!family || !isDetailed(whole)) return problems
  return problems.map((problem) => {
    if (problem.instanceLocation !== here || allowedBy(problem)) return problem
    // For a value of another type, bounds are beside the point.
    const isWrongType = problem.keyword === 'type'
    if (isWrongType && (pattern ?? format) === undefined) return problem
    const wanted = wantedBy(problem)?.map((part): Gist => {
      if (familyOf(part) !== family) return part
      // The part that failed has the last word, so that the value is sure to break the result.
      return {
        type: isWrongType || part.type?.[0] === 'integer' ? part.type : type,
        pattern: part.pattern ?? pattern,
        format: part.format ?? format,
        limits: (limits ?? part.limits) && { ...limits, ...part.limits },
      }
    })
    return wanted ? adding(problem, { wanted }) : problem
  })
}

/** Whether a gist is for strings alone, or for numbers alone. */
function familyOf({ type = [] }: Gist): 'string' | 'number' | undefined {
  const [name] = type.length === 1 ? type : []
  if (name === 'string') return name
  return name === 'number' || name === 'integer' ? 'number' : undefined
}

/** When every branch wants another kind of value at one location, one problem that lists them all. */
export function merged(branches: Branch[], union: UnionProblem, at: string): Problem[] | undefined {
  const causes: Problem[] = []
  for (const { problems } of branches) {
    const problem = problems.find((each) => each.instanceLocation === at && wantedBy(each))
    if (!problem) return undefined
    if (problem.keyword !== 'false') causes.push(problem)
  }
  const [first] = causes
  // A branch's own text is worth more than a place in a list.
  if (!first || causes.some(({ errorMessage }) => errorMessage !== first.errorMessage)) return undefined

  // Unions that share a branch would otherwise double these lists at each level.
  const gists = [...new Set(causes.flatMap((problem) => wantedBy(problem) ?? []))]
  const lists = gists.flatMap((gist) => (gist.enum ? [gist.enum] : []))
  // A long list that may also be null is common, and is not copied for each error.
  const allowed = (lists.length === 1 && lists[0]) || [...new Set(lists.flat())]
  const kinds = gists.filter((gist) => !gist.enum)
  const likely = causes.flatMap(likelyValuesOf)
  if (kinds.some(isDetailed)) {
    const summary = adding(movedTo(union, first), {
      errorMessage: first.errorMessage,
      errorMessageLocation: first.errorMessageLocation,
      causes: [...new Set(causes.flatMap((cause) => (cause.wanted && cause.causes) ?? cause))],
      wanted: allowed.length > 0 ? [{ enum: allowed }, ...kinds] : kinds,
      suggestion: closest(first.value, likely),
    })
    return [summary]
  }
  const types = [...new Set(kinds.flatMap(({ type = [] }) => type))]
  if (first.keyword === 'type' && allowed.length === 0)
    return [{ ...first, params: { ...first.params, expected: types } }]
  const listing: Problem = { ...first, keyword: 'enum', params: { allowed } }
  return [withSuggestion(adding(listing, { orTypes: types }), likely)]
}

/** The values that may have been meant. A list of several has been looked through already. */
function likelyValuesOf(cause: Problem): readonly unknown[] {
  if (cause.suggestion) return [cause.suggestion]
  const allowed = allowedBy(cause)
  return allowed?.length === 1 ? allowed : []
}
