import { YAMLException } from 'js-yaml'
import type { LoadError } from '../../load-error.js'
import { syntaxFault } from '../causes.js'
import type { SourceText } from '../source-text.js'

/**
 * The parser's complaint, moved to where the mistake is and reworded where it would mislead.
 *
 * @param parseUpTo Parses the start of the text again.
 */
export function syntaxError(
  source: SourceText,
  reason: string,
  offset: number,
  parseUpTo: (end: number) => unknown,
): LoadError {
  const { text } = source
  const fault = (words: string, at = offset) => syntaxFault(source, 'YAML', words, at)
  const isShallow = reason === 'deficient indentation'
  // The parser does not say what a line is indented too little for, but it says what a text ends in.
  const context = isShallow ? complaintOf(() => parseUpTo(text.lastIndexOf('\n', offset - 1))) : reason
  const style = /within a (single|double) quoted/.exec(context)?.[1]
  if (style) {
    const quote = style === 'single' ? "'" : '"'
    const words =
      isShallow && closesFurtherOn(text, offset, quote)
        ? `This quoted string goes on at line ${source.position({ start: offset, end: offset }).line}, which is not indented enough. Indent each of its lines more than its key`
        : `Missing closing ${quote}quote`
    return fault(words, openingQuote(text, offset, quote))
  }
  if (isShallow) return fault('A [ or { above is not closed, or this line is not indented enough for it')
  if (reason === 'bad indentation of a mapping entry' && text[offset] === ':') {
    const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset)
    const key = /^.*?:[ \t]+/.exec(before)?.[0]
    return key
      ? fault('A value that holds ": " needs quotes', offset - before.length + key.length)
      : fault('This key is indented more than the one before it', offset - before.trimStart().length)
  }
  return fault(reason)
}

function complaintOf(parse: () => unknown): string {
  try {
    parse()
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    return error.reason
  }
  return ''
}

/** The last quote before an offset that is not escaped, by a backslash or by another single quote. */
function openingQuote(text: string, offset: number, quote: string): number {
  const escaper = quote === '"' ? '\\' : quote
  for (let at = text.lastIndexOf(quote, offset - 1); at > 0; ) {
    let first = at
    while (text[first - 1] === escaper) first--
    if ((at - first) % 2 === 0) return quote === escaper ? first : at
    at = first > 0 ? text.lastIndexOf(quote, first - 1) : 0
  }
  return 0
}

/** Whether the next quote ends its line. If not, it more likely opens another string. */
function closesFurtherOn(text: string, offset: number, quote: string): boolean {
  const tokens = quote === '"' ? /\\.|(")/gs : /''|(')/g
  const rest = text.slice(offset)
  for (const match of rest.matchAll(tokens)) {
    if (match[1]) return /^[ \t]*(?:\n|$|[,\]}]| #)/.test(rest.slice(match.index + 1))
  }
  return false
}
