import { isEscaped } from './parse-quickly.js'

/** A stretch of a text, by offsets. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** Walks the tokens of JSON or of a near relation, and passes over white space. Its span is the current token's. */
export interface Tokens extends Span {
  /** The first character of the current token, and `"` for any string. Empty at the end of the text. */
  readonly kind: string
  /** Moves to the next token, and returns its kind. */
  next(): string
  /** The content of the current string, or the text of any other token. */
  value(): string
  span(): Span
}

const WHITE_SPACE = /[ \t\r\n]*/y

/** A number, a word, or a mark such as a comma. */
const UNQUOTED = /[\w.+-]+|./y

/** The tokens of a text that is known to be well-formed JSON. */
export class StrictTokens implements Tokens {
  kind = ''
  start = 0
  end = 0

  constructor(private readonly text: string) {}

  next(): string {
    this.start = this.endOf(WHITE_SPACE, this.end)
    this.kind = this.text.charAt(this.start)
    this.end = this.kind === '"' ? this.endOfString() : this.endOf(UNQUOTED, this.start)
    return this.kind
  }

  value(): string {
    const token = this.text.slice(this.start, this.end)
    return this.kind === '"' ? JSON.parse(token) : token
  }

  span(): Span {
    return { start: this.start, end: this.end }
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start
    return pattern.test(this.text) ? pattern.lastIndex : start
  }

  private endOfString(): number {
    let quote = this.text.indexOf('"', this.start + 1)
    while (isEscaped(this.text, quote)) quote = this.text.indexOf('"', quote + 1)
    return quote + 1
  }
}
