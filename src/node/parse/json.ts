import { isJsonText } from '../../core/formats/content.js'
import { parseJsonQuickly } from '../../core/json/parse-quickly.js'
import { LoadError } from '../load-error.js'
import { lazily, type ParsedDocument, type ParseSettings } from './document.js'
import { emptyFile } from './faults.js'
import type { SourceText } from './source-text.js'

// The scanner behind comments, faults and positions is imported on demand: a clean file never needs it.

/** Reads strict JSON. */
export async function parseJson(source: SourceText, settings: ParseSettings): Promise<ParsedDocument[]> {
  try {
    return [await parseStrict(source, source.text, settings)]
  } catch (error) {
    if (!(error instanceof LoadError)) throw error
    const advice = await adviceOn(source.text, settings)
    if (!advice) throw error
    throw new LoadError('parse', error.source, `${error.reason} ${advice}`, { position: error.position })
  }
}

/** Reads JSON with comments and trailing commas. */
export async function parseJsonc(source: SourceText, settings: ParseSettings): Promise<ParsedDocument[]> {
  const { blankComments } = await import('./json-comments.js')
  return [await parseStrict(source, blankComments(source.text), settings)]
}

/** A document of strict JSON whose value is known. */
export function jsonDocument(source: SourceText, value: unknown, text = source.text): ParsedDocument {
  const spans = lazily(async () => {
    const [{ jsonSpans }, { JsonTokens }] = await Promise.all([
      import('./json-spans.js'),
      import('./json-tokens.js'),
    ])
    return jsonSpans((offset) => new JsonTokens(text, offset))
  })
  return { source, value, spans }
}

async function parseStrict(
  source: SourceText,
  text: string,
  settings: ParseSettings,
): Promise<ParsedDocument> {
  const value = parseJsonQuickly(text, settings.maxDepth)
  if (value !== undefined) return jsonDocument(source, value, text)
  if (text.trim() === '') throw emptyFile(source)
  const { parseJsonExactly } = await import('./json-exact.js')
  return jsonDocument(source, parseJsonExactly(source, text, settings), text)
}

/**
 * Whether a text starts with a line of JSON and has the start of another after it. If its first line is broken, the
 * next two decide: no one JSON value has two whole values in a row.
 */
export function looksLikeJsonLines(text: string): boolean {
  const [first = '', second = '', third = ''] = text.trimStart().split(/\n\s*/, 3)
  if (isJsonText(first)) return /^[[{"\dtfn-]/.test(second)
  return /^[[{]/.test(first) && isJsonText(second) && isJsonText(third)
}

/** What to do about a text that is a near relation of JSON. */
async function adviceOn(text: string, { maxDepth, isSchema }: ParseSettings): Promise<string | undefined> {
  if (!isSchema && looksLikeJsonLines(text))
    return 'If it is JSON Lines, name it .jsonl or set contentType (--content-type jsonl).'
  const { blankComments } = await import('./json-comments.js')
  if (parseJsonQuickly(blankComments(text), maxDepth) === undefined) return undefined
  // `contentType` may be set already, as it does not apply to the schemas that a file refers to.
  const option = isSchema ? 'extensions (--extension .json=jsonc)' : 'contentType (--content-type jsonc)'
  return `To allow comments and trailing commas, name the file .jsonc or set ${option}.`
}
