import type { SchemaNode } from '../graph/node.js'
import { everyCheck, planFor } from '../graph/plan.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { Type } from '../json/types.js'

export class AllOfRule implements Rule {
  readonly kind = 'allOf'
  readonly types = Type.any

  constructor(readonly branches: readonly SchemaNode[]) {}

  inPlace(): readonly SchemaNode[] {
    return this.branches
  }

  plan(type: number): Check {
    return everyCheck(this.branches.map((branch) => planFor(branch, type)))
  }

  report(_value: unknown, visit: Visit): void {
    for (const branch of this.branches) visit.apply(branch)
  }
}

export function readAllOf(reader: SchemaReader): AllOfRule {
  return new AllOfRule(reader.list('allOf'))
}
