import type { Root } from '../../core/api/resolve.js'
import { Sampler } from './samples/sampler.js'
import { randomFrom, readable } from './search/preferences.js'
import { confirmed, reasonFor, Search, type SearchOptions, schemaIn } from './setup.js'

/** What a string says that has no property to be named after. */
const PLAIN_WORD = 'text'

export interface SampleOptions extends SearchOptions {
  /** Makes samples vary. The same seed gives the same sample. */
  readonly seed?: number | undefined
  /** Also fills in optional properties. */
  readonly full?: boolean | undefined
}

/** `impossible` is a proof that no value passes. Each verdict names the others' fields, for destructuring. */
export type Sample<T = unknown> =
  | { verdict: 'found'; value: T; reason?: undefined }
  | { verdict: 'impossible'; value?: undefined; reason?: undefined }
  | { verdict: 'unknown'; reason: string; value?: undefined }

/** Finds a value that passes a schema, or proves that there is none. */
export function sample<T = unknown>(root: Root<T>, options: SampleOptions = {}): Sample<T> {
  const { seed, full = false } = options
  if (seed !== undefined && !Number.isFinite(seed))
    throw new TypeError(`The option seed is ${String(seed)}, but must be a number.`)
  const schema = schemaIn(root)
  const search = new Search(readable(PLAIN_WORD), options)
  const { reader, solver, maxSteps } = search
  reader.learn([schema])
  const sampler = new Sampler(search, full, seed === undefined ? undefined : randomFrom(seed))
  const draft = solver.attempt(() => sampler.valueFor(reader.shapes.of([schema.node]), PLAIN_WORD), maxSteps)
  if (draft.verdict === 'impossible') return { verdict: 'impossible' }
  const outcome = draft.verdict === 'found' ? confirmed(draft.value, (copy) => schema.accepts(copy)) : draft
  if (outcome.verdict === 'found') return { verdict: 'found', value: outcome.value as T }
  return {
    verdict: 'unknown',
    reason: reasonFor({ ...outcome.doubt, node: outcome.doubt.node ?? schema.node }),
  }
}
