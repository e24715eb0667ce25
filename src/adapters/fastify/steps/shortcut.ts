import type { SchemaNode } from '../../core/graph/node.js'
import { successors } from '../../core/graph/reach.js'
import { holdsReference } from '../../core/json/holds-reference.js'
import { childAt } from '../../core/json/pointer.js'
import { rulesOf } from '../../core/shape/rules.js'
import type { Place } from './place.js'
import type { Step } from './run.js'

/** Their subschemas may fail while the data passes, and convert or remove as they do. */
const TENTATIVE = new Set(['union', 'not', 'if', 'contains', 'propertyNames'])

/** Whether data that the interpreter passes would go through a schema's steps unchanged. It is several times as fast. */
export function hasShortcut(node: SchemaNode, { manner, behaviour }: Place): boolean {
  return !manner.isHeaders && behaviour.removeAdditional !== 'all' && leavesValidDataAlone(node)
}

/** Asks the interpreter first, where that is safe. The steps are then planned only when some data needs them. */
export function withShortcut(node: SchemaNode, place: Place, plan: () => Step): Step {
  if (!hasShortcut(node, place)) return plan()
  let step: Step | undefined
  return (slot, run) => {
    if (run.isParsed && run.accepts(node, slot.value, slot.depth)) return true
    step ??= plan()
    return step(slot, run)
  }
}

/** It says no to what may be recursive, where asking again at each level of failing data would take quadratic time. */
function leavesValidDataAlone(node: SchemaNode): boolean {
  for (const rule of rulesOf(node)) {
    if (TENTATIVE.has(rule.kind)) return false
    if (rule.kind === 'ref' && (rule.keyword !== '$ref' || holdsReference(rule.target.site.schema)))
      return false
  }
  return successors(node).every(
    (next) => childAt(next.site.schema, 'default') === undefined && leavesValidDataAlone(next),
  )
}
