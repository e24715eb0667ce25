import { countOf, SourceText, type Span } from '../source-text.js'

/** One document of a stream. */
export interface DocumentText {
  readonly source: SourceText
  readonly schemaComment: string | undefined
}

/** A document with its directives and markers. `content` is the offset of its first node. */
interface DocumentSpan extends Span {
  readonly content: number
}

/**
 * The documents of a stream that are not empty. A marker at the start of a line ends a document whatever stands
 * before it, so no parse is needed, and a fault stays within its document.
 */
export function* splitDocuments({ name, text, firstLine }: SourceText): Generator<DocumentText> {
  const parts = partsOf(text)
  let line = firstLine
  let counted = 0
  let previousEnd = 0
  let schemaComment: string | undefined
  for (let part = parts.next().value; part; ) {
    const { start, content, end } = part
    part = parts.next().value
    line += countOf(text.slice(counted, start), '\n')
    counted = start
    // A comment holds for the documents after it, until another takes its place.
    const contentEnd = part ? beforeLastComments(text, content, end) : text.length
    schemaComment =
      schemaCommentIn(text.slice(previousEnd, content)) ??
      schemaCommentIn(text.slice(content, contentEnd), UNINDENTED_SCHEMA_COMMENT) ??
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

const SCHEMA = String.raw`#[ \t]*(?:yaml-language-server[ \t]*:[ \t]*)?\$schema[=:][ \t]*["']?(\S+?)["']?(?!\S)`
const SCHEMA_COMMENT = new RegExp(`^(?:---)?[ \\t]*${SCHEMA}`, 'm')
/** Within a document, an indented comment may be part of a string that holds some other YAML file. */
const UNINDENTED_SCHEMA_COMMENT = new RegExp(`^${SCHEMA}`, 'm')

/** The schema that a comment names, in any of the forms that editors read. */
export function schemaCommentIn(text: string, pattern = SCHEMA_COMMENT): string | undefined {
  return text.includes('$schema') ? pattern.exec(text)?.[1] : undefined
}
