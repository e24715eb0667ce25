import { inMember, inSubschema, NO_CONTEXT, noted } from '../../../core/errors/context/context.js'
import { addContext, createError, type WalkPosition } from '../../../core/errors/context/create-error.js'
import type { Notes } from '../../../core/errors/context/notes.js'
import { ErrorTree } from '../../../core/errors/error-tree.js'
import type { KeywordParams, RawError } from '../../../core/errors/raw.js'
import { pointerStep } from '../../../core/json/pointer.js'

/** How many errors one branch of a union may hold. */
const MAX_ERRORS = 1000

/** The errors of a value, each worked out only when it is asked for. */
export type Errors = Iterable<RawError>

/** The verdict of a schema. `depth` is how many more levels of arrays and objects it may enter. */
export type Verdict = (value: unknown, depth: number) => boolean

/** Where the search for errors stands, in the data and in the schema. */
export interface Place extends WalkPosition {
  /** The URI of the subschema. */
  readonly uri: string
  /** How many more levels of arrays and objects may be entered. */
  readonly depth: number
  /** What all the places of one search share. */
  readonly tree: ErrorTree
}

/** The place at which a search begins. */
export function startOf(value: unknown, uri: string, depth: number): Place {
  const tree = new ErrorTree(MAX_ERRORS)
  return {
    value,
    instanceLocation: '',
    keywordLocation: '',
    refTrace: undefined,
    context: NO_CONTEXT,
    uri,
    depth,
    tree,
  }
}

/** The same subschema, at a property or item. */
export function childOf(at: Place, key: string | number, value: unknown): Place {
  const instanceLocation = at.instanceLocation + pointerStep(key)
  const context = inMember(at.context, at, key, instanceLocation)
  return { ...at, value, instanceLocation, depth: at.depth - 1, context }
}

/** The same value, at a subschema. */
export function into(at: Place, step: string, uri: string = at.uri + step): Place {
  return {
    ...at,
    keywordLocation: at.keywordLocation + step,
    uri,
    context: inSubschema(at.context, step, at),
  }
}

/** The same value, at the target of a reference. */
export function follow(at: Place, reference: string, uri: string = reference, keyword = '$ref'): Place {
  return { ...into(at, `/${keyword}`, uri), refTrace: [...(at.refTrace ?? []), reference] }
}

/** The same place, in a subschema that has something to say about its errors. */
export function noting(at: Place, notes: Notes): Place {
  return { ...at, context: noted(at.context, notes, at) }
}

/**
 * The error of a keyword.
 *
 * @param step The pointer from the schema to the keyword, where that is not just its name.
 */
export function fail<K extends keyof KeywordParams>(
  at: Place,
  keyword: K,
  params: KeywordParams[K],
  step: string = at.context.notes?.origins?.[keyword] ?? `/${keyword}`,
): RawError {
  const error = createError(at, keyword, params, step, at.uri + step)
  addContext(error, at.context)
  return error
}
