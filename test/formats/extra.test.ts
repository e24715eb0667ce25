import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { generate } from '../../src/entries/generate.js'
import { extraFormats, resolve, valid, validate } from '../../src/entries/index.js'
import { inFolder } from '../node/scratch.js'

const CASES = [
  ['int32', [-(2 ** 31), 2 ** 31 - 1, 1n, 'text'], [2 ** 31, -(2 ** 31) - 1, 1.5, 2n ** 31n]],
  ['int64', [2n ** 63n - 1n, -(2n ** 63n), JSON.parse('9223372036854775807')], [2n ** 63n, 1e19, 0.5]],
  ['byte', ['', 'YQ==', 1], ['!!', 'YQ', 'Y===', '!!\n']],
  [
    'url',
    ['https://example.com/a?b', 'ftp://192.0.2.1'],
    ['no url', 'http://localhost', 'http://10.0.0.1', 'mailto:a@b.c'],
  ],
  ['iso-time', ['12:30:00', '12:30:00+0100'], ['12:30', '24:00:00']],
  ['iso-date-time', ['2030-01-31 12:30:00'], ['2030-02-30T12:30:00']],
  ['json-pointer-uri-fragment', ['#/a%20b'], ['/a', '#/a b']],
  ['double', [1.5, 'text'], []],
]
const expected = (good, bad) => [...good.map(() => true), ...bad.map(() => false)]

test.each(CASES)('%s', (format, good, bad) => {
  const root = resolve({ format }, { formats: extraFormats })
  expect([...good, ...bad].map((value) => valid(root, value))).toEqual(expected(good, bad))
})

test.each(CASES.filter(([, , bad]) => bad.length > 0))(
  'a failed %s says what is wanted',
  (format, _, [bad]) => {
    const [{ message }] = validate(resolve({ format }, { formats: extraFormats }), bad).errors
    expect(message).toMatch(/but got .*\. (Example|It|Write)/)
  },
)

test.each([false, true])(
  'a formats module gives them to generated models (standalone: %s)',
  async (standalone) => {
    const properties = Object.fromEntries(CASES.map(([format]) => [format, { format }]))
    const folder = inFolder({
      'item.json': { title: 'Item', properties },
      'formats.ts': "export { extraFormats as default } from 'json-assay'",
    })
    await generate('item.json', { out: 'out', formatsModule: 'formats.ts', standalone })
    const alias = { 'json-assay': fileURLToPath(new URL('../../src/entries/index.ts', import.meta.url)) }
    const nodePaths = [fileURLToPath(new URL('../../node_modules', import.meta.url))]
    const outfile = `${folder}/models.cjs`
    buildSync({
      entryPoints: [`${folder}/out/index.ts`],
      outfile,
      bundle: true,
      format: 'cjs',
      alias,
      nodePaths,
      logLevel: 'error',
    })
    const { Item } = createRequire(import.meta.url)(outfile)
    for (const [format, good, bad] of CASES) {
      expect(
        [...good, ...bad].map((value) => Item.is({ [format]: value })),
        format,
      ).toEqual(expected(good, bad))
    }
    expect(Item.validate({ int32: 2 ** 31 }).valid).toBe(false)
  },
)
