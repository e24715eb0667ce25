import type { SchemaNode } from '../graph/node.js'
import { ALWAYS, NEVER, planFor } from '../graph/plan.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'

export class ConditionalRule implements Rule {
  readonly kind = 'if'
  readonly types = Type.any

  constructor(
    readonly condition: SchemaNode,
    readonly whenTrue: SchemaNode | undefined,
    readonly whenFalse: SchemaNode | undefined,
  ) {}

  inPlace(): readonly SchemaNode[] {
    return [this.condition, this.whenTrue, this.whenFalse].filter((node) => node !== undefined)
  }

  applied(value: unknown, walk: Walk, depth: number): readonly SchemaNode[] {
    const taken = accepts(this.condition, value, walk, depth)
      ? [this.condition, this.whenTrue]
      : [this.whenFalse]
    return taken.filter((node) => node !== undefined)
  }

  plan(type: number): Check {
    const plan = (node: SchemaNode | undefined): Check => (node ? planFor(node, type) : ALWAYS)
    return choose(plan(this.condition), plan(this.whenTrue), plan(this.whenFalse))
  }

  report(_value: unknown, visit: Visit): void {
    const taken = visit.passes(this.condition) ? this.whenTrue : this.whenFalse
    if (taken) visit.apply(taken)
  }
}

/** A check that takes one of two ways, unless the way is already known. */
export function choose(condition: Check, whenTrue: Check, whenFalse: Check): Check {
  if (condition === ALWAYS || whenTrue === whenFalse) return whenTrue
  return condition === NEVER ? whenFalse : new ConditionalCheck(condition, whenTrue, whenFalse)
}

export class ConditionalCheck implements Check {
  constructor(
    readonly condition: Check,
    readonly whenTrue: Check,
    readonly whenFalse: Check,
  ) {}

  holds(value: unknown, walk: Walk, depth: number): boolean {
    const taken = walk.run(this.condition, value, depth) ? this.whenTrue : this.whenFalse
    return taken === ALWAYS || walk.run(taken, value, depth)
  }
}

export function readIf(reader: SchemaReader): ConditionalRule {
  return new ConditionalRule(reader.subschema('if'), reader.optional('then'), reader.optional('else'))
}
