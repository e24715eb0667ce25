import type { SchemaNode } from '../graph/node.js'
import { planFor } from '../graph/plan.js'
import type { ReadKeyword, ReferenceKeyword } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { Type } from '../json/types.js'

/** `$ref`, `$dynamicRef` and `$recursiveRef`. All three have a fixed target once they are linked. */
export class RefRule implements Rule {
  readonly kind = 'ref'
  readonly types = Type.any

  /** @param reference The keyword's value, as written. */
  constructor(
    readonly keyword: ReferenceKeyword,
    readonly reference: string,
    readonly target: SchemaNode,
  ) {}

  inPlace(): readonly SchemaNode[] {
    return [this.target]
  }

  plan(type: number): Check {
    return planFor(this.target, type)
  }

  report(_value: unknown, visit: Visit): void {
    visit.follow(this.target, this.keyword, this.reference)
  }
}

export function readReference(keyword: ReferenceKeyword): ReadKeyword<RefRule> {
  return (reader) => new RefRule(keyword, String(reader.schema[keyword]), reader.reference(keyword))
}
