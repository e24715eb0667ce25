import type { SchemaNode } from '../../core/graph/node.js'
import { findDuplicate } from '../../core/json/duplicates.js'
import { Type } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import { ItemsRule } from '../../core/keywords/items.js'
import { TypeRule } from '../../core/keywords/type.js'
import type { RuleOf } from '../../core/shape/rules.js'
import { complaints } from '../../tools/output/ajv-error.js'
import { defaultTurns } from './objects.js'
import { isEmpty, type Place, type Turn } from './place.js'
import type { Step } from './run.js'

type ArrayStep = Step<readonly unknown[]>

export function itemsTurns({ prefix, rest, restKeyword }: RuleOf<'items'>, place: Place): Turn[] {
  const tuple = prefix.map((node, index): Turn => {
    const step = place.plan(node, restKeyword === 'items' ? 'prefixItems' : 'items', index)
    return ['items', eachItem(index, index + 1, step, place)]
  })
  const turns = [...defaultTurns(prefix.entries(), 'itemDefaults', place), ...tuple]
  if (!rest || isEmpty(rest)) return turns

  const start = prefix.length
  const complain = () => complaints.size(restKeyword, start, 'items')
  const check: ArrayStep =
    start > 0 && isFalse(rest)
      ? (slot, run) => slot.value.length <= start || place.fail(slot, run, complain)
      : eachItem(start, Infinity, place.plan(rest, restKeyword), place)
  return [...turns, [restKeyword, check]]
}

function eachItem(start: number, end: number, step: Step, place: Place): ArrayStep {
  return (slot, run) => {
    const items = slot.value
    let passes = true
    for (let index = start; index < end && index < items.length; index++) {
      if (step(run.enter(slot, items, index, items[index]), run)) continue
      if (!place.manner.allErrors) return false
      passes = false
    }
    return passes
  }
}

export function containsTurn({ node, min = 1, max }: RuleOf<'contains'>, place: Place): Turn {
  const { isTentative, allErrors } = place.manner
  const step = place.with({ isTentative: true }).plan(node, 'contains')
  const enough = max === undefined ? min : max + 1
  const check: ArrayStep = (slot, run) => {
    const items = slot.value
    const before = run.faults.length
    let count = 0
    for (let index = 0; index < items.length && count < enough; index++) {
      if (step(run.enter(slot, items, index, items[index]), run)) count++
    }
    const passes = count >= min && count <= (max ?? count)
    if (passes || !(isTentative || allErrors)) run.rewind(before)
    return passes || place.fail(slot, run, () => complaints.contains(min, max))
  }
  return ['contains', check]
}

export function uniqueItemsTurn(node: SchemaNode, place: Place): Turn {
  // Where the items are scalars by their type, Ajv searches from the end, and names the two the other way round.
  const { prefix, rest } = node.rule(ItemsRule) ?? {}
  const types = prefix?.length === 0 ? rest?.rule(TypeRule)?.allowed : undefined
  const isBackwards = types !== undefined && !(types & (Type.array | Type.object))
  const check: ArrayStep = (slot, run) => {
    const items = slot.value
    const last = items.length - 1
    const depth = run.limits.maxDepth - slot.depth - 1
    // The data may have changed since the walk last hashed it.
    run.walk.reset()
    const pair = last > 0 && findDuplicate(isBackwards ? [...items].reverse() : items, depth, run.walk)
    if (!pair) return true
    const [j, i] = isBackwards ? [last - pair[0], last - pair[1]] : pair
    return place.fail(slot, run, () => complaints.duplicates(i, j))
  }
  return ['uniqueItems', check]
}
