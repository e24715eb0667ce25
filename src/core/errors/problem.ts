import { childAt, parsePointer, pointerStep } from '../json/pointer.js'
import { isObject, type TypeName } from '../json/types.js'
import type { ErrorPlace, Gist, RawError } from './raw.js'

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
  /**
   * On a union: the first problem of each likely branch. On `propertyNames`: what is wrong with the name.
   * On a key that is only suspected of being missing or misspelt: the problem that points to it.
   */
  causes?: Problem[]
  /** On a union: the kinds of value that would do, if those say all that `causes` does. */
  wanted?: Gist[]
  /** @internal On a union that stands in for the end of a long list of problems, until the selection ends. */
  rest?: Problem[]
}

/** A raw error that is worth telling, with what was found out about it. */
export type Problem<Keyword = RawError['keyword']> = Extract<RawError, { keyword: Keyword }> & Findings

export type UnionProblem = Problem<'anyOf' | 'oneOf'>

/** One branch of a union that has failed. */
export interface Branch {
  readonly index: number
  readonly gist: Gist
  /** Empty if the walk stopped before this branch. */
  readonly problems: Problem[]
}

/**
 * A copy of a problem with more found out. Where `{ ...problem, more }` adds a field, V8 makes a new hidden class each
 * time, which takes microseconds and slows every function that reads the copy.
 */
export function adding<P extends Problem>(problem: P, findings: Findings & Partial<ErrorPlace>): P {
  return Object.assign({}, problem, findings)
}

/** A union's problem, as one about a value in the union's own. */
export function movedTo(
  union: UnionProblem,
  instance: Pick<Problem, 'instanceLocation' | 'value' | 'secret'>,
): UnionProblem {
  const { instanceLocation, value, secret } = instance
  const moved = adding(union, { instanceLocation, secret, value })
  if (!('value' in instance)) delete moved.value
  return moved
}

/** An error of `required` in the object at `here`. */
export function isMissingAt(problem: Problem, here: string): problem is Problem<'required'> {
  return problem.keyword === 'required' && problem.instanceLocation === here
}

/** An error that refuses a key or an item, whatever its value. */
export function isExtra(
  problem: Problem,
): problem is Problem<'additionalProperties' | 'unevaluatedProperties' | 'unevaluatedItems'> {
  const { keyword } = problem
  return (
    keyword === 'additionalProperties' ||
    keyword === 'unevaluatedProperties' ||
    keyword === 'unevaluatedItems'
  )
}

/** An error of `anyOf` or `oneOf`. */
export function isUnion(problem: Problem): problem is UnionProblem {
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

/** An error of `type: 'null'`, which is how some schemas say that a value must not be there. */
export function wantsNull(problem: Problem): boolean {
  return (
    problem.keyword === 'type' &&
    problem.params.expected.length === 1 &&
    problem.params.expected[0] === 'null'
  )
}

/** What the subschemas that matched ask for. */
export function matchedBy({ keyword, params, gists = [] }: Problem<'not' | 'oneOf'>): Gist[] {
  return gists.filter((_, index) => keyword === 'not' || params.matches.includes(index))
}

/** The sets of keys that make an object match a `not`. Under `redact`, all those that would. */
export function clashesOf({ gists = [], value }: Problem<'not'>): (readonly string[])[] {
  const isThere = (key: string): boolean => value === undefined || childAt(value, key) !== undefined
  return gists.flatMap(keySets).filter((keys) => keys.length > 0 && keys.every(isThere))
}

/** The sets of keys that are enough to match a gist. */
function keySets(gist: Gist): (readonly string[])[] {
  const { type, required = [], properties = {}, anyOf, onlyOne, ...others } = gist
  if (![others, ...Object.values(properties)].every(isAnything)) return []
  return anyOf?.flatMap(keySets).map((keys) => [...required, ...keys]) ?? [required]
}

/** Whether a schema, or a gist, lets every value pass. */
export function isAnything(schema: unknown): boolean {
  return isObject(schema) ? Object.keys(schema).length === 0 : schema === true
}

/** The keys of the object at `here` that a problem says must not be there, or not all together. */
export function refusedBy(problem: Problem, here: string): readonly string[] {
  const at = problem.instanceLocation
  if (at === here) return problem.keyword === 'not' ? clashesOf(problem).flat() : []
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
