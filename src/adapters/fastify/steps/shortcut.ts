import { LimitError } from '../../../core/errors/limit-error.js'
import type { SchemaNode } from '../../../core/graph/node.js'
import { leadingTo, reachable, successors } from '../../../core/graph/reach.js'
import { accepts } from '../../../core/graph/verdict.js'
import { asLimitError, type Walk } from '../../../core/graph/walk.js'
import { childAt } from '../../../core/json/pointer.js'
import { type AnyRule, ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { AjvKeywordRule } from '../ajv-keywords.js'
import type { Configuration } from '../options.js'
import type { Step } from './evaluation.js'
import { isHarmless } from './harmless-unions.js'
import type { Subschema } from './subschema.js'

/** The rules with a subschema that valid data may fail, as it may a union's branch, and be converted or trimmed by. */
const CONDITIONS: ReadonlySet<AnyRule['kind']> = new Set(['not', 'if', 'contains', 'propertyNames'])

/** The most values in a row that go straight to the steps, because those before them needed the steps. */
const LONGEST_PAUSE = 64

/** Whether a schema has a default anywhere below its top. */
export const hasDefaults = anywhereIn((node) =>
  successors(node).some(({ site }) => childAt(site.schema, 'default') !== undefined),
)

const hasReference = anywhereIn((node) => ruleOf(node, 'ref') !== undefined)

/** Whether a schema may be recursive. It cannot be unless one of its references leads to another. */
const mayRecur = anywhereIn((node) =>
  rulesOf(node).some((rule) => rule.kind === 'ref' && hasReference(rule.target)),
)

/**
 * Where data that the interpreter passes would go through the steps unchanged, the interpreter is asked first. It is
 * several times as fast, and the steps are then planned only when some data needs them.
 */
export class Shortcuts {
  private readonly mayChangeValidData: (node: SchemaNode) => boolean

  constructor(private readonly configuration: Configuration) {
    const mayChange = (rule: AnyRule, node: SchemaNode): boolean =>
      rule.kind === 'union'
        ? !isHarmless(rule, node, configuration)
        : CONDITIONS.has(rule.kind) || rule instanceof AjvKeywordRule
    this.mayChangeValidData = anywhereIn((node) => rulesOf(node).some((rule) => mayChange(rule, node)))
  }

  /** Whether a subschema has a shortcut that may be taken however long the evaluation is. */
  isAlwaysOpen(subschema: Subschema): boolean {
    return this.exists(subschema) && !mayRecur(subschema.node)
  }

  /** The step of a subschema, behind its shortcut if it has one. */
  before(subschema: Subschema, plan: (subschema: Subschema) => Step): Step {
    if (!this.exists(subschema)) return plan(subschema)
    const { node } = subschema
    // Deep data that fails at the bottom would be asked about again at every level, so a long evaluation stops asking.
    const isAlwaysOpen = !mayRecur(node)
    let step: Step | undefined
    // Some data nearly always needs the steps, as the number in a path does. Each miss in a row lengthens a pause.
    let misses = 0
    let pause = 0
    return (instance, evaluation) => {
      if (pause > 0) pause--
      else if (evaluation.isParsed && (isAlwaysOpen || evaluation.walk.isCarefree)) {
        if (
          passesAsItIs(node, instance.value, evaluation.walkFor(instance), evaluation.depthLeftAt(instance))
        ) {
          misses = 0
          return true
        }
        pause = misses
        misses = Math.min(misses + 1, LONGEST_PAUSE)
      }
      step ??= plan(subschema)
      return step(instance, evaluation)
    }
  }

  private exists({ node, mode }: Subschema): boolean {
    const { removeAdditional, useDefaults } = this.configuration
    if (mode.isHeaders || removeAdditional === 'all') return false
    return !this.mayChangeValidData(node) && !(useDefaults && hasDefaults(node))
  }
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
