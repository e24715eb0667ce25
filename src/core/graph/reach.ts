import type { SchemaNode } from './node.js'

/** The nodes one step from a node: its subschemas and the targets of its references. */
export function successors(node: SchemaNode): SchemaNode[] {
  const nodes: SchemaNode[] = []
  for (const rule of node.rules) {
    if (rule.children) for (const child of rule.children()) nodes.push(child)
    if (rule.inPlace) for (const applied of rule.inPlace()) nodes.push(applied)
  }
  return nodes
}

/** Some nodes and all that they lead to, nearest first. It neither takes nor passes a node that `isKnown`. */
export function reachable(
  starts: Iterable<SchemaNode>,
  isKnown?: (node: SchemaNode) => boolean,
): Set<SchemaNode> {
  const nodes = new Set([...starts].filter((node) => !isKnown?.(node)))
  for (const node of nodes) {
    for (const next of successors(node)) if (!isKnown?.(next)) nodes.add(next)
  }
  return nodes
}

/** Those of some nodes that are goals, or lead to a goal through the others. */
export function leadingTo(
  nodes: Iterable<SchemaNode>,
  isGoal: (node: SchemaNode) => boolean,
): Set<SchemaNode> {
  const found = new Set<SchemaNode>()
  const predecessors = new Map<SchemaNode, SchemaNode[]>()
  for (const node of nodes) {
    if (isGoal(node)) found.add(node)
    for (const next of successors(node)) {
      const list = predecessors.get(next)
      if (list) list.push(node)
      else predecessors.set(next, [node])
    }
  }
  for (const node of found) for (const previous of predecessors.get(node) ?? []) found.add(previous)
  return found
}

/**
 * Works out a fact about a node, after that of each node that it applies in place, and keeps them all in `known`.
 * It has its own stack, because a chain of references can be longer than the call stack is deep.
 */
export function inPlaceFirst<T>(
  start: SchemaNode,
  known: WeakMap<SchemaNode, T>,
  workOut: (node: SchemaNode) => T,
): T {
  const pending = known.has(start) ? [] : [start]
  for (let node = pending.at(-1); node; node = pending.at(-1)) {
    if (!known.has(node)) {
      for (const rule of node.rules)
        for (const part of rule.inPlace?.() ?? []) if (!known.has(part)) pending.push(part)
      if (pending.at(-1) !== node) continue
      known.set(node, workOut(node))
    }
    pending.pop()
  }
  return known.get(start) ?? workOut(start)
}
