import { isAscii, isUtf8 } from 'node:buffer'
import { LoadError } from '../load-error.js'
import { type Chunks, peek, tooLarge } from './bytes.js'
import { decodeNarrow, strictDecoder, wideEncodingOf, withLineFeeds } from './encoding.js'

/** A run of lines. One that cannot be decoded is its error, so that the lines after it can still be read. */
export interface LineBatch {
  readonly firstLine: number
  readonly lines: readonly (string | LoadError)[]
  /** Set in place of `lines` where a screen has dealt with them. */
  readonly isScreened?: true
}

/** Passes on blocks of whole lines in order. One that needs no further look is replaced by its number of lines. */
export type Screen = (blocks: AsyncIterable<Buffer>) => AsyncIterable<Buffer | number>

const LF = 0x0a
const CR = 0x0d

/** The lines of a file, a chunk's worth at a time: an `await` for each line would cost as much as parsing it. */
export async function* readLines(
  input: Chunks,
  name: string,
  codePage: string | undefined,
  maxBytes: number,
  screen: Screen = (blocks) => blocks,
): AsyncGenerator<LineBatch> {
  let firstLine = 1
  try {
    for await (const block of screen(wholeLines(await narrowed(input, name), maxBytes))) {
      if (typeof block === 'number') {
        yield { firstLine, lines: [], isScreened: true }
        firstLine += block
      } else {
        const lines = splitLines(block, name, codePage, firstLine)
        yield { firstLine, lines }
        firstLine += lines.length
      }
    }
  } catch (error) {
    if (!(error instanceof LineTooLong)) throw error
    const position = { line: firstLine, column: 1, length: 0, lineText: '' }
    throw tooLarge('line', name, maxBytes, position)
  }
}

/** Thrown where lines are not counted, once all those before the long one have been passed on. */
class LineTooLong {}

async function* wholeLines(chunks: Chunks, maxBytes: number): AsyncGenerator<Buffer> {
  let unfinished: Uint8Array[] = []
  let unfinishedBytes = 0
  for await (const chunk of chunks) {
    const end = endOfLastLine(chunk)
    if (end > 0) {
      const block = Buffer.concat([...unfinished, chunk.subarray(0, end)])
      const long = block.length > maxBytes ? startOfLongLine(block, maxBytes) : undefined
      yield block.subarray(0, long)
      if (long !== undefined) throw new LineTooLong()
      unfinished = []
      unfinishedBytes = 0
    }
    unfinished.push(chunk.subarray(end))
    unfinishedBytes += chunk.length - end
    if (unfinishedBytes > maxBytes) throw new LineTooLong()
  }
  if (unfinishedBytes > 0) yield Buffer.concat(unfinished)
}

function startOfLongLine(block: Buffer, maxBytes: number): number | undefined {
  for (let start = 0, at = 0; at < block.length; at++) {
    if (block[at] === LF || block[at] === CR) start = at + 1
    else if (at - start >= maxBytes) return start
  }
  return undefined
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

/** The lines of a block that ends where a line does. */
export function splitLines(
  block: Buffer,
  name: string,
  codePage: string | undefined,
  firstLine: number,
): LineBatch['lines'] {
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
