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
  const isSettled =
    isStrict ||
    (all.doubts.length === 0 && all.changes.every((change) => comparer.hasDeclaredExample(change, question)))
  const { changes, doubts } = isSettled ? all : comparer.answer({ ...question, declaredOnly: true })
  const breaking = new Set(changes.map(keyOf))
  return [
    ...changes.map((change): ChangeRemark => ({ ...change, weight: 'breaking' })),
    ...all.changes
      .filter((change) => !breaking.has(keyOf(change)))
      .map((change): ChangeRemark => ({ ...change, weight: 'warning' })),
    ...doubts.map((doubt) => remarkOn(doubt, question)),
  ]
}

function remarkOn({ reason, node }: Doubt, { after }: Question): ChangeRemark {
  const { site } = node ?? after.node
  return { weight: 'unknown', location: site.uri, place: site.at(''), message: `${reason}.` }
}
