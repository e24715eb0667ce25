import { mayApply } from '../graph/applied.js'
import type { SchemaNode } from '../graph/node.js'
import { ruleOf } from '../shape/rules.js'

/**
 * The nodes that describe an object together with others, or require what they do not declare. Tools such as the
 * AI SDK close every object schema over its own `properties`, and would turn these into schemas that nothing passes.
 */
export function objectsToLeaveOpen(nodes: Iterable<SchemaNode>): Set<SchemaNode> {
  const open = new Set<SchemaNode>()
  const openUnlessDeclared = (node: SchemaNode, names: readonly string[]): void => {
    const declared = ruleOf(node, 'properties')?.properties
    if (names.some((name) => !declared?.has(name))) open.add(node)
  }
  for (const node of nodes) {
    openUnlessDeclared(node, namesAt(node))
    const applied = conjunctsOf(node)
    // Alone, a reference or a union has nothing to agree with.
    if (applied.length === 0 || (applied.length === 1 && namesAt(node).length === 0)) continue
    const groups = [[node], ...applied.map((starts) => starts.flatMap((start) => [...mayApply(start)]))]
    const names = groups.map((group) => [...new Set(group.flatMap(namesAt))])
    for (const [index, group] of groups.entries()) {
      const ofOthers = names.filter((_, other) => other !== index).flat()
      for (const member of group) openUnlessDeclared(member, ofOthers)
    }
  }
  return open
}

/** The subschemas that a node applies in place, grouped so that a value has to satisfy each group. */
function conjunctsOf({ rules }: SchemaNode): (readonly SchemaNode[])[] {
  return rules.flatMap((rule) => {
    const applied = rule.kind === 'not' ? [] : (rule.inPlace?.() ?? [])
    if (rule.kind === 'allOf') return applied.map((branch) => [branch])
    return applied.length > 0 ? [applied] : []
  })
}

function namesAt(node: SchemaNode): string[] {
  const dependencies = ruleOf(node, 'dependencies')?.dependencies ?? []
  return [
    ...(ruleOf(node, 'properties')?.properties.keys() ?? []),
    ...(ruleOf(node, 'required')?.names ?? []),
    ...dependencies.flatMap(({ demand }) => ('site' in demand ? [] : demand)),
  ]
}
