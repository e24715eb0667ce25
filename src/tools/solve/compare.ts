import type { Root } from '../../core/api/resolve.js'
import { type Change, Comparer } from './changes/comparer.js'
import { reasonFor, type SearchOptions, schemaIn } from './setup.js'

export interface CompareOptions extends SearchOptions {
  /** Leaves out the documents that have a key which `before` does not declare. */
  readonly declaredOnly?: boolean | undefined
}

export interface Comparison<C = Change> {
  /** `compatible` is a proof, and `breaking` comes with at least one change. */
  readonly verdict: 'compatible' | 'breaking' | 'unknown'
  readonly changes: C[]
  /** Why the verdict is `unknown`, and where. Beside `breaking`, why there may be further changes. */
  readonly reason?: string
}

/** Proves that every document that passes `before` also passes `after`, or shows documents that do not. */
export function compare(before: Root, after: Root, options: CompareOptions = {}): Comparison {
  const { declaredOnly } = options
  const question = {
    before: schemaIn(before),
    after: schemaIn(after),
    looksFor: 'narrowed',
    declaredOnly,
  } as const
  const { changes, doubts } = new Comparer(options).answer(question)
  return comparisonOf(
    changes.map(({ path, location, message, example }) => ({ path, location, message, example })),
    doubts.map(reasonFor)[0],
  )
}

/** @param reason Why the list may not be complete. */
export function comparisonOf<C>(changes: C[], reason: string | undefined): Comparison<C> {
  const verdict = changes.length > 0 ? 'breaking' : reason ? 'unknown' : 'compatible'
  return reason ? { verdict, changes, reason } : { verdict, changes }
}
