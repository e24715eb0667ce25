import { StringCheck } from '../checks/string-check.js'
import { applyChecker, type FormatChecker } from '../formats/checker.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'

type Formatted = string | number | bigint

export class FormatRule extends Assertion<Formatted> {
  readonly kind = 'format'
  readonly types: number

  /** @param name The schema's `format`, or its location if a checker was given for a schema without one. */
  constructor(
    readonly name: string,
    readonly checker: Exclude<FormatChecker, false>,
  ) {
    super()
    this.types = 'validate' in checker ? Type.string | Type.number : Type.string
  }

  override plan(type: number): Check<Formatted> {
    return type === Type.string ? new StringCheck({ format: this }) : this
  }

  holds(value: Formatted, walk: Walk): boolean {
    if (typeof value === 'string') walk.read(value)
    return applyChecker(this.checker, value, this.name) === true
  }

  report(value: Formatted, visit: Visit): void {
    const outcome = applyChecker(this.checker, value, this.name)
    if (outcome === true) return
    visit.fail(
      'format',
      typeof outcome === 'string' ? { format: this.name, reason: outcome } : { format: this.name },
    )
  }
}

export function readFormat(reader: SchemaReader): FormatRule | undefined {
  const { format } = reader.schema
  const name = reader.has('format') && typeof format === 'string' ? format : undefined
  const checker = reader.format(name)
  return checker ? new FormatRule(name ?? reader.node.site.uri, checker) : undefined
}
