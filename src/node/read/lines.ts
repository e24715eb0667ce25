import { isAscii, isUtf8 } from 'node:buffer'
import { LoadError } from '../load-error.js'
import { type Chunks, peek, tooLarge } from './bytes.js'
import { decodeNarrow, strictDecoder, wideEncodingOf, withLineFeeds } from './encoding.js'

/** A run of lines. One that cannot be decoded is its error, so that the lines after it can still be read. */
export interface LineBatch {
  readonly firstLine: number
  readonly lines: readonly (string | LoadError)[]
}

const LF = 0x0a
const CR = 0x0d

/** The lines of a file, a chunk's worth at a time: an `await` for each line would cost as much as parsing it. */
export async function* readLines(
  input: Chunks,
  name: string,
  codePage: string | undefined,
  maxBytes: number,
): AsyncGenerator<LineBatch> {
  let firstLine = 1
  const batchOf = (block: Buffer): LineBatch => {
    const batch = { firstLine, lines: splitLines(block, name, codePage, firstLine) }
    if (block.length > maxBytes) {
      const long = batch.lines.findIndex(
        (line) => typeof line === 'string' && Buffer.byteLength(line) > maxBytes,
      )
      if (long !== -1) throw tooLarge(`${name}:${firstLine + long}`, 'line', maxBytes)
    }
    firstLine += batch.lines.length
    return batch
  }

  let unfinished: Uint8Array[] = []
  let unfinishedBytes = 0
  for await (const chunk of await narrowed(input, name)) {
    const end = endOfLastLine(chunk)
    if (end > 0) {
      yield batchOf(Buffer.concat([...unfinished, chunk.subarray(0, end)]))
      unfinished = []
      unfinishedBytes = 0
    }
    unfinished.push(chunk.subarray(end))
    unfinishedBytes += chunk.length - end
    if (unfinishedBytes > maxBytes) throw tooLarge(`${name}:${firstLine}`, 'line', maxBytes)
  }
  if (unfinishedBytes > 0) yield batchOf(Buffer.concat(unfinished))
}

/** A CR at the very end of a chunk may be half of a CRLF, so it waits for the next chunk. */
function endOfLastLine(chunk: Uint8Array): number {
  return chunk.lastIndexOf(LF) + 1 || chunk.subarray(0, -1).lastIndexOf(CR) + 1
}

/** Turns UTF-16 into UTF-8, so that a line break is a byte whatever the encoding. */
async function narrowed(input: Chunks, name: string): Promise<Chunks> {
  const { head, chunks } = await peek(input, 4)
  const wide = wideEncodingOf(head)
  if (!wide) return chunks
  return (async function* () {
    let decode: ReturnType<typeof strictDecoder> | undefined
    for await (const chunk of chunks) {
      decode ??= strictDecoder(wide, name)
      yield Buffer.from(decode(chunk))
    }
    decode?.()
  })()
}

function splitLines(block: Buffer, name: string, codePage: string | undefined, firstLine: number) {
  const split = (text: string) => {
    const lines = withLineFeeds(text).split('\n')
    if (lines.at(-1) === '') lines.pop()
    return lines
  }
  // Latin-1 is a plain copy of the bytes: the fastest way to decode ASCII, and a lossless way to split the rest.
  if (isAscii(block)) return split(block.toString('latin1'))
  if (isUtf8(block)) return split(block.toString())
  return split(block.toString('latin1')).map((line, index) => {
    try {
      return decodeNarrow(Buffer.from(line, 'latin1'), name, codePage, firstLine + index)
    } catch (error) {
      if (error instanceof LoadError && error.position) return error
      throw error
    }
  })
}
