import type { Span } from '../source-text.js'

/**
 * The offset after the string, of any of the four kinds, whose quote is at `start`. One that is not closed goes as far as
 * it can. This is a loop because a regular expression would overflow the stack on a string with millions of escapes.
 */
export function endOfString(text: string, start: number): number {
  const quote = text.charAt(start)
  const isMultiline = text.startsWith(quote.repeat(3), start)
  const delimiter = isMultiline ? quote.repeat(3) : quote
  for (let at = start + delimiter.length; at < text.length; at++) {
    const character = text[at]
    if (character === '\n' && !isMultiline) return at
    if (character === '\\' && quote === '"') at++
    else if (character === quote && text.startsWith(delimiter, at)) {
      // A multi-line string may end in one or two quotes of its own.
      const farthest = at + (isMultiline ? 5 : 1)
      let end = at + delimiter.length
      while (end < farthest && text[end] === quote) end++
      return end
    }
  }
  return text.length
}

/** Where each string and each comment of a text stands. */
export function* stringsAndComments(text: string): Generator<Span> {
  const opening = /["']|#[^\n]*/g
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    if (!match[0].startsWith('#')) opening.lastIndex = endOfString(text, match.index)
    yield { start: match.index, end: opening.lastIndex }
  }
}
