import type { SchemaNode } from '../graph/node.js'
import { ALWAYS, NEVER, planFor } from '../graph/plan.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { copyJson } from '../json/copy.js'
import { Type } from '../json/types.js'
import { choose } from './if-then-else.js'

export class NotRule implements Rule {
  readonly kind = 'not'
  readonly types = Type.any
  private shown: unknown = undefined

  constructor(readonly node: SchemaNode) {}

  inPlace(): readonly SchemaNode[] {
    return [this.node]
  }

  applied(): readonly SchemaNode[] {
    return []
  }

  plan(type: number): Check {
    return choose(planFor(this.node, type), NEVER, ALWAYS)
  }

  report(_value: unknown, visit: Visit): void {
    if (!visit.passes(this.node)) return
    this.shown ??= copyJson(this.node.site.schema)
    visit.fail('not', { schema: this.shown })
  }
}

export function readNot(reader: SchemaReader): NotRule {
  return new NotRule(reader.subschema('not'))
}
