import { ArrayCheck } from '../checks/array-check.js'
import type { SchemaNode } from '../graph/node.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'
import { isFalse } from './false.js'

/** `prefixItems` and `items`, or in older drafts `items` and `additionalItems`. */
export class ItemsRule extends Assertion<readonly unknown[]> {
  readonly kind = 'items'
  readonly types = Type.array

  /**
   * @param prefix The schemas of the first items, one each.
   * @param rest The schema of the items after those.
   */
  constructor(
    readonly prefix: readonly SchemaNode[],
    readonly rest: SchemaNode | undefined,
    readonly restKeyword: 'items' | 'additionalItems',
  ) {
    super()
  }

  schemaFor(index: number): SchemaNode | undefined {
    return index < this.prefix.length ? this.prefix[index] : this.rest
  }

  children(): readonly SchemaNode[] {
    return this.rest ? [...this.prefix, this.rest] : this.prefix
  }

  override plan(): Check<readonly unknown[]> {
    return this.prefix.length === 0 ? new ArrayCheck(this.rest) : this
  }

  holds(items: readonly unknown[], walk: Walk, depth: number): boolean {
    walk.steps += items.length
    for (let index = 0; index < items.length; index++) {
      const node = this.schemaFor(index)
      if (node === undefined) break
      if (!accepts(node, items[index], walk, depth - 1)) return false
    }
    return true
  }

  report(items: readonly unknown[], visit: Visit): void {
    for (let index = 0; index < items.length; index++) {
      const node = this.schemaFor(index)
      if (node === undefined || visit.isOver) return
      if (node === this.rest && isFalse(node)) {
        visit.fail(this.restKeyword, { limit: index, actual: items.length })
        return
      }
      visit.descend(node, index, items[index])
    }
  }
}

export function readItems(reader: SchemaReader): ItemsRule {
  return new ItemsRule(reader.list('prefixItems'), reader.optional('items'), 'items')
}

/** Before 2020-12, an array under `items` is the prefix, and only then does `additionalItems` count. */
export function readItemsAndAdditional(reader: SchemaReader): ItemsRule {
  return Array.isArray(reader.schema.items)
    ? new ItemsRule(reader.list('items'), reader.optional('additionalItems'), 'additionalItems')
    : new ItemsRule([], reader.subschema('items'), 'items')
}
