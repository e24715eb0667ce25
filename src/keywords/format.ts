import type { FormatChecker } from '../formats/checker.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../interpret/visit.js'
import type { Walk } from '../interpret/walk.js'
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

  holds(text: string, walk: Walk): boolean {
    walk.read(text)
    return this.check(text) === true
  }

  report(text: string, visit: Visit): void {
    const outcome = this.check(text)
    if (outcome === true) return
    visit.fail(
      'format',
      typeof outcome === 'string' ? { format: this.name, reason: outcome } : { format: this.name },
    )
  }

  private check(text: string): boolean | string {
    const { checker } = this
    // `search` ignores `lastIndex`, which a `g` flag would carry from one string to the next.
    return typeof checker === 'function' ? checker(text, this.name) : text.search(checker) >= 0
  }
}

export function readFormat(reader: SchemaReader): FormatRule | undefined {
  const { format } = reader.schema
  const name = reader.has('format') && typeof format === 'string' ? format : undefined
  const checker = reader.format(name)
  return checker ? new FormatRule(name ?? reader.node.site.uri, checker) : undefined
}
