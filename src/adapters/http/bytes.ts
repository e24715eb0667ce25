import type { BodyChunks } from './incoming.js'

/** Why a body has no value, with the status that a request gets for that. */
export class BodyFault {
  constructor(
    readonly status: 400 | 413 | 415,
    readonly code: string,
    readonly message: string,
  ) {}
}

export function tooLarge(limit: number): BodyFault {
  return new BodyFault(413, 'limit', `The body is larger than the limit of ${limit} bytes.`)
}

/**
 * All the bytes of a body.
 *
 * @throws {BodyFault} As soon as there are more than the limit, or if the stream fails.
 */
export async function readBytes(chunks: BodyChunks, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = []
  let length = 0
  try {
    for await (const chunk of 'getReader' in chunks ? chunksOf(chunks) : chunks) {
      const part = typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk
      length += part.byteLength
      if (length > limit) break
      parts.push(part)
    }
  } catch {
    throw new BodyFault(400, 'parse', 'The body could not be read to its end.')
  }
  if (length > limit) throw tooLarge(limit)
  const bytes = new Uint8Array(length)
  let offset = 0
  for (const part of parts) {
    bytes.set(part, offset)
    offset += part.byteLength
  }
  return bytes
}

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader()
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value
  } finally {
    // For a clone, this promise settles only once the original has been read too.
    reader.cancel().catch(() => {})
  }
}

/** Undoes a `Content-Encoding`. The limit holds for the result too. */
export async function decompressed(
  bytes: Uint8Array<ArrayBuffer>,
  encoding: string,
  limit: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const name = encoding.trim().toLowerCase()
  if (name === 'identity' || name === '') return bytes
  if (name !== 'gzip' && name !== 'deflate')
    throw new BodyFault(415, 'mediaType', 'Expected a body that is not compressed, or is in gzip or deflate.')
  return readBytes(inSmallChunks(bytes).pipeThrough(new DecompressionStream(name)), limit)
}

/** A chunk is decompressed whole, to as much as a thousand times its size. */
const CHUNK_BYTES = 1024

function inSmallChunks(bytes: Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array<ArrayBuffer>> {
  let offset = 0
  return new ReadableStream({
    pull(controller) {
      controller.enqueue(bytes.subarray(offset, offset + CHUNK_BYTES))
      offset += CHUNK_BYTES
      if (offset >= bytes.length) controller.close()
    },
  })
}

type CharsetDecoder = InstanceType<typeof TextDecoder>

let utf8: CharsetDecoder | undefined

/** @throws {BodyFault} If the bytes are no text in that charset. */
export function textOf(bytes: Uint8Array, charset = 'utf-8'): string {
  let decoder: CharsetDecoder
  try {
    utf8 ??= new TextDecoder('utf-8', { fatal: true })
    decoder = /^utf-?8$/i.test(charset) ? utf8 : new TextDecoder(charset, { fatal: true })
  } catch {
    throw new BodyFault(415, 'mediaType', 'The charset of the body is not known. Send UTF-8.')
  }
  try {
    return decoder.decode(bytes)
  } catch {
    throw new BodyFault(400, 'parse', `The bytes are no text in ${decoder.encoding.toUpperCase()}.`)
  }
}
