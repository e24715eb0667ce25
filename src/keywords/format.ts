import { StringCheck } from '../checks/string-check.js'
import { applyChecker, type FormatChecker } from '../formats/checker.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'

export class FormatRule extends Assertion<string> {
  readonly kind = 'format'
  readonly types = Type.string

  /** @param name The schema's `format`, or its location if a checker was given for a schema without one. */
  constructor(
    readonly name: string,
    readonly checker: Exclude<FormatChecker, false>,
  ) {
    super()
  }

  override plan(): Check<string> {
    return new StringCheck({ format: this })
  }

  holds(text: string, walk: Walk): boolean {
    walk.read(text)
    return applyChecker(this.checker, text, this.name) === true
  }

  report(text: string, visit: Visit): void {
    const outcome = applyChecker(this.checker, text, this.name)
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
