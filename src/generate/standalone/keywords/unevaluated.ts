import { isFalse } from '../../../core/keywords/false.js'
import type { UnevaluatedItemsRule, UnevaluatedPropertiesRule } from '../../../core/keywords/unevaluated.js'
import { shapeOf } from '../../../core/shape/shape.js'
import { any, compare, holds, not } from '../code/condition.js'
import { byKey, eachMember } from '../code/member-loop.js'
import { block, demand, type Lines, when } from '../code/statements.js'
import { type Asker, contributors, evaluates, evaluatorOf } from './evaluators.js'
import type { CodeScope, Keyword } from './keyword.js'
import { eachKey } from './objects.js'
import { child, descend, failure, matches } from './phrases.js'

const IS_EVALUATED = holds('isEvaluated(key, evaluators)')

/** `unevaluatedProperties`. */
export const unevaluatedProperties: Keyword<UnevaluatedPropertiesRule> = {
  check({ kind, owner, node }, scope) {
    const shape = shapeOf(owner)
    const { declared, patterns } = shape.object
    const leavesNone =
      shape.rules('properties').some(({ additional }) => additional) ||
      shape.rules('unevaluatedProperties').some((rule) => rule.owner !== owner)
    const passes = leavesNone || scope.passes(node, child('member'))
    const isMatch = any(patterns.map(({ source }) => matches(scope, source, 'key')))
    if (passes === true || isMatch === true) return true

    const unlessDeclared = (body: Lines): Lines =>
      eachMember(
        byKey(
          [...declared].map((name) => [name, []]),
          body,
        ),
      )
    const always = new Set(shape.parts)
    const isStatic = [...contributors(owner, kind)].every(
      (each) => always.has(each) || !evaluates(each, kind),
    )
    if (isStatic) return unlessDeclared(demand(any([isMatch, passes])))
    // Which branches the object takes matters only for a name that is not declared on every route.
    return [
      'let evaluators: Evaluator[] | undefined',
      ...unlessDeclared([
        ...when(isMatch, ['continue']),
        `evaluators ??= evaluatorsOf(${startOf(scope, kind)})`,
        ...demand(any([IS_EVALUATED, passes])),
      ]),
    ]
  },

  explain({ kind, node }, scope) {
    const report = isFalse(node)
      ? [`yield fail(here, '${kind}', { property: key, ...namesKnownTo(evaluators) })`]
      : descend(scope, node, 'here')
    if (report.length === 0) return []
    return [
      `const evaluators = evaluatorsOf(${startOf(scope, kind)})`,
      ...eachKey(when(not(IS_EVALUATED), report)),
    ]
  },
}

/** `unevaluatedItems`. */
export const unevaluatedItems: Keyword<UnevaluatedItemsRule> = {
  check({ kind, node }, scope) {
    const passes = scope.passes(node, child('item'))
    if (typeof passes === 'boolean')
      return passes || compare(`unevaluatedIndexes(${startOf(scope, kind)}).length`, '<', 1)
    return eachUnevaluated(scope, ['const item = value[index]', ...demand(passes)])
  },

  explain({ kind, node }, scope) {
    const place = 'childOf(at, index, value[index])'
    return eachUnevaluated(
      scope,
      isFalse(node) ? failure(kind, { index: 'index' }, { place }) : descend(scope, node, place),
    )
  },
}

function eachUnevaluated(scope: CodeScope, body: Lines): Lines {
  return block(`for (const index of unevaluatedIndexes(${startOf(scope, 'unevaluatedItems')}))`, body)
}

/** The arguments with which a search for evaluators starts. */
function startOf(scope: CodeScope, asker: Asker): string {
  return `${evaluatorOf(scope, asker)}, value${scope.needsDepth(scope.node) ? `, ${scope.depth(0)}` : ''}`
}
