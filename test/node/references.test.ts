import { gzipSync } from 'node:zlib'
import { expect, test, vi } from 'vitest'
import { valid } from '../../src/entries/index.js'
import { loadSchema } from '../../src/entries/node.js'
import { idHints } from '../../src/node/schemas/id-hints.js'
import { inFolder } from './scratch.js'

const HOME = 'https://shop.test'
const PRICE = `${HOME}/price`
const json = JSON.stringify({ $id: PRICE, type: 'null' })

test.for([
  ['minified JSON', 'a.json', json],
  ['JSON with escapes', 'a.json', json.replace('price', 'pri\\u0063e').replaceAll('/', '\\/')],
  ['JSON with a comment in the way', 'a.jsonc', json.replace(':', ': // ours\n')],
  ["draft 4's id", 'a.json', json.replace('$id', 'id')],
  ['an id that is spelt otherwise', 'a.json', json.replace(PRICE, 'HTTPS://Shop.test:443/pric%65#')],
  ['YAML', 'a.yaml', `$id: ${PRICE}\ntype: 'null'`],
  ['a folded YAML scalar', 'a.yaml', `$id: >-\n  ${PRICE}\ntype: 'null'`],
  ['TOML', 'a.toml', `"$id" = '${PRICE}'\ntype = 'null'`],
  ['gzip', 'a.json.gz', gzipSync(json)],
  ['UTF-16', 'a.json', Buffer.from(`\ufeff${json}`, 'utf16le')],
])('a neighbour is found by its id in %s', async ([, name, content]) => {
  inFolder({ 'root.json': { $ref: PRICE }, [name]: content, 'folder.json/inside.json': {} })
  expect(valid(await loadSchema('root.json'), 1)).toBe(false)
})

test('a neighbour in a syntax of its own is found through its decoder', async () => {
  inFolder({ 'root.json': { $ref: PRICE }, 'a.b64': btoa(json) })
  const decoders = { 'text/b64': (text) => JSON.parse(atob(text)) }
  expect(valid(await loadSchema('root.json', { decoders, extensions: { '.b64': 'text/b64' } }), 1)).toBe(
    false,
  )
})

test('a file that only refers to an id is not worth parsing for it', () => {
  inFolder({ 'a.json': { $id: `${HOME}/order`, properties: { id: { $ref: PRICE } } } })
  const mayHaveId = idHints('a.json', Buffer.alloc(1000))
  expect([mayHaveId(`${HOME}/order`), mayHaveId(PRICE)]).toEqual([true, false])
})

test('a missing file is reported with the nested id that moved the base', async () => {
  inFolder({ 'root.json': { items: { $id: 'parts/item.json', $ref: 'price.json' } } })
  await expect(loadSchema('root.json')).rejects.toMatchObject({
    code: 'unresolved-ref',
    reason: expect.stringMatching(/price\.json.* The id at #\/items has moved the base/),
  })
})

test('the files beside a document with $self are found', async () => {
  const schemas = { A: { $ref: 'parts/price.json' } }
  inFolder({
    'api.json': { openapi: '3.2.0', $self: `${HOME}/api`, components: { schemas } },
    'parts/price.json': { type: 'null' },
  })
  expect(valid(await loadSchema('api.json#/components/schemas/A'), 1)).toBe(false)
})

test('the limit on documents counts fetched ones, and not local files', async () => {
  const names = Array.from({ length: 100 }, (_, index) => `${index}.json`)
  const referring = (home) => ({ allOf: names.map((name) => ({ $ref: home + name })) })
  inFolder({
    'local.json': referring(''),
    'remote.json': referring(`${HOME}/far/`),
    ...Object.fromEntries(names.map((name) => [name, { type: 'null' }])),
  })
  const fetch = vi.fn(async () => Response.json({}))
  const options = { limits: { maxDocuments: 2 }, remote: true, fetch }
  expect(valid(await loadSchema('local.json', options), 1)).toBe(false)
  await expect(loadSchema('remote.json', options)).rejects.toMatchObject({ limit: 'maxDocuments' })
  expect(fetch.mock.calls.length).toBeLessThanOrEqual(2)
})
