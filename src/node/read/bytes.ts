import { constants } from 'node:buffer'
import { open } from 'node:fs/promises'
import type { LimitError } from '../../core/errors/limit-error.js'
import {
  codeOf,
  LoadError,
  messageOf,
  type Position,
  pastLimit,
  ReadLimitError,
  reasonOf,
} from '../load-error.js'

/** The bytes of a file, a response or standard input, as they arrive. */
export type Chunks = AsyncIterable<Uint8Array>

/** The bytes of a file. `name` is how errors call it. */
export async function* fileChunks(path: string, name: string): Chunks {
  try {
    yield* readAhead(path)
  } catch (error) {
    const code = codeOf(error)
    const missing = code === 'ENOENT' || code === 'ENOTDIR'
    const reason = missing
      ? 'No such file.'
      : code === 'EISDIR'
        ? 'This is a folder, not a file.'
        : `The file cannot be read: ${reasonOf(error)}.`
    throw new LoadError(missing ? 'not-found' : 'read', name, reason, { cause: error })
  }
}

/** Its text stays under the 128 KB past which V8 gives a string slower memory of its own. */
const CHUNK_BYTES = 112 * 1024

/** Reads the next chunk while the caller works on this one, and starts faster than a stream. */
async function* readAhead(path: string): Chunks {
  const file = await open(path)
  const read = () => {
    const reading = file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null)
    // A failure is thrown when its turn comes, and must not count as unhandled until then.
    reading.catch(() => {})
    return reading
  }
  try {
    for (let next = read(); ; ) {
      const { buffer, bytesRead } = await next
      if (bytesRead === 0) return
      next = read()
      yield buffer.subarray(0, bytesRead)
    }
  } finally {
    await file.close()
  }
}

/** A look at the start of some bytes. */
interface Peeked {
  readonly head: Buffer
  /** All the chunks again, from the start. */
  readonly chunks: Chunks
  /** For a caller that will not read `chunks`. */
  close(): Promise<unknown>
}

/** Looks at the first `size` bytes or more, if there are that many. */
export async function peek(chunks: Chunks, size: number): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]()
  const taken: Uint8Array[] = []
  for (let length = 0; length < size; ) {
    const next = await iterator.next()
    if (next.done) break
    taken.push(next.value)
    length += next.value.length
  }
  async function* again(): Chunks {
    try {
      yield* taken.splice(0)
      yield* { [Symbol.asyncIterator]: () => iterator }
    } finally {
      // Closes the file even if the reader stops among the chunks already taken.
      await iterator.return?.()
    }
  }
  return { head: Buffer.concat(taken), chunks: again(), close: async () => iterator.return?.() }
}

/** Undoes gzip if the bytes are gzip, whatever the file is called. */
export async function decompressed(input: Chunks, name: string): Promise<Chunks> {
  const { head, chunks } = await peek(input, 2)
  return head[0] === 0x1f && head[1] === 0x8b ? gunzip(chunks, name) : chunks
}

async function* gunzip(chunks: Chunks, name: string): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')])
  try {
    // A failure anywhere in the pipeline surfaces when its last stream is read.
    yield* pipeline(chunks, createGunzip({ chunkSize: 64 * 1024 }), () => {})
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error
    throw new LoadError('read', name, `The gzip data is damaged: ${messageOf(error)}.`, { cause: error })
  }
}

/** All the bytes. It stops reading as soon as there are too many, so a gzip bomb never unfolds. */
export async function collect(chunks: Chunks, name: string, maxBytes: number): Promise<Buffer> {
  const taken: Uint8Array[] = []
  let length = 0
  for await (const chunk of chunks) {
    length += chunk.length
    if (length > maxBytes) throw tooLarge('document', name, maxBytes)
    taken.push(chunk)
  }
  return Buffer.concat(taken)
}

/** The most bytes that may become one text: `maxBytes`, unless the engine's longest string is shorter. */
export function maxTextBytes(maxBytes: number): number {
  return Math.min(maxBytes, constants.MAX_STRING_LENGTH)
}

/** The error for too many bytes. It advises a higher limit only if that would help. */
export function tooLarge(
  what: 'document' | 'line',
  name: string,
  maxBytes: number,
  position?: Position,
): LimitError {
  const fact = `The ${what} is larger than ${maxBytes} bytes`
  if (maxBytes !== constants.MAX_STRING_LENGTH) return pastLimit('maxBytes', name, fact, position)
  const reason = `${fact}, the longest text that JavaScript can hold here. Split it into smaller values, such as the lines of JSON Lines.`
  return new ReadLimitError('maxBytes', name, reason, position)
}
