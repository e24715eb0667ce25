import { LoadError, messageOf } from '../load-error.js'
import { type Decoder, limitsOf, type ReadOptions } from '../options.js'
import type { DocumentEntry, ParsedDocument, ParseSettings } from '../parse/document.js'
import { emptyFile } from '../parse/faults.js'
import type { SourceText } from '../parse/source-text.js'
import { type Chunks, collect, decompressed, maxTextBytes, peek } from './bytes.js'
import { builtInType, ContentType, essenceOf, sniffType, typeByName } from './content-type.js'
import { decodeText, wideEncodingOf, withLineFeeds } from './encoding.js'
import { foreignSyntaxOf } from './foreign-syntax.js'
import type { Screen } from './lines.js'
import { PARSERS, type Parser } from './parsers.js'

/** Bytes to read, and the signs of what they are. */
export interface Input {
  /** The path or URL to show. */
  readonly name: string
  /** A path whose ending hints at the content type. */
  readonly path: string
  readonly chunks: Chunks
  /** A server's `Content-Type` header. */
  readonly servedAs?: string | undefined
  readonly isSchema?: boolean
  /** What the command reads where the library would refuse the file. */
  readonly leeway?: Pick<ParseSettings, 'emptyIsNull' | 'skipTagged'>
}

/** Enough to see the end of the first line of nearly any JSON Lines. */
const SNIFFED_BYTES = 1024 * 1024

/** Ways for JSON Lines to make no entries for the values that the caller has nothing to say about. */
export interface LineShortcuts {
  readonly skip?: (value: unknown) => boolean
  readonly screen?: Screen
}

/** The documents of an input, in batches. This is the one road from bytes to data, for schemas and data alike. */
export async function* readEntries(
  input: Input,
  options: ReadOptions,
  { skip, screen }: LineShortcuts = {},
): AsyncGenerator<Iterable<DocumentEntry>> {
  const { name } = input
  const limits = limitsOf(options)
  const settings = {
    ...limits,
    ...input.leeway,
    allowDuplicateKeys: options.allowDuplicateKeys ?? false,
    allowOverflow: input.isSchema ?? false,
    isSchema: input.isSchema,
  }
  const codePage = /;\s*charset="?([\w-]+)/i.exec(input.servedAs ?? '')?.[1] ?? options.encoding

  let type = declaredType(input, options)
  let parser = type === undefined ? undefined : parserFor(type, name, options)
  let chunks = await decompressed(input.chunks, name)
  if (type === undefined) {
    const peeked = await peek(chunks, SNIFFED_BYTES)
    chunks = peeked.chunks
    const head = roughText(peeked.head)
    // Nothing at all, as from a program that failed, is no more YAML than it is anything else.
    type =
      head.trim() === '' && peeked.head.length < SNIFFED_BYTES
        ? ContentType.json
        : sniffType(head, input.path)
    const foreign = foreignSyntaxOf(input, head, type)
    if (foreign) {
      await peeked.close()
      throw foreign
    }
    parser = parserFor(type, name, options)
  }

  if (parser) {
    const maxBytes = maxTextBytes(options.limits?.maxBytes ?? parser.maxBytes ?? limits.maxBytes)
    yield await parser.parse(decodeText(await collect(chunks, name, maxBytes), name, codePage), settings)
  } else {
    const [{ readLines }, { parseJsonLines }] = await Promise.all([
      import('./lines.js'),
      import('./json-lines.js'),
    ])
    const lines = readLines(chunks, name, codePage, maxTextBytes(limits.maxBytes), screen)
    yield* parseJsonLines(lines, name, settings, skip)
  }
}

/** The one document of an input. `advice` says what to do if it holds more. */
export async function readOne(input: Input, options: ReadOptions, advice: string): Promise<ParsedDocument> {
  let first: ParsedDocument | undefined
  for await (const entries of readEntries(input, options)) {
    for (const entry of entries) {
      if (entry instanceof Error) throw entry
      if (first) {
        const start = (await entry.spans?.())?.span.start ?? 0
        throw entry.source.fault(`A second document starts here. ${advice}`, start)
      }
      first = entry
    }
  }
  if (!first) throw new LoadError('parse', input.name, 'The file holds no document.')
  return first
}

/** The type that the caller, the server or the file's ending gives, in that order. */
function declaredType({ path, servedAs }: Input, options: ReadOptions): string | undefined {
  if (options.contentType !== undefined) return essenceOf(options.contentType)
  const byEnding = typeByName(path, options)
  const served = essenceOf(servedAs ?? '')
  // Servers say `text/plain` or `application/octet-stream` when they do not know.
  if (builtInType(served) || decoderFor(served, options)) return served
  return byEnding === undefined ? undefined : essenceOf(byEnding)
}

/** The parser for a whole text, or `undefined` for JSON Lines, which is never held whole. */
function parserFor(type: string, name: string, options: ReadOptions): Parser | undefined {
  const builtIn = builtInType(type)
  const decoder = decoderFor(type, options) ?? decoderFor(builtIn, options)
  if (decoder) return { parse: (source) => runDecoder(decoder, source, type) }
  if (builtIn) return PARSERS.get(builtIn)
  const known = Object.keys(ContentType).join(', ')
  throw new LoadError(
    'content-type',
    name,
    `Nothing reads the content type "${type}". Use one of ${known}, or add it to decoders.`,
  )
}

function decoderFor(type: string | undefined, { decoders = {} }: ReadOptions): Decoder | undefined {
  return Object.entries(decoders).find(([key]) => essenceOf(key) === type)?.[1]
}

async function runDecoder(decoder: Decoder, source: SourceText, type: string): Promise<ParsedDocument[]> {
  let value: unknown
  try {
    value = await decoder(source.text)
  } catch (cause) {
    throw new LoadError('parse', source.name, `Invalid ${type}: ${messageOf(cause)}`, { cause })
  }
  if (value === undefined) throw emptyFile(source)
  return [{ source, value }]
}

/** The start of a text, decoded well enough to tell its syntax. */
function roughText(head: Buffer): string {
  const wide = wideEncodingOf(head)
  return withLineFeeds(new TextDecoder(wide?.startsWith('utf-16') ? wide : 'utf-8').decode(head))
}
