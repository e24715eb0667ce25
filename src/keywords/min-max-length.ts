import type { ReadKeyword } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../interpret/visit.js'
import type { Walk } from '../interpret/walk.js'
import { countCodePoints } from '../json/code-points.js'
import { Type } from '../json/types.js'

export class LengthRule extends Assertion<string> {
  readonly kind = 'length'
  readonly types = Type.string

  constructor(
    readonly keyword: 'minLength' | 'maxLength',
    readonly limit: number,
  ) {
    super()
  }

  holds(text: string, walk: Walk): boolean {
    // A code point takes one or two UTF-16 units, so `length` alone settles all but the close calls.
    if (this.keyword === 'minLength' ? text.length >= 2 * this.limit - 1 : text.length <= this.limit)
      return true
    walk.read(text)
    return this.allows(countCodePoints(text))
  }

  report(text: string, visit: Visit): void {
    const actual = countCodePoints(text)
    if (!this.allows(actual)) visit.fail(this.keyword, { limit: this.limit, actual })
  }

  private allows(length: number): boolean {
    return this.keyword === 'minLength' ? length >= this.limit : length <= this.limit
  }
}

export function readLength(keyword: LengthRule['keyword']): ReadKeyword {
  return ({ schema }) => new LengthRule(keyword, Number(schema[keyword]))
}
