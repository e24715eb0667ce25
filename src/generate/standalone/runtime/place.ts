import { Context, type Notes } from '../../../core/errors/context.js'
import type { CustomError, KeywordParams, RawError } from '../../../core/errors/raw.js'
import { pointerStep } from '../../../core/json/pointer.js'

/** The errors of a value, each worked out only when it is asked for. */
export type Errors = Iterable<RawError>

/** The verdict of a schema. `depth` is how many more levels of arrays and objects it may enter. */
export type Verdict = (value: unknown, depth: number) => boolean

/** Where the search for errors stands, in the data and in the schema. */
export interface Place {
  readonly value: unknown
  readonly instanceLocation: string
  readonly keywordLocation: string
  /** The URI of the subschema. */
  readonly uri: string
  /** The references followed, if any. */
  readonly refTrace?: string[]
  /** What else an error is told of the way here, if there is anything. */
  readonly context?: Context | undefined
  /** How many more levels of arrays and objects may be entered. */
  readonly depth: number
  /** What all the places of one search share. */
  readonly search: Search
}

/** What keeps the errors under unions from growing without bound. */
export interface Search {
  /** How many errors the branches hold so far. */
  count?: number
  /** How many characters their long locations come to. */
  longText?: number
  /** The values for which a union with many errors has been spelled out, by its URI and their location. */
  largeUnions?: Map<string, unknown>
}

/** The same subschema, at a property or item. */
export function childOf(at: Place, key: string | number, value: unknown): Place {
  const instanceLocation = at.instanceLocation + pointerStep(key)
  const context = at.context?.at(key, at.value, instanceLocation)
  return { ...at, value, instanceLocation, depth: at.depth - 1, context }
}

/** The same value, at a subschema. */
export function into(at: Place, step: string, uri: string = at.uri + step): Place {
  return { ...at, keywordLocation: at.keywordLocation + step, uri, context: at.context?.into(step, at) }
}

/** The same value, at the target of a reference. */
export function follow(at: Place, reference: string, uri: string = reference, keyword = '$ref'): Place {
  return { ...into(at, `/${keyword}`, uri), refTrace: [...(at.refTrace ?? []), reference] }
}

/** The same place, in a subschema that has something to say about its errors. */
export function noting(at: Place, notes: Notes): Place {
  return { ...at, context: (at.context ?? new Context()).noting(notes, at) }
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
  step: string = at.context?.notes?.origins?.[keyword] ?? `/${keyword}`,
): RawError {
  const error: CustomError<string, object> = {
    keyword,
    params,
    value: at.value,
    instanceLocation: at.instanceLocation,
    keywordLocation: at.keywordLocation + step,
    absoluteKeywordLocation: at.uri + step,
  }
  if (at.refTrace) error.refTrace = at.refTrace
  at.context?.complete(error, at.value)
  // The signature ties each keyword to its params.
  return error as RawError
}
