import { LimitError } from '../../core/errors/limit-error.js'
import { parseJsonQuickly } from '../../core/json/parse-quickly.js'
import { LoadError } from '../load-error.js'
import type { DocumentEntry, ParseSettings } from '../parse/document.js'
import { emptyFile } from '../parse/faults.js'
import { jsonDocument } from '../parse/json.js'
import { parseJsonExactly } from '../parse/json-exact.js'
import { SourceText } from '../parse/source-text.js'
import type { LineBatch } from './lines.js'

const OPENS_ONE_VALUE = /^\s*(?:\{|\[(?:.*[,[{])?)\s*$/
const ONE_VALUE =
  'JSON Lines has a whole value on each line. If the file is one JSON array or object, name it .json or set contentType (--content-type json).'

/**
 * The documents of JSON Lines, in batches. Blank lines are passed over.
 *
 * @param skip Says which values the caller needs no entry for. They are dropped as soon as they are parsed.
 */
export async function* parseJsonLines(
  batches: AsyncIterable<LineBatch>,
  name: string,
  settings: ParseSettings,
  skip?: (value: unknown) => boolean,
): AsyncGenerator<DocumentEntry[]> {
  let empty = true
  for await (const { firstLine, lines, isScreened } of batches) {
    if (isScreened) empty = false
    const entries: DocumentEntry[] = []
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index]
      if (!line) continue
      let entry: DocumentEntry | undefined
      if (typeof line === 'string') {
        const value = parseJsonQuickly(line, settings.maxDepth)
        if (value === undefined) {
          entry = parseCarefully(line, name, firstLine + index, settings)
          if (!entry) continue
          if (empty && entry instanceof LoadError && OPENS_ONE_VALUE.test(line)) {
            const reason = `${entry.reason} ${ONE_VALUE}`
            entry = new LoadError('parse', name, reason, { position: entry.position })
            // An error for each further line of an indented file would only bury this one.
            if (line.trim().length === 1) return yield [entry]
          }
        } else if (!skip?.(value)) {
          entry = jsonDocument(new SourceText(name, line, firstLine + index), value)
          if (empty && Array.isArray(value)) entry = { ...entry, hint: ONE_VALUE }
        }
      }
      empty = false
      if (typeof line !== 'string') entries.push(line)
      else if (entry) entries.push(entry)
    }
    yield entries
  }
  if (empty) throw emptyFile(new SourceText(name, ''))
}

function parseCarefully(
  line: string,
  name: string,
  number: number,
  settings: ParseSettings,
): DocumentEntry | undefined {
  if (line.trim() === '') return undefined
  // Joining files with `cat` leaves byte-order marks at the start of lines other than the first.
  const source = new SourceText(name, line.replace(/^\ufeff+/, ''), number)
  try {
    return jsonDocument(source, parseJsonExactly(source, source.text, settings))
  } catch (error) {
    if (error instanceof LoadError || error instanceof LimitError) return error
    throw error
  }
}
