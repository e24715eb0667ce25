import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { idnLoader } from '../../src/cli/idn-loader.js'
import { jobFor, screenFor } from '../../src/cli/validate/screening/job.js'
import { secondThread } from '../../src/cli/validate/screening/second-thread.js'
import { readLines } from '../../src/node/read/lines.js'
import { inFolder } from '../node/scratch.js'

const folder = mkdtempSync(join(tmpdir(), 'assay-worker-'))
const script = join(folder, 'worker.cjs')
const source = fileURLToPath(new URL('../../src/cli/validate/screening/worker.ts', import.meta.url))
beforeAll(() => build({ entryPoints: [source], outfile: script, bundle: true, platform: 'node' }))
afterAll(() => rmSync(folder, { recursive: true }))

/** A schema that needs its options, a fragment, a neighbour and the IDN tables to give the right verdicts. */
async function job() {
  inFolder({
    's.json': {
      $id: 'https://schemas.test/s',
      $defs: { row: { properties: { host: { $ref: 'host.json' } } } },
    },
    'host.json': { format: 'idn-hostname' },
  })
  const loader = idnLoader({ defaultDraft: '2020-12', formats: true, limits: { maxDepth: 8 } })
  return structuredClone(jobFor(await loader.load('s.json#/$defs/row'), loader))
}

test.each([
  ['valid lines', '{"host": "bücher.example"}\r\n\n{}\n', 3],
  ['an invalid line', '{}\n{"host": "a·b"}\n', 0],
  ['a syntax error', '{}\n{\n', 0],
  ['a duplicate key', '{"a": 1, "a": 1}\n', 0],
  ['a large integer', '9007199254740993\n', 0],
  ['deep nesting', `${'['.repeat(9)}${']'.repeat(9)}\n`, 0],
  ['a code page', Buffer.from('"é"\n', 'latin1'), 0],
  ['no value', '\n\n', 0],
])('the screen vouches only for what is plainly valid: %s', async (_, text, lines) => {
  expect((await screenFor(await job()))(Buffer.from(text))).toBe(lines)
})

const BAD = '{"host": "-"}'
const rows = Array.from({ length: 200 }, (_, index) => (index % 7 === 0 ? BAD : '{}'))
const badLines = rows.flatMap((row, index) => (row === BAD ? [index + 1] : []))

/** The lines that reach the main thread from a file that turns out to be damaged at its end. */
async function readThrough(screen) {
  async function* chunks() {
    for (let at = 0; at < rows.length; at += 2) yield Buffer.from(`${rows[at]}\n${rows[at + 1]}\n`)
    throw new Error('damaged')
  }
  const seen = []
  const reading = (async () => {
    for await (const { firstLine, lines } of readLines(chunks(), 'a', undefined, 100, screen)) {
      seen.push(...lines.map((line, index) => ({ line, number: firstLine + index })))
    }
  })()
  await expect(reading).rejects.toThrow('damaged')
  expect(seen.filter(({ line }) => line === BAD).map(({ number }) => number)).toEqual(badLines)
  return seen.length
}

test('a second thread takes valid lines off the first, which still sees each bad one in its place', async () => {
  const warn = vi.fn()
  expect(await readThrough(secondThread(script, await job(), warn))).toBeLessThan(rows.length * 0.7)
  expect(warn).not.toHaveBeenCalled()
})

test('if the second thread fails, the first sees every line', async () => {
  const warn = vi.fn()
  expect(await readThrough(secondThread(join(folder, 'gone.cjs'), await job(), warn))).toBe(rows.length)
  expect(warn).toHaveBeenCalledOnce()
})
