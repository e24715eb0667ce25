import { JsonTokens } from './json-tokens.js'
import type { Span } from './source-text.js'

/** Strict JSON from JSON with comments: spaces replace comments and trailing commas, so that nothing moves. */
export function blankComments(text: string): string {
  const blanks: Span[] = []
  const tokens = new JsonTokens(text)
  let previous = ''
  /** A comma after a value, until the next token shows whether it trails. */
  let comma: Span | undefined
  for (let kind = tokens.next(); kind !== ''; kind = tokens.next()) {
    if (kind === '/' && isComment(text.slice(tokens.start, tokens.end))) {
      blanks.push(tokens.span())
      continue
    }
    if (comma && (kind === '}' || kind === ']')) blanks.push(comma)
    comma = kind === ',' && !'[{,:'.includes(previous) ? tokens.span() : undefined
    previous = kind
  }

  let strict = ''
  for (const { start, end } of blanks.sort((a, b) => a.start - b.start)) {
    strict += text.slice(strict.length, start) + text.slice(start, end).replace(/[^\n]/g, ' ')
  }
  return strict + text.slice(strict.length)
}

/** A comment that is never closed stays in the text, to be reported where it starts. */
function isComment(token: string): boolean {
  return token.startsWith('//') || (token.length >= 4 && token.endsWith('*/'))
}
