import { DRAFTS } from '../../core/dialects/drafts.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { rulesOf } from '../../core/shape/rules.js'
import { copiedKeywords, isCodeOnly, keywordsAt } from '../../core/write/copied.js'
import type { Keywords } from '../../core/write/keywords.js'
import type { WriteContext } from '../../core/write/target.js'

/** The flat graph is in the latest draft, and the writer moves it to the one that is asked for. */
const LATEST: WriteContext = {
  dialect: DRAFTS['2020-12'],
  rewrites: true,
  takesBigInts: true,
  warn: () => {},
}

/** A discriminator names schemas, and a flat schema has none by name. `uniqueItems: false` may meet another part's `true`. */
const LEFT_OUT = ['discriminator', 'uniqueItems']

/** The annotations and custom keywords of the parts of a shape. Where several have one, the nearest counts. */
export function annotationsOf(parts: readonly SchemaNode[]): Keywords {
  const entries = parts.flatMap((part) =>
    Object.entries({ ...copiedKeywords(part, LATEST), ...customOf(part) }),
  )
  const nearest = new Map<string, unknown>()
  for (const [keyword, value] of entries)
    if (!nearest.has(keyword) && !LEFT_OUT.includes(keyword)) nearest.set(keyword, value)
  return Object.fromEntries(nearest)
}

/** The custom keywords of a node, with their values. */
export function customOf(node: SchemaNode): Keywords {
  const rules = rulesOf(node).filter((rule) => rule.kind === 'custom')
  const keywords = rules.filter((rule) => !isCodeOnly(rule, node)).map(({ keyword }) => keyword)
  return Object.fromEntries(keywords.map((keyword) => [keyword, keywordsAt(node.site)[keyword]]))
}

/** A reference with nothing beside it stands for its target, so that all such references share one flat node. */
export function pastBareReferences(start: SchemaNode): SchemaNode {
  let node = start
  for (;;) {
    const [rule, other] = rulesOf(node)
    if (rule?.kind !== 'ref' || other || Object.keys(annotationsOf([node])).length > 0) return node
    node = rule.target
  }
}
