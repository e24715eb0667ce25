import type { SchemaNode } from '../graph/node.js'
import { NEVER } from '../graph/plan.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { Type } from '../json/types.js'

/** The schema `false`. */
export class FalseRule implements Rule {
  readonly kind = 'false'
  readonly types = Type.any

  /** @param withheld Set where it stands in for a `readOnly` property of a request, or the like in a response. */
  constructor(readonly withheld?: 'readOnly' | 'writeOnly') {}

  plan(): Check {
    return NEVER
  }

  report(_value: unknown, visit: Visit): void {
    visit.fail('false', {}, '')
  }
}

/** Whether a node is the schema `false`, which keywords such as `additionalProperties` report as their own. */
export function isFalse(node: SchemaNode): boolean {
  return node.site.schema === false
}
