import type { RuleOf } from '../analysis/rules.js'
import type { SchemaNode } from '../graph/node.js'
import { findDuplicate } from '../json/duplicates.js'
import { Type } from '../json/types.js'
import { isFalse } from '../keywords/false.js'
import { ItemsRule } from '../keywords/items.js'
import { TypeRule } from '../keywords/type.js'
import { complaints } from '../output/ajv-error.js'
import { defaultTurns } from './objects.js'
import { isEmpty, type Place, type Turn } from './place.js'
import type { Run, Slot, Step } from './run.js'

/** A step for arrays. The planner runs it on nothing else. */
function onArray(step: (items: readonly unknown[], slot: Slot, run: Run) => boolean): Step {
  return (slot, run) => step(slot.value as unknown[], slot, run)
}

export function itemsTurns({ prefix, rest, restKeyword }: RuleOf<'items'>, place: Place): Turn[] {
  const tuple = prefix.map((node, index): Turn => {
    const step = place.plan(node, restKeyword === 'items' ? 'prefixItems' : 'items', index)
    const check = onArray(
      (items, slot, run) => index >= items.length || step(run.enter(slot, items, index, items[index]), run),
    )
    return ['items', check]
  })
  const turns = [...defaultTurns(prefix.entries(), 'itemDefaults', place), ...tuple]
  if (!rest || isEmpty(rest)) return turns

  const start = prefix.length
  if (start > 0 && isFalse(rest)) {
    const complain = () => complaints.size(restKeyword, start, 'items')
    return [
      ...turns,
      [restKeyword, onArray((items, slot, run) => items.length <= start || place.fail(slot, run, complain))],
    ]
  }
  const step = place.plan(rest, restKeyword)
  const check = onArray((items, slot, run) =>
    place.every(
      items.keys(),
      (index) => index < start || step(run.enter(slot, items, index, items[index]), run),
    ),
  )
  return [...turns, [restKeyword, check]]
}

export function containsTurn({ node, min = 1, max }: RuleOf<'contains'>, place: Place): Turn {
  const { isTentative, allErrors } = place.manner
  const step = place.with({ isTentative: true }).plan(node, 'contains')
  const enough = max === undefined ? min : max + 1
  const check = onArray((items, slot, run) => {
    const before = run.faults.length
    let count = 0
    for (let index = 0; index < items.length && count < enough; index++) {
      if (step(run.enter(slot, items, index, items[index]), run)) count++
    }
    const passes = count >= min && count <= (max ?? count)
    if (passes || !(isTentative || allErrors)) run.faults.length = before
    return passes || place.fail(slot, run, () => complaints.contains(min, max))
  })
  return ['contains', check]
}

export function uniqueItemsTurn(node: SchemaNode, place: Place): Turn {
  // Where the items are scalars by their type, Ajv searches from the end, and names the two the other way round.
  const { prefix, rest } = node.rule(ItemsRule) ?? {}
  const types = prefix?.length === 0 ? rest?.rule(TypeRule)?.allowed : undefined
  const isBackwards = types !== undefined && !(types & (Type.array | Type.object))
  const check = onArray((items, slot, run) => {
    const last = items.length - 1
    const depth = run.limits.maxDepth - slot.depth - 1
    const pair = last > 0 && findDuplicate(isBackwards ? [...items].reverse() : items, depth, run.walk)
    if (!pair) return true
    const [j, i] = isBackwards ? [last - pair[0], last - pair[1]] : pair
    return place.fail(slot, run, () => complaints.duplicates(i, j))
  })
  return ['uniqueItems', check]
}
