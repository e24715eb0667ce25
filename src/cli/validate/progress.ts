import type { Chunks } from '../../node/read/bytes.js'
import type { Terminal } from '../terminal.js'

const MEGABYTE = 1024 * 1024
/** Counted in bytes and not in time, so that a small file never shows a status line. */
const STEP = 4 * MEGABYTE

/** Passes chunks through, and shows on the status line how far they have got. */
export async function* withProgress(
  chunks: Chunks,
  name: string,
  size: number | undefined,
  terminal: Terminal,
): Chunks {
  const megabytes = (bytes: number) => Math.round(bytes / MEGABYTE).toLocaleString('en')
  let read = 0
  let shownAt = 0
  try {
    for await (const chunk of chunks) {
      read += chunk.length
      if (read - shownAt >= STEP) {
        shownAt = read
        const share = size ? ` of ${megabytes(size)} MB (${Math.floor((100 * read) / size)}%)` : ' MB'
        terminal.status(`Checked ${megabytes(read)}${share} of ${name}`)
      }
      yield chunk
    }
  } finally {
    terminal.status('')
  }
}
