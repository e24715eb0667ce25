import { mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { successors } from '../graph/reach.js'
import { ruleOf } from '../shape/rules.js'

/** So many values of an `enum` take about the room of one subschema. */
const VALUES_PER_SUBSCHEMA = 8

/** What the writer has to know of a whole graph before it writes one node. */
export class Survey {
  /** Each node, with the number of subschemas in it once its references are inlined. */
  readonly sizes = new Map<SchemaNode, number>()
  /** One node of each cycle, at which inlining stops. */
  readonly recurring = new Set<SchemaNode>()
  /** The nodes that an `unevaluatedItems` looks into. */
  readonly underUnevaluatedItems = new Set<SchemaNode>()

  /** Takes in all that a node reaches. It keeps its own stack, as a chain of references can be very long. */
  add(start: SchemaNode): void {
    const open = new Set<SchemaNode>()
    const path: { node: SchemaNode; unvisited: SchemaNode[] }[] = []
    const enter = (node: SchemaNode): void => {
      if (open.has(node)) this.recurring.add(node)
      if (open.has(node) || this.sizes.has(node)) return
      open.add(node)
      path.push({ node, unvisited: successors(node).reverse() })
    }
    enter(start)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.unvisited.pop()
      if (next) enter(next)
      else {
        this.finish(top.node)
        open.delete(top.node)
        path.pop()
      }
    }
  }

  private finish(node: SchemaNode): void {
    let size = 1 + (ruleOf(node, 'enum')?.values.length ?? 0) / VALUES_PER_SUBSCHEMA
    const target = ruleOf(node, 'ref')?.target
    for (const next of successors(node)) {
      if (next !== target || !this.recurring.has(next)) size += this.sizes.get(next) ?? 0
    }
    this.sizes.set(node, size)
    if (ruleOf(node, 'unevaluatedItems'))
      for (const part of mayApply(node)) this.underUnevaluatedItems.add(part)
  }
}
