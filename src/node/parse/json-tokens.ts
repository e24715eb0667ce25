import { createScanner } from 'jsonc-parser'
import type { Span } from './source-text.js'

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

/** The tokens of JSON with comments. */
export class JsonTokens implements Tokens {
  kind = ''
  start = 0
  end = 0
  private readonly scanner

  constructor(
    private readonly text: string,
    offset = 0,
  ) {
    this.scanner = createScanner(text)
    this.scanner.setPosition(offset)
  }

  next(): string {
    do {
      this.scanner.scan()
      this.start = this.scanner.getTokenOffset()
      this.kind = this.text.charAt(this.start)
    } while (this.kind === ' ' || this.kind === '\n' || this.kind === '\t' || this.kind === '\r')
    this.end = Math.min(this.scanner.getPosition(), this.text.length)
    return this.kind
  }

  value(): string {
    return this.scanner.getTokenValue()
  }

  span(): Span {
    return { start: this.start, end: this.end }
  }
}
