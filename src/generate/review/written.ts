import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import type { Repair } from '../../core/graph/repair.js'
import { repairsFor } from '../../core/resolve/lenient/dry-run.js'
import type { Plan } from '../plan/declaration.js'
import type { Source } from '../source.js'

/** All that the models of a plan reach, as its author wrote it: with no variants, and each parameter in its place. */
export function writtenNodes({ linker, extras }: Source, { declarations }: Plan): Set<SchemaNode> {
  const madeFrom = new Map(extras.map(({ node, madeFrom }) => [node, madeFrom]))
  return reachable(declarations.flatMap(({ node }) => madeFrom.get(node) ?? linker.nodeFor(node.site)))
}

/** The steps to the subschemas that the repair of a discriminator makes up. */
const MADE_UP = ['', '/discriminator']

/** The repairs that the lenient reading makes in some nodes, or would make. Under `onlyRepair`, that one is left out. */
export function repairsIn(nodes: readonly SchemaNode[], { linker }: Source): Repair[] {
  const sites = nodes
    .map(({ site }) => site.original ?? site)
    .filter(({ parent, step }) => !(parent && MADE_UP.includes(step)))
  return repairsFor(sites, linker).filter(({ name }) => name !== linker.settings.onlyRepair)
}
