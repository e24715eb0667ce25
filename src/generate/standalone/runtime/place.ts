import { inMember, inSubschema, NO_CONTEXT, noted } from '../../../core/errors/context/context.js'
import { addContext, createError, type WalkPosition } from '../../../core/errors/context/create-error.js'
import type { Notes } from '../../../core/errors/context/notes.js'
import type { ErrorTree } from '../../../core/errors/error-tree.js'
import type { KeywordParams, RawError } from '../../../core/errors/raw.js'
import { pointerStep } from '../../../core/json/pointer.js'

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
  /** What all the places of one search share. Only unions need the tree, so the first of them makes it. */
  readonly search: { tree?: ErrorTree }
  /** These come with the first notes, so that the bundle of a model that has none does without them. */
  readonly contextSteps?: typeof CONTEXT_STEPS
}

const CONTEXT_STEPS = { inMember, inSubschema, addContext }

/** The place at which a search begins. */
export function startOf(value: unknown, uri: string, depth: number): Place {
  return {
    value,
    instanceLocation: '',
    keywordLocation: '',
    refTrace: undefined,
    context: NO_CONTEXT,
    uri,
    depth,
    search: {},
  }
}

/** The same subschema, at a property or item. */
export function childOf(at: Place, key: string | number, value: unknown): Place {
  const instanceLocation = at.instanceLocation + pointerStep(key)
  const context = at.contextSteps?.inMember(at.context, at, key, instanceLocation) ?? NO_CONTEXT
  return { ...at, value, instanceLocation, depth: at.depth - 1, context }
}

/** The same value, at a subschema. */
export function into(at: Place, step: string, uri: string = at.uri + step): Place {
  return {
    ...at,
    keywordLocation: at.keywordLocation + step,
    uri,
    context: at.contextSteps?.inSubschema(at.context, step, at) ?? NO_CONTEXT,
  }
}

/** The same value, at the target of a reference. */
export function follow(at: Place, reference: string, uri: string = reference, keyword = '$ref'): Place {
  return { ...into(at, `/${keyword}`, uri), refTrace: [...(at.refTrace ?? []), reference] }
}

/** The same place, in a subschema that has something to say about its errors. */
export function noting(at: Place, notes: Notes): Place {
  return { ...at, context: noted(at.context, notes, at), contextSteps: CONTEXT_STEPS }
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
  at.contextSteps?.addContext(error, at.context)
  return error
}
