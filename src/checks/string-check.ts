import type { Check } from '../graph/rule.js'
import type { Walk } from '../graph/walk.js'
import { countCodePoints } from '../json/code-points.js'

/** No string is longer, and engines keep an integer of this size unboxed, as they do not `Infinity`. */
const LONGEST = 2 ** 30 - 1

interface StringParts {
  readonly min?: number
  readonly max?: number
  /** The only strings allowed. */
  readonly words?: readonly unknown[]
  readonly pattern?: Check<string>
  readonly format?: Check<string>
}

/** The fast path of `minLength`, `maxLength`, a short `enum`, `pattern` and `format`, together. */
export class StringCheck implements Check<string> {
  private readonly min: number
  private readonly max: number
  private readonly words: StringParts['words']
  private readonly pattern: StringParts['pattern']
  private readonly format: StringParts['format']

  // The parts come in many shapes, which would be slow to read, so each is copied to a field.
  constructor(private readonly parts: StringParts) {
    this.min = parts.min ?? 0
    this.max = parts.max ?? LONGEST
    this.words = parts.words
    this.pattern = parts.pattern
    this.format = parts.format
  }

  fuse(other: Check): Check | undefined {
    if (!(other instanceof StringCheck) || Object.keys(other.parts).some((part) => part in this.parts))
      return undefined
    return new StringCheck({ ...this.parts, ...other.parts })
  }

  holds(text: string, walk: Walk, depth: number): boolean {
    const { min, max, words, pattern, format } = this
    // A code point takes one or two UTF-16 units, so `length` alone settles all but the close calls.
    if (text.length < 2 * min - 1 || text.length > max) {
      walk.read(text)
      const length = countCodePoints(text)
      if (length < min || length > max) return false
    }
    return (
      (words === undefined || words.includes(text)) &&
      (pattern === undefined || pattern.holds(text, walk, depth)) &&
      (format === undefined || format.holds(text, walk, depth))
    )
  }
}
