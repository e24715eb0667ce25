import type { Doubt } from '../logic/formula.js'
import { type Comparer, keyOf, type PlacedChange, type Question } from './comparer.js'

/** A change, to a schema or to an API. Only one to a schema has a path and an example. */
export interface ChangeRemark
  extends Partial<Pick<PlacedChange, 'path' | 'example' | 'keyword'>>,
    Pick<PlacedChange, 'location' | 'message' | 'place'> {
  /** `breaking` is certain to matter, `warning` only to unusual documents or clients, and `unknown` is left open. */
  readonly weight: 'breaking' | 'warning' | 'unknown'
}

/**
 * The changes to a schema, each with its weight. One that breaks only documents with undeclared keys is a warning.
 *
 * @param isStrict Whether such documents count like all others.
 */
export function review(comparer: Comparer, question: Question, isStrict: boolean): ChangeRemark[] {
  const all = comparer.answer(question)
  const certain = all.changes.filter((change) => isStrict || comparer.hasDeclaredExample(change, question))
  const isSettled = isStrict || (all.doubts.length === 0 && certain.length === all.changes.length)
  // A change whose example has an undeclared key may have another example that has none.
  const { changes, doubts } = isSettled ? all : comparer.answer({ ...question, declaredOnly: true })
  return withoutRepeats([
    ...[...changes, ...certain].map((change): ChangeRemark => ({ ...change, weight: 'breaking' })),
    ...all.changes.map((change): ChangeRemark => ({ ...change, weight: 'warning' })),
    ...doubts.map((doubt) => remarkOn(doubt, question)),
  ])
}

/** Each change once. It is breaking if any remark on it says so, as when it breaks in only one of two directions. */
export function withoutRepeats(remarks: readonly ChangeRemark[]): ChangeRemark[] {
  const byKey = new Map<string, ChangeRemark>()
  for (const remark of remarks) {
    if (byKey.get(keyOf(remark))?.weight !== 'breaking') byKey.set(keyOf(remark), remark)
  }
  return [...byKey.values()]
}

function remarkOn({ reason, node }: Doubt, { after }: Question): ChangeRemark {
  const { site } = node ?? after.node
  return { weight: 'unknown', location: site.uri, place: site.at(''), message: `${reason}.` }
}
