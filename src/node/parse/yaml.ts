import { isScalar, type ParsedNode, parseAllDocuments, visit, type YAMLError } from 'yaml'
import { LimitError } from '../../errors/limit-error.js'
import { LoadError } from '../load-error.js'
import type { Entry, ParseSettings } from './document.js'
import { emptyFile } from './faults.js'
import { SourceText } from './source-text.js'
import { YamlReader } from './yaml-reader.js'

/**
 * Reads the documents of a YAML stream by the 1.2 core schema. Empty ones, as after a last `---`, are left out.
 * A fault in one document does not hide the others, but a limit ends the stream.
 */
export function parseYaml(file: SourceText, settings: ParseSettings): Entry[] {
  // Joining files with `cat` leaves byte-order marks at the start of lines, where they would become part of a key.
  const source = new SourceText(file.name, file.text.replaceAll('\n\ufeff', '\n'))
  refuseZeroBytes(source)
  const stream = parseAllDocuments(source.text, {
    schema: 'core',
    // `!!timestamp`, `!!binary` and `!!set` would give values that JSON does not have.
    resolveKnownTags: false,
    intAsBigInt: true,
    // Merges and duplicates are left to the reader, once keys are strings: `1` and `"1"` are one key in JSON.
    merge: false,
    uniqueKeys: false,
    prettyErrors: false,
  })
  if ('empty' in stream && stream.errors[0]) throw syntaxError(source, stream.errors[0])

  const reader = new YamlReader(source, settings)
  const documents = stream.filter(
    ({ contents, errors }) => errors.length > 0 || (contents && !isEmpty(contents)),
  )
  const entries: Entry[] = []
  let previousEnd = 0
  let schemaComment: string | undefined
  for (const [index, { contents, errors }] of documents.entries()) {
    const [start, contentEnd] = contents?.range ?? [previousEnd, previousEnd]
    const end = index === documents.length - 1 ? source.text.length : contentEnd
    // A comment holds for the documents after it, until another takes its place.
    schemaComment =
      schemaCommentIn(source.text.slice(previousEnd, start), source.text.slice(start, end)) ?? schemaComment
    previousEnd = end
    try {
      if (errors[0]) throw syntaxError(source, errors[0], contents)
      if (!contents) continue
      const tree = reader.document(contents)
      entries.push({ source, value: tree.value, schemaComment, outline: async () => tree })
    } catch (error) {
      if (error instanceof LimitError) return [...entries, error]
      if (!(error instanceof LoadError)) throw error
      entries.push(error)
    }
  }
  if (entries.length === 0) throw emptyFile(source)
  return entries
}

/** The parser would take a binary file, or UTF-16 that nothing gave away, as a string. YAML allows no U+0000. */
function refuseZeroBytes(source: SourceText): void {
  const at = source.text.indexOf('\0')
  if (at === -1) return
  throw source.fault('Invalid YAML: It holds a zero byte. If the file is text, save it as UTF-8.', at)
}

function isEmpty(contents: ParsedNode): boolean {
  return isScalar(contents) && contents.value === null && contents.source === ''
}

const SCHEMA_COMMENT = /^([ \t]*)#[ \t]*yaml-language-server[ \t]*:[ \t]*\$schema=(\S+)/gm

/** Within a document, an indented comment may be part of a string that holds some other YAML file. */
function schemaCommentIn(before: string, within: string): string | undefined {
  const [leading] = before.matchAll(SCHEMA_COMMENT)
  return (leading ?? [...within.matchAll(SCHEMA_COMMENT)].find(([, indent]) => indent === ''))?.[2]
}

function syntaxError(
  source: SourceText,
  { code, message, pos }: YAMLError,
  contents: ParsedNode | null = null,
): Error {
  if (code === 'RESOURCE_EXHAUSTION') {
    return source.pastLimit('maxDepth', 'Values nest too deep for the YAML parser', pos[0])
  }
  // An open quote is noticed where the text runs out, which may be far below it.
  const quote = /^Missing closing .quote/.test(message) ? startOfScalar(contents, pos[0]) : undefined
  const [start, end] = quote === undefined ? pos : [quote, quote + 1]
  return source.fault(`Invalid YAML: ${message.replace(/\.?$/, '.')}`, start, end)
}

function startOfScalar(contents: ParsedNode | null, end: number): number | undefined {
  let start: number | undefined
  visit(contents, {
    Scalar(_, { range }) {
      if (range?.[1] === end) start ??= range[0]
    },
  })
  return start
}
