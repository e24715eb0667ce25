import { phraseOf } from '../errors/advice.js'
import { SchemaError } from '../errors/schema-error.js'
import { loopsAmong } from '../graph/loops.js'
import type { SchemaNode } from '../graph/node.js'
import { LENIENT } from '../graph/repair.js'
import type { Rule } from '../graph/rule.js'
import { AllOfRule } from '../keywords/all-of.js'
import { RefRule } from '../keywords/ref.js'

/** Throws the first fault in what a node reaches, or the first loop. After that, validating cannot meet one. */
export function assertSound(start: SchemaNode): void {
  const reached = reach(start, () => true)
  let [loop] = findLoops(reached)
  if (loop) {
    const unconditional = reach(start, (rule) => rule.kind !== 'if')
    for (const node of reached) if (!unconditional.has(node)) dropSelfInclusion(node)
    ;[loop] = findLoops(reached)
  }
  if (loop) throw loop
  for (const node of reached) node.isSound = true
}

/** Whether {@link assertSound} finds nothing, for a caller that reports faults elsewhere. */
export function isSound(node: SchemaNode): boolean {
  try {
    assertSound(node)
    return true
  } catch (error) {
    if (error instanceof SchemaError) return false
    throw error
  }
}

function reach(start: SchemaNode, follows: (rule: Rule) => boolean): Set<SchemaNode> {
  const reached = new Set([start])
  for (const node of reached) {
    if (node.fault) throw node.fault
    if (node.isSound) continue
    for (const rule of node.rules) {
      if (!follows(rule)) continue
      for (const child of rule.children?.() ?? []) reached.add(child)
      for (const applied of rule.inPlace?.() ?? []) reached.add(applied)
    }
  }
  return reached
}

/**
 * A schema that lists itself under `allOf`, beside others, is a loop with only one possible meaning: the others.
 * Published schemas have this slip in single cases of a large `if` table, where it should not cost all the rest.
 */
export function dropSelfInclusion(node: SchemaNode): void {
  const branches = node.rule(AllOfRule)?.branches ?? []
  if (branches.length < 2) return
  for (const branch of branches) {
    branch.rules = branch.rules.filter((rule) => !(rule instanceof RefRule && rule.target === node))
  }
}

/** The error of each loop among some nodes. */
export function* findLoops(nodes: Iterable<SchemaNode>): Generator<SchemaError> {
  for (const { closer, cycle } of loopsAmong(nodes)) yield loopError(closer, cycle)
}

function loopError(closer: SchemaNode, cycle: readonly SchemaNode[]): SchemaError {
  const shown = cycle.length > 8 ? [...cycle.slice(0, 4), undefined, ...cycle.slice(-2)] : cycle
  const route = shown.map((node) => node?.site.uri ?? '...').join(' -> ')
  const reason = `These references loop without moving into the data: ${route}. Remove one, or put it under "properties" or "items".`
  if (!mayBeInheritance(cycle)) return new SchemaError('ref-loop', closer.site, reason)
  const hint = `If a parent lists the children that extend it, pass ${phraseOf(LENIENT)}.`
  return new SchemaError('ref-loop', closer.site, `${reason} ${hint}`, { advice: [LENIENT] })
}

/** Whether a loop in an API runs through a union and an `allOf`, and the lenient reading has not seen it. */
function mayBeInheritance(cycle: readonly SchemaNode[]): boolean {
  const kinds = cycle.flatMap(({ rules }) => rules.map((rule) => rule.kind))
  const isUnrepaired = cycle.every(({ site }) => site.resource.document.isOpenApi && !site.repairs)
  return isUnrepaired && kinds.includes('union') && kinds.includes('allOf')
}
