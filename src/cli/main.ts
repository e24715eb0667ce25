#!/usr/bin/env node
import { codeOf } from '../node/load-error.js'
import { run } from './run.js'

process.stdout.on('error', (error) => {
  // A reader that has seen enough, such as `head`, needs no message. The check is unfinished all the same.
  if (codeOf(error) !== 'EPIPE')
    process.stderr.write(`assay: The output cannot be written: ${error.message}\n`)
  process.exit(2)
})

run(process.argv.slice(2), process).then((code) => {
  process.exitCode = code
})
