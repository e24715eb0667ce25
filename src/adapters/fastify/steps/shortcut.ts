import { LimitError } from '../../../core/errors/limit-error.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { leadingTo, reachable, successors } from '../../../core/graph/reach.js'
import { accepts } from '../../../core/graph/verdict.js'
import { asLimitError, type Walk } from '../../../core/graph/walk.js'
import { childAt } from '../../../core/json/pointer.js'
import { type AnyRule, ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { AjvKeywordRule } from '../ajv-keywords.js'
import type { Step } from './evaluation.js'
import type { Subschema } from './subschema.js'

/** Their subschemas may fail while the data passes, and convert or remove as they do. */
const WITH_BRANCHES: ReadonlySet<AnyRule['kind']> = new Set([
  'union',
  'not',
  'if',
  'contains',
  'propertyNames',
])

/** Whether a schema has a default anywhere below its top. */
export const hasDefaults = anywhereIn((node) =>
  successors(node).some(({ site }) => childAt(site.schema, 'default') !== undefined),
)

const mayChangeValidData = anywhereIn((node) =>
  rulesOf(node).some((rule) => WITH_BRANCHES.has(rule.kind) || rule instanceof AjvKeywordRule),
)

const hasReference = anywhereIn((node) => ruleOf(node, 'ref') !== undefined)

/** Every cycle has a reference that leads to another. */
const mayRecur = anywhereIn((node) =>
  rulesOf(node).some((rule) => rule.kind === 'ref' && hasReference(rule.target)),
)

/**
 * Asks the interpreter first, if data that it passes would go through the steps unchanged. It is several times as fast,
 * and the steps are then planned only when some data needs them.
 */
export function withShortcut(subschema: Subschema, plan: (subschema: Subschema) => Step): Step {
  if (!leavesValidDataAlone(subschema)) return plan(subschema)
  const { node } = subschema
  // Deep data that fails at the bottom would be asked about again at every level, so a long evaluation stops asking.
  const isAlwaysAsked = !mayRecur(node)
  let step: Step | undefined
  return (instance, evaluation) => {
    const isAsked = evaluation.isParsed && (isAlwaysAsked || evaluation.walk.isCarefree)
    if (
      isAsked &&
      passesAsItIs(node, instance.value, evaluation.walkFor(instance), evaluation.depthLeftAt(instance))
    )
      return true
    step ??= plan(subschema)
    return step(instance, evaluation)
  }
}

/** Whether a subschema's step starts with the shortcut, however long the evaluation is. */
export function alwaysTakesShortcut(subschema: Subschema): boolean {
  return leavesValidDataAlone(subschema) && !mayRecur(subschema.node)
}

/**
 * The interpreter has its own order, so an application's format may meet a value that Ajv's order keeps from it. What it
 * throws then is no answer. If the steps come to the same value, it is thrown again there.
 */
export function passesAsItIs(node: SchemaNode, value: unknown, walk: Walk, depth: number): boolean {
  try {
    return accepts(node, value, walk, depth)
  } catch (error) {
    const thrown = asLimitError(error)
    if (thrown instanceof LimitError) throw thrown
    return false
  }
}

function leavesValidDataAlone({ node, mode, configuration }: Subschema): boolean {
  if (mode.isHeaders || configuration.removeAdditional === 'all') return false
  return !mayChangeValidData(node) && !(configuration.useDefaults && hasDefaults(node))
}

/** A test of whether something is true of a node or of any that it leads to. It looks at each node once. */
function anywhereIn(isTrueOf: (node: SchemaNode) => boolean): (node: SchemaNode) => boolean {
  const known = new WeakMap<SchemaNode, boolean>()
  return (start) => {
    if (!known.has(start)) {
      const fresh = reachable([start], (node) => known.has(node))
      const found = leadingTo(
        fresh,
        (node) => isTrueOf(node) || successors(node).some((next) => known.get(next)),
      )
      for (const node of fresh) known.set(node, found.has(node))
    }
    return known.get(start) === true
  }
}
