import type { SchemaNode } from '../../core/graph/node.js'
import { inPlaceFirst } from '../../core/graph/reach.js'
import { listedBy } from '../../tools/model/values.js'

/** Without a bound, a long chain of references would be folded once for each of its links. */
const MOST_LINKS = 64

const NO_LIST = Number.NEGATIVE_INFINITY

const linksToList = new WeakMap<SchemaNode, number>()

/** The values that a model lists, if it is one of listed values. */
export function listOf(model: SchemaNode): readonly unknown[] | undefined {
  const links = inPlaceFirst(model, linksToList, farthestList)
  const values = links !== NO_LIST && links <= MOST_LINKS ? listedBy(model) : undefined
  return values?.length ? values : undefined
}

/** How many references and branches lie between a schema and the farthest `enum` or `const` of the same value. */
function farthestList({ rules }: SchemaNode): number {
  const own = rules.some(({ kind }) => kind === 'enum') ? 0 : NO_LIST
  return rules
    .flatMap((rule) => rule.inPlace?.() ?? [])
    .reduce((most, part) => Math.max(most, 1 + (linksToList.get(part) ?? NO_LIST)), own)
}
