import type { SchemaNode } from '../graph/node.js'
import type { ReadKeyword } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { copyJson } from '../json/copy.js'
import { Type } from '../json/types.js'

/** `contains`, with `minContains` and `maxContains`. */
export class ContainsRule extends Assertion<readonly unknown[]> {
  readonly kind = 'contains'
  readonly types = Type.array
  private shown: unknown = undefined

  /** @param evaluates Whether matching items count as evaluated, as they do from 2020-12 on. */
  constructor(
    readonly node: SchemaNode,
    readonly min: number | undefined,
    readonly max: number | undefined,
    readonly evaluates: boolean,
  ) {
    super()
  }

  children(): readonly SchemaNode[] {
    return [this.node]
  }

  holds(items: readonly unknown[], walk: Walk, depth: number): boolean {
    const { min = 1, max } = this
    // Counting on past the last number that matters cannot change the verdict.
    const count = this.count(items, max === undefined ? min : max + 1, walk, depth)
    return count >= min && (max === undefined || count <= max)
  }

  report(items: readonly unknown[], visit: Visit): void {
    const { min, max } = this
    const actual = this.count(items, items.length, visit.explanation.walk, visit.depth)
    this.shown ??= copyJson(this.node.site.schema)
    const schema = this.shown
    if (min === undefined && actual === 0) visit.fail('contains', { schema })
    if (min !== undefined && actual < min) visit.fail('minContains', { limit: min, actual, schema })
    if (max !== undefined && actual > max) visit.fail('maxContains', { limit: max, actual, schema })
  }

  private count(items: readonly unknown[], enough: number, walk: Walk, depth: number): number {
    walk.steps += items.length
    let count = 0
    for (let index = 0; index < items.length && count < enough; index++) {
      if (accepts(this.node, items[index], walk, depth - 1)) count++
    }
    return count
  }
}

export function readContains({ evaluates }: { evaluates: boolean }): ReadKeyword<ContainsRule> {
  return (reader) => {
    const [min, max] = ['minContains', 'maxContains'].map((keyword) =>
      reader.has(keyword) ? Number(reader.schema[keyword]) : undefined,
    )
    return new ContainsRule(reader.subschema('contains'), min, max, evaluates)
  }
}
