import { reachable } from '../../graph/reach.js'
import type { Repair } from '../../graph/repair.js'
import { repairsFor } from '../../resolve/lenient/dry-run.js'
import type { Plan } from '../plan/declaration.js'
import type { Source } from '../source.js'

/** The repairs that the lenient reading has made to the schemas of a plan, or would make, where those are written. */
export function repairsIn({ linker, extras }: Source, { declarations }: Plan): Repair[] {
  const madeFrom = new Map(extras.map(({ node, madeFrom }) => [node, madeFrom]))
  const written = declarations.flatMap(({ node }) => madeFrom.get(node) ?? linker.nodeFor(node.site))
  return repairsFor(
    [...reachable(written)].map(({ site }) => site.original ?? site),
    linker,
  )
}
