import { LimitError } from '../../../core/errors/limit-error.js'
import { LoadError } from '../../load-error.js'
import { type DocumentEntry, lazily, type ParseSettings, standIn } from '../document.js'
import { emptyFile } from '../faults.js'
import { SourceText } from '../source-text.js'
import { eventsOf } from './events.js'
import { type StreamState, YamlReader } from './reader.js'
import { yamlSpans } from './spans.js'
import { type DocumentText, directiveIn, splitDocuments } from './split.js'

/**
 * Reads the documents of a YAML stream, one at a time. Empty ones, as after a last `---`, are left out.
 * A fault in one document does not hide the others, but a limit ends the stream.
 */
export function* parseYaml(file: SourceText, settings: ParseSettings): Generator<DocumentEntry> {
  // Joining files with `cat` leaves byte-order marks at the start of lines, where they would become part of a key.
  const whole = new SourceText(file.name, file.text.replaceAll('\n\ufeff', '\n'), file.firstLine)
  refuseZeroBytes(whole)
  const stream: StreamState = { expansion: 0 }
  let entry: DocumentEntry | undefined
  for (const document of splitDocuments(whole)) {
    entry = readDocument(document, settings, stream)
    yield entry
    if (entry instanceof LimitError) return
  }
  if (entry) return
  if (!settings.emptyIsNull) throw emptyFile(whole)
  const hint = 'The file is empty, which YAML reads as null.'
  yield {
    ...standIn(whole, null, hint),
    schemaComment: directiveIn(whole, { start: 0, end: whole.text.length }),
  }
}

function readDocument(
  { source, schemaComment }: DocumentText,
  settings: ParseSettings,
  stream: StreamState,
): DocumentEntry {
  try {
    const value = new YamlReader(source, eventsOf(source, settings.maxDepth), settings, stream).read()
    return { source, value, schemaComment, spans: lazily(() => yamlSpans(source, settings.maxDepth)) }
  } catch (error) {
    if (error instanceof LoadError || error instanceof LimitError) return error
    throw error
  }
}

/** A binary file has them, and so has UTF-16 that nothing gave away. YAML allows no U+0000. */
function refuseZeroBytes(source: SourceText): void {
  const at = source.text.indexOf('\0')
  if (at === -1) return
  throw source.fault('Invalid YAML: It holds a zero byte. If the file is text, save it as UTF-8.', at)
}
