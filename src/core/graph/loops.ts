import type { SchemaNode } from './node.js'

export interface Loop {
  /** The node that leads back to the start. */
  readonly closer: SchemaNode
  /** The nodes on the way. The first is also the last. */
  readonly cycle: readonly SchemaNode[]
}

/**
 * The cycles of subschemas that apply to one and the same value. It keeps its own stack, as a chain of
 * references can be far longer than the schema is deep.
 */
export function* loopsAmong(nodes: Iterable<SchemaNode>): Generator<Loop> {
  const isOnPath = new Map<SchemaNode, boolean>()
  const path: { node: SchemaNode; unvisited: SchemaNode[] }[] = []
  const enter = (node: SchemaNode): void => {
    if (node.isSound || isOnPath.has(node) || !node.rules.some((rule) => rule.inPlace)) return
    isOnPath.set(node, true)
    path.push({ node, unvisited: node.rules.flatMap((rule) => rule.inPlace?.() ?? []) })
  }
  for (const start of nodes) {
    enter(start)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.unvisited.pop()
      if (!next) {
        isOnPath.set(top.node, false)
        path.pop()
      } else if (isOnPath.get(next)) {
        const cycle = path.slice(path.findIndex(({ node }) => node === next)).map(({ node }) => node)
        yield { closer: top.node, cycle: [...cycle, next] }
      } else {
        enter(next)
      }
    }
  }
}
