import type { Matcher, SchemaReader } from '../graph/reader.js'
import { Assertion } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'

export class PatternRule extends Assertion<string> {
  readonly kind = 'pattern'
  readonly types = Type.string

  constructor(
    readonly source: string,
    readonly matcher: Matcher,
  ) {
    super()
  }

  holds(text: string, walk: Walk): boolean {
    walk.read(text)
    return this.matcher.test(text)
  }

  report(text: string, visit: Visit): void {
    if (!this.matcher.test(text)) visit.fail('pattern', { pattern: this.source })
  }
}

export function readPattern(reader: SchemaReader): PatternRule {
  const { pattern = '' } = reader.schema
  return new PatternRule(pattern, reader.pattern(pattern, '/pattern'))
}
