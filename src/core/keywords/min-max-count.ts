import { ArrayCheck } from '../checks/array-check.js'
import type { ReadKeyword } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { countKeys } from '../json/properties.js'
import { isObject, type JsonObject, Type } from '../json/types.js'

export type CountKeyword = 'minItems' | 'maxItems' | 'minProperties' | 'maxProperties'

type Container = readonly unknown[] | JsonObject

/** `minItems`, `maxItems`, `minProperties` and `maxProperties`. */
export class CountRule extends Assertion<Container> {
  readonly kind = 'count'
  readonly types: number
  readonly isMinimum: boolean

  constructor(
    readonly keyword: CountKeyword,
    readonly limit: number,
  ) {
    super()
    this.types = keyword.endsWith('Items') ? Type.array : Type.object
    this.isMinimum = keyword.startsWith('min')
  }

  override plan(type: number): Check<Container> {
    if (type === Type.object) return this
    return this.isMinimum ? new ArrayCheck(undefined, this.limit) : new ArrayCheck(undefined, 0, this.limit)
  }

  holds(container: Container, walk: Walk): boolean {
    return this.allows(countMembers(container, walk))
  }

  report(container: Container, visit: Visit): void {
    const actual = countMembers(container, visit.explanation.walk)
    if (!this.allows(actual)) visit.fail(this.keyword, { limit: this.limit, actual })
  }

  private allows(count: number): boolean {
    return this.isMinimum ? count >= this.limit : count <= this.limit
  }
}

function countMembers(container: Container, walk: Walk): number {
  if (!isObject(container)) return container.length
  const count = countKeys(container)
  walk.steps += count
  return count
}

export function readCount(keyword: CountKeyword): ReadKeyword<CountRule> {
  return ({ schema }) => new CountRule(keyword, Number(schema[keyword]))
}
