import { createScanner } from 'jsonc-parser'
import type { Span } from './source-text.js'

/** Walks the tokens of JSON with comments, and passes over white space. */
export class JsonTokens implements Span {
  /** The first character of the current token, which tells its kind. Empty at the end of the text. */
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

  /** Moves to the next token, and returns its kind. */
  next(): string {
    do {
      this.scanner.scan()
      this.start = this.scanner.getTokenOffset()
      this.kind = this.text.charAt(this.start)
    } while (this.kind === ' ' || this.kind === '\n' || this.kind === '\t' || this.kind === '\r')
    this.end = Math.min(this.scanner.getPosition(), this.text.length)
    return this.kind
  }

  /** The content of the current string, or the text of any other token. */
  value(): string {
    return this.scanner.getTokenValue()
  }

  span(): Span {
    return { start: this.start, end: this.end }
  }
}
