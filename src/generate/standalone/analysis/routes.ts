import type { SchemaNode } from '../../../core/graph/node.js'
import { leadingTo, reachable, successors } from '../../../core/graph/reach.js'
import { PropertiesRule } from '../../../core/keywords/properties.js'

/** A subschema that applies more subschemas than this to one value, counting repeats, is remembered. */
const MOST_ROUTES = 1000

/** Where the routes through a graph need a guard at run time. Most schemas need none. */
export interface Routes {
  /** Every node that the entries reach, each after those that it applies, except where it closes a cycle. */
  readonly nodes: readonly SchemaNode[]
  /** The nodes that data can reach with no depth left. */
  readonly atLimit: ReadonlySet<SchemaNode>
  /** The nodes whose verdicts are remembered in a long walk: one of each cycle, and those with many routes. */
  readonly remembered: ReadonlySet<SchemaNode>
  /** The nodes whose checks must be told how much depth is left. */
  readonly deep: ReadonlySet<SchemaNode>
}

/** Studies the graph under some entries. It keeps its own stacks, as chains of references can be long. */
export function findRoutes(entries: readonly SchemaNode[], maxDepth: number): Routes {
  const { nodes, cycleHeads } = search(entries)
  const remembered = new Set([...cycleHeads, ...crowded(nodes, cycleHeads)])
  const atLimit = reachable([...cycleHeads, ...tooFarDown(nodes, maxDepth)])
  const usesDepth = (node: SchemaNode): boolean =>
    remembered.has(node) ||
    (atLimit.has(node) && childrenOf(node).length > 0) ||
    node.rules.some(({ kind }) => kind === 'uniqueItems')
  return { nodes, atLimit, remembered, deep: leadingTo(nodes, usesDepth) }
}

function inPlaceOf(node: SchemaNode): SchemaNode[] {
  return node.rules.flatMap((rule) => rule.inPlace?.() ?? [])
}

function childrenOf(node: SchemaNode): SchemaNode[] {
  return node.rules.flatMap((rule) => rule.children?.() ?? [])
}

function search(entries: readonly SchemaNode[]): { nodes: SchemaNode[]; cycleHeads: Set<SchemaNode> } {
  const nodes: SchemaNode[] = []
  const cycleHeads = new Set<SchemaNode>()
  const isOnPath = new Map<SchemaNode, boolean>()
  const path: { node: SchemaNode; unvisited: SchemaNode[] }[] = []
  const enter = (node: SchemaNode): void => {
    if (isOnPath.get(node)) cycleHeads.add(node)
    if (isOnPath.has(node)) return
    isOnPath.set(node, true)
    path.push({ node, unvisited: successors(node).reverse() })
  }
  for (const entry of entries) {
    enter(entry)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.unvisited.pop()
      if (next) {
        enter(next)
      } else {
        isOnPath.set(top.node, false)
        nodes.push(top.node)
        path.pop()
      }
    }
  }
  return { nodes, cycleHeads }
}

/** The nodes to remember so that no stretch between remembered nodes has too many routes. */
function crowded(nodes: readonly SchemaNode[], cycleHeads: ReadonlySet<SchemaNode>): SchemaNode[] {
  const found: SchemaNode[] = []
  const routes = new Map<SchemaNode, number>()
  const sum = (some: readonly SchemaNode[]): number =>
    some.reduce((total, node) => total + (routes.get(node) ?? 1), 0)
  const most = (some: readonly SchemaNode[]): number =>
    some.reduce((highest, node) => Math.max(highest, routes.get(node) ?? 1), 0)
  for (const node of nodes) {
    // The `unevaluated` keywords ask for the verdicts of branches a second time.
    const asksTwice = node.rules.some(({ kind }) => kind.startsWith('unevaluated'))
    let count = 1 + sum(inPlaceOf(node)) * (asksTwice ? 2 : 1)
    for (const rule of node.rules) {
      // A child meets one of a rule's subschemas, and any number of patterns.
      const patterns = rule instanceof PropertiesRule ? rule.patterns.map((pattern) => pattern.node) : []
      count += most(rule.children?.() ?? []) + sum(patterns)
    }
    if (count > MOST_ROUTES) found.push(node)
    routes.set(node, count > MOST_ROUTES || cycleHeads.has(node) ? 1 : count)
  }
  return found
}

/** The nodes that lie `maxDepth` levels down by a route without a cycle. */
function tooFarDown(nodes: readonly SchemaNode[], maxDepth: number): SchemaNode[] {
  const levels = new Map<SchemaNode, number>()
  const raise = (node: SchemaNode, level: number): unknown =>
    levels.set(node, Math.max(level, levels.get(node) ?? 0))
  for (const node of [...nodes].reverse()) {
    const level = levels.get(node) ?? 0
    for (const next of inPlaceOf(node)) raise(next, level)
    for (const next of childrenOf(node)) raise(next, level + 1)
  }
  return nodes.filter((node) => (levels.get(node) ?? 0) >= maxDepth)
}
