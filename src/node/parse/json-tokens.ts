import { createScanner } from 'jsonc-parser'
import type { Span, Tokens } from '../../core/json/tokens.js'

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
