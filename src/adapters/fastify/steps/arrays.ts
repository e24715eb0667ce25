import { findDuplicate } from '../../../core/json/duplicates.js'
import { Type } from '../../../core/json/types.js'
import { isFalse } from '../../../core/keywords/false.js'
import { type RuleOf, ruleOf } from '../../../core/shape/rules.js'
import { complaints } from '../../../tools/output/ajv-error.js'
import type { Step } from './evaluation.js'
import { defaultsSteps } from './objects.js'
import { isEmpty, type KeywordStep, type Subschema } from './subschema.js'

type ArrayStep = Step<readonly unknown[]>

export function itemsSteps(
  { prefix, rest, restKeyword }: RuleOf<'items'>,
  subschema: Subschema,
): KeywordStep[] {
  const tupleKeyword = restKeyword === 'items' ? 'prefixItems' : 'items'
  const tuple = prefix.map((node, index) => ({
    keyword: 'items',
    step: eachItem(index, index + 1, subschema.at(node, tupleKeyword, index)),
  }))
  const steps = [...defaultsSteps(prefix.entries(), 'itemDefaults', subschema), ...tuple]
  if (!rest || isEmpty(rest)) return steps

  const start = prefix.length
  const complain = () => complaints.size(restKeyword, start, 'items')
  const isNoLonger: ArrayStep = (array, evaluation) =>
    array.value.length <= start || subschema.fail(array, evaluation, complain)
  const step =
    start > 0 && isFalse(rest) ? isNoLonger : eachItem(start, Infinity, subschema.at(rest, restKeyword))
  return [...steps, { keyword: restKeyword, step }]
}

function eachItem(start: number, end: number, ofItems: Subschema): ArrayStep {
  const step = ofItems.plan()
  return (array, evaluation) => {
    const items = array.value
    let passes = true
    for (let index = start; index < end && index < items.length; index++) {
      if (step(evaluation.enter(array, index, items[index]), evaluation)) continue
      if (!ofItems.mode.allErrors) return false
      passes = false
    }
    return passes
  }
}

export function containsStep({ node, min = 1, max }: RuleOf<'contains'>, subschema: Subschema): KeywordStep {
  const { isInBranch, allErrors } = subschema.mode
  const matches = subschema.with({ isInBranch: true }).at(node, 'contains').plan()
  const enough = max === undefined ? min : max + 1
  const step: ArrayStep = (array, evaluation) => {
    const items = array.value
    const before = evaluation.failures.length
    let count = 0
    for (let index = 0; index < items.length && count < enough; index++) {
      if (matches(evaluation.enter(array, index, items[index]), evaluation)) count++
    }
    const passes = count >= min && count <= (max ?? count)
    if (passes || !(isInBranch || allErrors)) evaluation.rewind(before)
    return passes || subschema.fail(array, evaluation, () => complaints.contains(min, max))
  }
  return { keyword: 'contains', step }
}

export function uniqueItemsStep(subschema: Subschema): KeywordStep {
  // Where the `type` under `items` names only scalars, Ajv searches from the end, and names the two the other way round.
  const { prefix, rest } = ruleOf(subschema.node, 'items') ?? {}
  const types = rest && prefix?.length === 0 ? ruleOf(rest, 'type')?.allowed : undefined
  const isBackwards = types !== undefined && !(types & (Type.array | Type.object))
  const step: ArrayStep = (array, evaluation) => {
    const last = array.value.length - 1
    if (last < 1) return true
    evaluation.steps += last
    const items = isBackwards ? [...array.value].reverse() : array.value
    const pair = findDuplicate(items, evaluation.depthLeftAt(array) - 1, evaluation.walkFor(array))
    if (!pair) return true
    const [j, i] = isBackwards ? [last - pair[0], last - pair[1]] : pair
    return subschema.fail(array, evaluation, () => complaints.duplicates(i, j))
  }
  return { keyword: 'uniqueItems', step }
}
