import type { SchemaNode } from '../../graph/node.js'
import { reachable } from '../../graph/reach.js'
import type { Plan } from '../plan/declaration.js'
import type { Source } from '../source.js'

/** All that the models of a plan reach, as its author wrote it: with no variants, and each parameter in its place. */
export function writtenNodes({ linker, extras }: Source, { declarations }: Plan): Set<SchemaNode> {
  const madeFrom = new Map(extras.map(({ node, madeFrom }) => [node, madeFrom]))
  return reachable(declarations.flatMap(({ node }) => madeFrom.get(node) ?? linker.nodeFor(node.site)))
}
