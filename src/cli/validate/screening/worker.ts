import { parentPort, workerData } from 'node:worker_threads'
import { screenFor } from './job.js'

// Blocks wait in the port until it has a listener.
screenFor(workerData).then((screen) => {
  parentPort?.on('message', (bytes: Uint8Array) => {
    parentPort?.postMessage(screen(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)))
  })
})
