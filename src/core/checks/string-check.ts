import type { Check } from '../graph/rule.js'
import type { Walk } from '../graph/walk.js'
import { countCodePoints } from '../json/code-points.js'

/** No string is longer, and engines keep an integer of this size unboxed, as they do not `Infinity`. */
const LONGEST = 2 ** 30 - 1

interface StringParts {
  readonly min?: number
  readonly max?: number
  /** The only strings allowed, of which there is at least one. */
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
  constructor(readonly parts: StringParts) {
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
    const { length } = text
    const { words, pattern, format } = this
    // A code point takes one or two UTF-16 units, so `length` alone settles all but the close calls.
    if ((length < 2 * this.min - 1 || length > this.max) && !this.fits(text, walk)) return false
    if (words !== undefined) {
      // This is quicker than `includes`, which is a call.
      let index = 0
      while (words[index] !== text) if (++index === words.length) return false
    }
    return (
      (pattern === undefined || pattern.holds(text, walk, depth)) &&
      (format === undefined || format.holds(text, walk, depth))
    )
  }

  private fits(text: string, walk: Walk): boolean {
    walk.read(text)
    const length = countCodePoints(text)
    return length >= this.min && length <= this.max
  }
}
