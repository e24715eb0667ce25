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
  readonly min: number
  readonly max: number
  /** A code point takes one or two UTF-16 units, so `length` alone settles all but the close calls. */
  private readonly surelyEnough: number
  readonly words: readonly unknown[] | undefined
  readonly pattern: Check<string> | undefined
  readonly format: Check<string> | undefined

  constructor({ min = 0, max = LONGEST, words, pattern, format }: StringParts) {
    this.min = Math.min(min, LONGEST)
    this.max = Math.min(max, LONGEST)
    this.surelyEnough = Math.min(2 * min - 1, LONGEST)
    this.words = words
    this.pattern = pattern
    this.format = format
  }

  fuse(other: Check): Check | undefined {
    const { min, max, words, pattern, format } = this
    if (
      !(other instanceof StringCheck) ||
      (words && other.words) ||
      (pattern && other.pattern) ||
      (format && other.format)
    )
      return undefined
    return new StringCheck({
      min: Math.max(min, other.min),
      max: Math.min(max, other.max),
      words: words ?? other.words,
      pattern: pattern ?? other.pattern,
      format: format ?? other.format,
    })
  }

  holds(text: string, walk: Walk, depth: number): boolean {
    const { length } = text
    const { words, pattern, format } = this
    if ((length < this.surelyEnough || length > this.max) && !this.fits(text, walk)) return false
    return (
      (words === undefined || words.includes(text)) &&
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
