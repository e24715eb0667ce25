import { directiveAmong, type SchemaDirective, YAML_DIRECTIVE } from '../directive.js'
import { countOf, SourceText, type Span } from '../source-text.js'

/** One document of a stream. */
export interface DocumentText {
  readonly source: SourceText
  readonly schemaComment: SchemaDirective | undefined
}

/** A document with its directives and markers. `content` is the offset of its first node. */
interface DocumentSpan extends Span {
  readonly content: number
}

/**
 * The documents of a stream that are not empty. A marker at the start of a line ends a document whatever stands
 * before it, so no parse is needed, and a fault stays within its document.
 */
export function* splitDocuments(file: SourceText): Generator<DocumentText> {
  const { name, text, firstLine } = file
  const parts = partsOf(text)
  let line = firstLine
  let counted = 0
  let previousEnd = 0
  let schemaComment: SchemaDirective | undefined
  for (let part = parts.next().value; part; ) {
    const { start, content, end } = part
    part = parts.next().value
    line += countOf(text.slice(counted, start), '\n')
    counted = start
    // A comment holds for the documents after it, until another takes its place.
    const contentEnd = part ? beforeLastComments(text, content, end) : text.length
    schemaComment =
      directiveIn(file, { start: previousEnd, end: content }) ??
      directiveIn(file, { start: content, end: contentEnd }, UNINDENTED_COMMENT) ??
      schemaComment
    previousEnd = contentEnd
    yield { source: new SourceText(name, text.slice(start, end), line), schemaComment }
  }
}

function* partsOf(text: string): Generator<DocumentSpan, undefined> {
  const markers = /\n(?:---|\.\.\.)(?![^ \t\n])/g
  for (let start = 0; start < text.length; ) {
    let content = pastComments(text, start)
    let first = content
    while (text[first] === '%') first = pastComments(text, endOfLine(text, first))
    if (isMarker(text, first, '---')) content = pastComments(text, first + 3)

    markers.lastIndex = Math.max(content - 1, 0)
    const marker = isMarker(text, content, '...')
      ? content
      : (markers.exec(text)?.index ?? text.length - 1) + 1
    const end = isMarker(text, marker, '...') ? endOfLine(text, marker) : marker
    const isEmpty = content === marker && pastComments(text, marker + 3) >= end
    if (!isEmpty) yield { start, content, end }
    start = end
  }
}

function isMarker(text: string, at: number, marker: string): boolean {
  return text.startsWith(marker, at) && (at === 0 || text[at - 1] === '\n') && text.charAt(at + 3) <= ' '
}

/** The offset after the line break that follows an offset. */
function endOfLine(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length
}

function pastComments(text: string, offset: number): number {
  let at = offset
  for (;;) {
    if (text[at] === '#') at = endOfLine(text, at)
    else if (text[at] === ' ' || text[at] === '\n' || text[at] === '\t') at++
    else return at
  }
}

/** Where the comments start that end a document. They are about the next one. */
function beforeLastComments(text: string, start: number, end: number): number {
  let at = end
  while (at > start) {
    const line = text.lastIndexOf('\n', at - 2) + 1
    if (!/^(?:#|\.\.\.\s|\s*$)/.test(text.slice(line, at))) break
    at = line
  }
  return at
}

/** A line that is a comment, which is the group. Only `\n` ends a line, where the `m` flag would take U+2028 too. */
const COMMENT = /(?:^|\n)(?:---)?[ \t]*(#[^\n]*)/g
/** Within a document, an indented comment may be part of a string that holds some other YAML file. */
const UNINDENTED_COMMENT = /(?:^|\n)(#[^\n]*)/g

/** The schema that a comment in a part of a file names, in any of the forms that editors read. */
export function directiveIn(file: SourceText, part: Span, comment = COMMENT): SchemaDirective | undefined {
  const text = file.text.slice(part.start, part.end)
  if (!/schema|language.server/i.test(text)) return undefined
  function* comments(): Generator<Span> {
    for (const { 0: line, 1: written = '', index } of text.matchAll(comment)) {
      const end = part.start + index + line.length
      yield { start: end - written.length, end }
    }
  }
  return directiveAmong(comments(), file, YAML_DIRECTIVE)
}
