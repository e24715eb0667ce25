import { StringCheck } from '../checks/string-check.js'
import type { ReadKeyword } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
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
    return new StringCheck(this.keyword === 'minLength' ? { min: this.limit } : { max: this.limit })
  }

  report(text: string, visit: Visit): void {
    const actual = countCodePoints(text)
    const { keyword, limit } = this
    if (keyword === 'minLength' ? actual < limit : actual > limit) visit.fail(keyword, { limit, actual })
  }
}

export function readLength(keyword: LengthRule['keyword']): ReadKeyword<LengthRule> {
  return ({ schema }) => new LengthRule(keyword, Number(schema[keyword]))
}
