import { StringCheck } from '../checks/string-check.js'
import type { SchemaReader } from '../graph/reader.js'
import { Assertion, type Check } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { Type } from '../json/types.js'
import type { Matcher } from '../patterns/matcher.js'

export class PatternRule extends Assertion<string> {
  readonly kind = 'pattern'
  readonly types = Type.string

  constructor(
    readonly source: string,
    readonly matcher: Matcher,
  ) {
    super()
  }

  override plan(): Check<string> {
    return new StringCheck({ pattern: this })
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
