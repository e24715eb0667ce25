import { RangeCheck } from '../checks/range-check.js'
import type { ReadKeyword } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { Type } from '../json/types.js'

export type BoundKeyword = 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum'

export class BoundRule extends Assertion<number | bigint> {
  readonly kind = 'bound'
  readonly types = Type.number

  /** @param writtenAs The keyword that holds the limit. In draft 4 that is never an exclusive one. */
  constructor(
    readonly keyword: BoundKeyword,
    readonly limit: number | bigint,
    readonly writtenAs: BoundKeyword = keyword,
  ) {
    super()
  }

  override plan(): Check<number | bigint> {
    const { keyword, limit } = this
    if (typeof limit === 'bigint') return this
    const bounds: Partial<Record<BoundKeyword, number>> = { [keyword]: limit }
    return new RangeCheck(bounds.minimum, bounds.maximum, bounds.exclusiveMinimum, bounds.exclusiveMaximum)
  }

  holds(value: number | bigint): boolean {
    switch (this.keyword) {
      case 'minimum':
        return value >= this.limit
      case 'maximum':
        return value <= this.limit
      case 'exclusiveMinimum':
        return value > this.limit
      case 'exclusiveMaximum':
        return value < this.limit
    }
  }

  report(value: number | bigint, visit: Visit): void {
    if (!this.holds(value)) visit.fail(this.keyword, { limit: this.limit }, `/${this.writtenAs}`)
  }
}

export function readBound(keyword: BoundKeyword): ReadKeyword<BoundRule> {
  return (reader) => new BoundRule(keyword, reader.number(keyword))
}

/** In draft 4, `exclusiveMinimum` and `exclusiveMaximum` are flags on the bound beside them. */
export function readFlaggedBound(keyword: BoundKeyword, flag: BoundKeyword): ReadKeyword<BoundRule> {
  return (reader) => new BoundRule(reader.schema[flag] ? flag : keyword, reader.number(keyword), keyword)
}
