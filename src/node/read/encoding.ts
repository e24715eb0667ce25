import { isUtf8 } from 'node:buffer'
import { TextDecoder } from 'node:util'
import { codeOf, LoadError } from '../load-error.js'
import { SourceText } from '../parse/source-text.js'

/** The encodings in which ASCII characters take more than a byte. */
export type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be'

/** The wide encoding that a byte-order mark names or, without one, that the zeros in the first character betray. */
export function wideEncodingOf([a, b, c, d]: Uint8Array): WideEncoding | undefined {
  if (a === 0 && b === 0) return (c === 0xfe && d === 0xff) || (c === 0 && d) ? 'utf-32be' : undefined
  if ((a === 0xff && b === 0xfe) || b === 0) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le'
  return (a === 0xfe && b === 0xff) || (a === 0 && b) ? 'utf-16be' : undefined
}

/** Decodes a file piece by piece, and ends it when called with nothing. It refuses bytes that do not fit. */
export function strictDecoder(encoding: string, name: string): (bytes?: Uint8Array) => string {
  let decoder: TextDecoder
  try {
    decoder = new TextDecoder(encoding, { fatal: true })
  } catch (cause) {
    const reason = `The encoding ${encoding.toUpperCase()} is not supported. Save the file as UTF-8.`
    throw new LoadError('encoding', name, reason, { cause })
  }
  return (bytes) => {
    try {
      // Outside streaming mode, some versions of Node.js read windows-1252 as ISO-8859-1 and garble `€`.
      return bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode()
    } catch (cause) {
      if (codeOf(cause) !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw cause
      const reason = `The file is not valid ${encoding.toUpperCase()}: it is cut short, or in another encoding.`
      throw new LoadError('encoding', name, reason, { cause })
    }
  }
}

/** The text of a whole file, without its byte-order mark and with `\n` for every line break. */
export function decodeText(bytes: Buffer, name: string, codePage: string | undefined): SourceText {
  const wide = wideEncodingOf(bytes)
  const text = wide ? decodeAs(wide, bytes, name) : decodeNarrow(bytes, name, codePage, 1)
  return new SourceText(name, withLineFeeds(text.replace(/^\ufeff+/, '')))
}

/**
 * Decodes UTF-8, or else the code page. Text in a code page is next to never valid UTF-8 by chance, so one
 * setting serves a mixed folder. Code pages cannot be told from each other, so none is ever guessed.
 */
export function decodeNarrow(
  bytes: Buffer,
  name: string,
  codePage: string | undefined,
  line: number,
): string {
  if (isUtf8(bytes)) return bytes.toString()
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const refuse = (advice: string) => notUtf8(bytes, name, line, advice)
  if (marked)
    throw refuse('The file starts with the byte-order mark of UTF-8, so no code page applies to it.')
  if (codePage === undefined || /^utf-?8$/i.test(codePage)) {
    throw refuse(
      'If the file is in a legacy code page such as Windows-1252, save it as UTF-8 or name its encoding (--encoding windows-1252).',
    )
  }
  return decodeAs(codePage, bytes, name)
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

function decodeAs(encoding: string, bytes: Uint8Array, name: string): string {
  const decode = strictDecoder(encoding, name)
  return decode(bytes) + decode()
}

function notUtf8(bytes: Buffer, name: string, firstLine: number, advice: string): LoadError {
  // Decoding puts U+FFFD for each bad byte, so the first one is where encoding again gives something else.
  const lenient = bytes.toString()
  const mended = Buffer.from(lenient)
  let offset = bytes.findIndex((byte, index) => byte !== mended[index])
  if (offset === -1) offset = bytes.length
  while (((mended[offset] ?? 0) & 0xc0) === 0x80) offset--

  const clean = (text: string) => withLineFeeds(text.replace(/^\ufeff+/, ''))
  const start = clean(bytes.toString('utf8', 0, offset)).length
  const position = new SourceText(name, clean(lenient), firstLine).position({ start, end: start + 1 })
  const byte = bytes.toString('hex', offset, offset + 1).toUpperCase()
  return new LoadError('encoding', name, `The byte 0x${byte} is not valid UTF-8. ${advice}`, { position })
}
