import { parsePointer, pointerStep } from '../json/pointer.js'
import type { TypeName } from '../json/types.js'
import type { Gist, RawError } from './raw.js'

/** What is added to a raw error on its way to a message. */
interface Findings {
  /** The name or value that was probably meant. */
  suggestion?: string | undefined
  /** On `required`: a key of the data that looks like the missing one. */
  lookalike?: string | undefined
  /** On `required`: the values that the missing property may have, when it tells a union's branches apart. */
  choices?: readonly unknown[]
  /** On `enum`: the types that other branches of a union would have accepted. */
  orTypes?: readonly TypeName[]
  /** On a union: the first problem of each likely branch. On `propertyNames`: what is wrong with the name. */
  causes?: Problem[]
  /** On a union: the kinds of value that would do, if those say all that `causes` does. */
  wanted?: Gist[]
  /** On `oneOf`: what the branches that matched ask for. */
  matched?: readonly Gist[]
  /** On `not`: the sets of keys that the object has, and must not. */
  clashing?: (readonly string[])[]
  /** @internal On a union that stands in for the end of a long list of problems, until `explain` returns. */
  rest?: Problem[]
}

/** A raw error that is worth telling, with what was found out about it. */
export type Problem<Keyword = RawError['keyword']> = Extract<RawError, { keyword: Keyword }> & Findings

/** An error that refuses a key or an item, whatever its value. */
export function isExtra(
  problem: Problem,
): problem is Problem<'additionalProperties' | 'unevaluatedProperties' | 'unevaluatedItems'> {
  return /^(additionalProperties|unevaluated(Properties|Items))$/.test(problem.keyword)
}

/** An error of `anyOf` or `oneOf`. */
export function isUnion(problem: Problem): problem is Problem<'anyOf' | 'oneOf'> {
  return problem.keyword === 'anyOf' || problem.keyword === 'oneOf'
}

/** A `oneOf` that failed because several of its branches matched. */
export function isAmbiguous(problem: Problem): boolean {
  return problem.keyword === 'oneOf' && problem.params.matches.length > 0
}

/** The values that an `enum` or a `const` error asks for. */
export function allowedBy(problem: Problem): readonly unknown[] | undefined {
  if (problem.keyword === 'const') return [problem.params.expected]
  return problem.keyword === 'enum' ? problem.params.allowed : undefined
}

/** The keys of the object at `here` that a problem says must not be there, or not all together. */
export function refusedBy(problem: Problem, here: string): readonly string[] {
  const { instanceLocation: at, clashing = [] } = problem
  if (at === here) return clashing.flat()
  const isRefusal = (isExtra(problem) || problem.keyword === 'false') && parentOf(at) === here
  return isRefusal ? parsePointer(at).slice(-1) : []
}

/** Where a form would show a problem: that of a missing property at the property, and not at its object. */
export function fieldOf(problem: Problem): string {
  const { keyword, params, instanceLocation } = problem
  const isMissing = keyword === 'required' || keyword === 'dependentRequired' || keyword === 'dependencies'
  return isMissing ? instanceLocation + pointerStep(params.property) : instanceLocation
}

/** A JSON Pointer without its last step. */
export function parentOf(location: string): string {
  return location.slice(0, location.lastIndexOf('/'))
}
