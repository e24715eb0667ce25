import type { SchemaNode } from '../graph/node.js'
import { everyCheck, NEVER, planFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'
import { ContainerCheck } from './container-check.js'
import { RangeCheck } from './range-check.js'

/** No array that fits in memory is longer, and engines keep an integer of this size unboxed, as they do not `Infinity`. */
const LONGEST = 2 ** 30 - 1

/** The fast path of `minItems`, `maxItems`, and `items` with one schema for every item. */
export class ArrayCheck extends ContainerCheck<readonly unknown[]> {
  /** Numbers that are certain to pass `items`, where that is meant for numbers. */
  private range: RangeCheck | null | undefined = undefined
  /** The check of `items`, where that is meant for arrays, which may be of numbers: coordinates, or the rows of a matrix. */
  rows: ArrayCheck | undefined = undefined

  constructor(
    readonly items: SchemaNode | undefined,
    readonly fewest = 0,
    readonly most = LONGEST,
  ) {
    super()
  }

  fuse(other: Check): Check | undefined {
    if (!(other instanceof ArrayCheck) || (this.items && other.items)) return undefined
    const { items = other.items, fewest, most } = this
    return new ArrayCheck(items, Math.max(fewest, other.fewest), Math.min(most, other.most))
  }

  holdsInGeneral(array: readonly unknown[], walk: Walk, depth: number): boolean {
    const { items } = this
    if (array.length < this.fewest || array.length > this.most) return false
    if (items === undefined) return true
    if (--this.countdown < 0) this.offer(array, walk)
    walk.steps += array.length
    // This waits for first use, because `items` may lead back to the node that the check is being planned for.
    if (this.range === undefined) {
      const rows = planFor(items, Type.array)
      if (rows instanceof ArrayCheck) this.rows = rows
      this.range = rangeOf(items)
    }
    // The two short cuts only ever say yes. Whatever they are unsure of takes the long way.
    if (this.range?.spans(array) || (depth > 1 && this.rows?.spansEach(array, walk))) return true
    for (let index = 0; index < array.length; index++) {
      if (!accepts(items, array[index], walk, depth - 1)) return false
    }
    return true
  }

  private spansEach(rows: readonly unknown[], walk: Walk): boolean {
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]
      if (!Array.isArray(row) || row.length < this.fewest || row.length > this.most) return false
      walk.steps += row.length
      if (!this.range?.spans(row)) return false
    }
    return true
  }
}

function rangeOf(node: SchemaNode): RangeCheck | null {
  if (planFor(node, Type.string) !== NEVER) return null
  const both = everyCheck([new RangeCheck(), planFor(node, Type.fraction), planFor(node, Type.integer)])
  return both instanceof RangeCheck ? both : null
}
