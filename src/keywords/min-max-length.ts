import type { ReadKeyword } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { countCodePoints } from '../json/code-points.js'
import { Type } from '../json/types.js'

export class LengthRule implements Rule<string> {
  readonly kind = 'length'
  readonly types = Type.string

  constructor(
    readonly keyword: 'minLength' | 'maxLength',
    readonly limit: number,
  ) {}

  plan(): Check<string> {
    return this.keyword === 'minLength'
      ? new LengthCheck(this.limit, Infinity)
      : new LengthCheck(0, this.limit)
  }

  report(text: string, visit: Visit): void {
    const actual = countCodePoints(text)
    const { keyword, limit } = this
    if (keyword === 'minLength' ? actual < limit : actual > limit) visit.fail(keyword, { limit, actual })
  }
}

class LengthCheck implements Check<string> {
  constructor(
    private readonly min: number,
    private readonly max: number,
  ) {}

  fuse(other: Check): Check | undefined {
    if (!(other instanceof LengthCheck)) return undefined
    return new LengthCheck(Math.max(this.min, other.min), Math.min(this.max, other.max))
  }

  holds(text: string, walk: Walk): boolean {
    // A code point takes one or two UTF-16 units, so `length` alone settles all but the close calls.
    if (text.length >= 2 * this.min - 1 && text.length <= this.max) return true
    walk.read(text)
    const length = countCodePoints(text)
    return length >= this.min && length <= this.max
  }
}

export function readLength(keyword: LengthRule['keyword']): ReadKeyword<LengthRule> {
  return ({ schema }) => new LengthRule(keyword, Number(schema[keyword]))
}
