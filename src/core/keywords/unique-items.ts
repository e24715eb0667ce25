import type { SchemaReader } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { findDuplicate } from '../json/duplicates.js'
import { Type } from '../json/types.js'

export class UniqueItemsRule extends Assertion<readonly unknown[]> {
  readonly kind = 'uniqueItems'
  readonly types = Type.array

  holds(items: readonly unknown[], walk: Walk, depth: number): boolean {
    walk.steps += items.length
    return items.length < 2 || findDuplicate(items, depth - 1, walk) === undefined
  }

  report(items: readonly unknown[], visit: Visit): void {
    const duplicates = findDuplicate(items, visit.depth - 1, visit.explanation.walk)
    if (duplicates) visit.fail('uniqueItems', { duplicates })
  }
}

export function readUniqueItems({ schema }: SchemaReader): UniqueItemsRule | undefined {
  return schema.uniqueItems ? new UniqueItemsRule() : undefined
}
