#!/usr/bin/env node
import { join } from 'node:path'
import { codeOf } from '../node/load-error.js'
import { run } from './run.js'
import type { Host } from './terminal.js'

process.stdout.on('error', (error) => {
  // A reader that has seen enough, such as `head`, needs no message. The check is unfinished all the same.
  if (codeOf(error) !== 'EPIPE')
    process.stderr.write(`assay: The output cannot be written: ${error.message}\n`)
  process.exit(2)
})

// Left unhandled, this would end the process with 1, which says that a file is invalid.
process.stderr.on('error', () => process.exit(2))

const host: Host = {
  // Node.js opens standard input when it is first asked for.
  get stdin() {
    return process.stdin
  },
  stdout: process.stdout,
  stderr: process.stderr,
  env: process.env,
  // The command is run as CommonJS, which Node.js starts sooner.
  workerScript: typeof __dirname === 'string' ? join(__dirname, 'assay-worker.cjs') : undefined,
}

run(process.argv.slice(2), host).then((code) => {
  process.exitCode = code
})
