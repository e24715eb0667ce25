import type { SchemaNode } from '../../core/graph/node.js'
import { leadingTo, reachable } from '../../core/graph/reach.js'
import { RefRule } from '../../core/keywords/ref.js'
import type { Linker } from '../../core/resolve/linker.js'
import { ruleOf } from '../../core/shape/rules.js'

/** The schemas that need a name. */
export interface SchemasToName {
  /** The node of each entry and of each site that a reference leads to, as seen from outside any other schema. */
  readonly plain: readonly SchemaNode[]
  /** Other nodes of those sites that mean the same, and the plain node for each. */
  readonly sameAs: ReadonlyMap<SchemaNode, SchemaNode>
}

/** Follows the references from the entries. */
export function findTargets(entries: readonly SchemaNode[], linker: Linker): SchemasToName {
  const plain = new Set(entries)
  // `true` and `false` have no identity, so each reference to one gives it a site of its own.
  const placeOf = ({ site }: SchemaNode): string => `${site.document}#${site.pointer}`
  const byPlace = new Map([...plain].map((node) => [placeOf(node), node]))
  const nodes = new Set<SchemaNode>()
  const scoped = new Map<SchemaNode, SchemaNode>()
  for (let fresh = reachable(plain); fresh.size > 0; fresh = reachable(plain, (node) => nodes.has(node))) {
    for (const node of fresh) nodes.add(node)
    for (const { target } of referencesIn(fresh)) {
      const node = byPlace.get(placeOf(target)) ?? linker.nodeFor(target.site.original ?? target.site)
      byPlace.set(placeOf(target), node)
      plain.add(node)
      if (node !== target) scoped.set(target, node)
    }
    linker.complete(linker.link())
  }
  // Dynamic anchors give a site several nodes, which differ only if they lead to a dynamic reference.
  const dynamic = leadingTo(scoped.size > 0 ? nodes : [], (node) =>
    referencesIn([node]).some(({ keyword }) => keyword !== '$ref'),
  )
  // An object type is open anyway, so an open twin has that of its original, unless that is closed over nothing.
  const isEmptyTwin = ({ site }: SchemaNode, node: SchemaNode): boolean =>
    site.original !== undefined && ruleOf(node, 'properties')?.properties.size === 0
  const sameAs = [...scoped].filter(([node, original]) => !dynamic.has(node) && !isEmptyTwin(node, original))
  return { plain: [...plain], sameAs: new Map(sameAs) }
}

/** The references of some nodes. */
export function referencesIn(nodes: Iterable<SchemaNode>): RefRule[] {
  const references: RefRule[] = []
  for (const { rules } of nodes) for (const rule of rules) if (rule instanceof RefRule) references.push(rule)
  return references
}
