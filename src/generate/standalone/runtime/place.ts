import { Context, type Notes } from '../../../errors/context.js'
import type { ErrorPlace, KeywordParams, RawError } from '../../../errors/raw.js'
import { MOST_DECIDING } from '../../../graph/visit.js'
import { pointerStep } from '../../../json/pointer.js'

/** The errors of a value, each worked out only when it is asked for. */
export type Errors = Iterable<RawError>

/** The verdict of a schema. `depth` is how many more levels of arrays and objects it may enter. */
export type Check = (value: unknown, depth: number) => boolean

/** Where the search for errors stands, in the data and in the schema. */
export interface Place {
  readonly value: unknown
  readonly instanceLocation: string
  readonly keywordLocation: string
  /** The URI of the subschema. */
  readonly uri: string
  /** What an error says of the way here, if there is anything to say. */
  readonly trail?: Pick<ErrorPlace, 'refTrace' | 'decidedBy'>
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
  return { ...at, value, instanceLocation: at.instanceLocation + pointerStep(key), depth: at.depth - 1 }
}

/** The same value, at a subschema. */
export function into(at: Place, step: string, uri: string = at.uri + step): Place {
  return { ...at, keywordLocation: at.keywordLocation + step, uri }
}

/** The same value, at the target of a reference. */
export function follow(at: Place, reference: string, uri: string = reference, keyword = '$ref'): Place {
  const refTrace = [...(at.trail?.refTrace ?? []), reference]
  return { ...into(at, `/${keyword}`, uri), trail: { ...at.trail, refTrace } }
}

/** The same place, in a subschema that has something to say about its errors. */
export function noting(at: Place, notes: Notes): Place {
  return { ...at, context: (at.context ?? new Context()).noting(notes, at) }
}

/** The same place, on a way that a condition chose by these properties. */
export function deciding(at: Place, names: readonly string[]): Place {
  const tested = names.map((name) => at.instanceLocation + pointerStep(name))
  const decidedBy = [...(at.trail?.decidedBy ?? []), ...tested].slice(-MOST_DECIDING)
  return { ...at, trail: { ...at.trail, decidedBy } }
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
  step = `/${keyword}`,
): RawError {
  // The signature ties each keyword to its params.
  return {
    keyword,
    params,
    value: at.value,
    instanceLocation: at.instanceLocation,
    keywordLocation: at.keywordLocation + step,
    absoluteKeywordLocation: at.uri + step,
    ...at.trail,
  } as RawError
}
