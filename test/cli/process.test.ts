import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'

const command = fileURLToPath(new URL('../../dist/assay.cjs', import.meta.url))

test.each([
  ['stdout', 'a.json'],
  ['stderr', 'missing.json'],
])('the built command exits with 2 when its %s is closed', async (stream, file) => {
  inFolder({ 's.json': {}, 'a.json': 1 })
  const child = spawn(process.execPath, [command, 'validate', '-s', 's.json', file])
  child[stream].destroy()
  expect(await once(child, 'exit')).toEqual([2, null])
})
