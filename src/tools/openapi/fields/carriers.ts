import { notInFormat } from './fault.js'

/** How one part of a message carries text. A value is taken apart first, so an escaped delimiter is data. */
export interface Carrier {
  /** Undoes the escaping of one piece of a value. */
  readonly decode: (piece: string) => string
  /** Whether the text is still percent-encoded, so that each bare delimiter in it is one. */
  readonly isEncoded?: boolean
  /** Whether `%2C` parts the items of a list that has no bare comma. Many clients encode a list after joining it. */
  readonly takesEncodedCommas?: boolean
}

/** A part of a multipart body, or text that a framework has decoded. */
export const PLAIN: Carrier = { decode: (piece) => piece }

/** Headers are never percent-encoded, and may have spaces around a comma. */
export const HEADER: Carrier = { decode: (piece) => piece.trim() }

export const PATH: Carrier = { decode: decodeStrictly, isEncoded: true }

/** A query string, or a form body. */
export const FORM: Carrier = { decode: (piece) => decodeStrictly(withSpaces(piece)), isEncoded: true }

/** A form as a browser reads it, which refuses nothing. */
export const TOLERANT_FORM: Carrier = {
  decode: (piece) => decodeTolerantly(withSpaces(piece)),
  isEncoded: true,
  takesEncodedCommas: true,
}

/** A cookie in the style `form`. Servers set cookies with a bare `%` or `+`, and clients only send them back. */
export const COOKIE: Carrier = { decode: decodeTolerantly, isEncoded: true }

function withSpaces(piece: string): string {
  return piece.includes('+') ? piece.replaceAll('+', ' ') : piece
}

function decodeStrictly(piece: string): string {
  try {
    return piece.includes('%') ? decodeURIComponent(piece) : piece
  } catch {
    throw notInFormat(
      'percent-encoding',
      'Write each byte of UTF-8 as "%" and two hex digits, and "%" as "%25".',
    )
  }
}

let utf8: InstanceType<typeof TextDecoder> | undefined

/** It avoids `decodeURIComponent`, as an exception for each of many bad fields would take far longer than reading them. */
export function decodeTolerantly(piece: string): string {
  if (!piece.includes('%')) return piece
  return piece.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const byteAt = (index: number): number => Number.parseInt(run.slice(index * 3 + 1, index * 3 + 3), 16)
    if (run.length === 3 && byteAt(0) < 0x80) return String.fromCharCode(byteAt(0))
    utf8 ??= new TextDecoder('utf-8', { ignoreBOM: true })
    return utf8.decode(new Uint8Array(run.length / 3).map((_, index) => byteAt(index)))
  })
}
