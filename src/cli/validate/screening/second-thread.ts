import { Worker } from 'node:worker_threads'
import { messageOf } from '../../../node/load-error.js'
import type { Screen } from '../../../node/read/lines.js'
import type { ScreeningJob } from './job.js'

/** How many blocks are read ahead, so that neither thread waits for the other. */
const WINDOW = 16

/**
 * Has a second thread look at every other block of lines. It only vouches for blocks that are wholly valid. All
 * others go through the main thread in their turn, so the report is the same with it as without.
 *
 * @param script The built `worker.ts`.
 */
export function secondThread(script: string, job: ScreeningJob, warn: (message: string) => void): Screen {
  return async function* (blocks) {
    const worker = new Worker(script, { workerData: job })
    const waiting: ((lines: number) => void)[] = []
    let isAlive = true
    worker.on('message', (lines: number) => waiting.shift()?.(lines))
    worker.on('error', (error) =>
      warn(`Checking goes on in one thread, as the second failed: ${messageOf(error)}`),
    )
    worker.on('exit', () => {
      isAlive = false
      for (const answer of waiting.splice(0)) answer(0)
    })
    const handOver = (block: Buffer) =>
      new Promise<Buffer | number>((settle) => {
        waiting.push((lines) => settle(lines || block))
        worker.postMessage(block)
      })

    const ahead: (Buffer | Promise<Buffer | number>)[] = []
    let count = 0
    try {
      try {
        for await (const block of blocks) {
          ahead.push(isAlive && count++ % 2 === 1 ? handOver(block) : block)
          if (ahead.length > WINDOW) yield* ahead.splice(0, 1)
        }
      } catch (error) {
        // The lines before a damaged part of the file are still to be checked.
        yield* ahead
        throw error
      }
      yield* ahead
    } finally {
      await worker.terminate()
    }
  }
}
