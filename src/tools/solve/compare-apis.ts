import { resolveAsync } from '../../core/api/resolve.js'
import type { ResolveOptions } from '../../core/resolve/options.js'
import { apiOptions, operationsOf } from './apis/operations.js'
import { reviewApi } from './apis/review.js'
import { type Change, Comparer } from './changes/comparer.js'
import { type CompareOptions, type Comparison, comparisonOf } from './compare.js'

/** A change to an API. Only one to a schema has a `path` and an `example`. */
export interface ApiChange
  extends Partial<Pick<Change, 'path' | 'example'>>,
    Pick<Change, 'location' | 'message'> {
  /** The operations that it affects, as in `GET /pets/{id}`. */
  readonly operations: string[]
}

/** The options of `resolve` apply to a document that is not resolved yet. */
export interface CompareApisOptions extends CompareOptions, Omit<ResolveOptions, 'entrypoint'> {}

/**
 * Proves that every client of one OpenAPI document works with a server of the next, or lists what breaks it.
 *
 * @param before An object, JSON text, or what `resolve` or `loadSchema` made of one.
 */
export async function compareApis(
  before: object | string,
  after: object | string,
  options: CompareApisOptions = {},
): Promise<Comparison<ApiChange>> {
  const read = async (document: object | string) =>
    operationsOf(await resolveAsync(document, apiOptions(options)))
  const question = {
    before: await read(before),
    after: await read(after),
    isForward: false,
    isStrict: !options.declaredOnly,
  }
  const remarks = reviewApi(new Comparer(options), question)
  const changes = remarks
    .filter(({ weight }) => weight === 'breaking')
    .map(({ operations, path, location, message, example }) => ({
      operations,
      location,
      message,
      ...(path && { path, example }),
    }))
  const open = remarks.find(({ weight }) => weight === 'unknown')
  return comparisonOf(changes, open && `${open.message.replace(/\.$/, '')} (at ${open.location}).`)
}
