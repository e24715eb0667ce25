import type { SchemaReader } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { isMultipleOf } from '../json/decimal.js'
import { Type } from '../json/types.js'

export class MultipleOfRule extends Assertion<number | bigint> {
  readonly kind = 'multipleOf'
  readonly types = Type.number

  constructor(readonly divisor: number | bigint) {
    super()
  }

  holds(value: number | bigint): boolean {
    return isMultipleOf(value, this.divisor)
  }

  report(value: number | bigint, visit: Visit): void {
    if (!this.holds(value)) visit.fail('multipleOf', { divisor: this.divisor })
  }
}

export function readMultipleOf(reader: SchemaReader): MultipleOfRule {
  return new MultipleOfRule(reader.number('multipleOf'))
}
