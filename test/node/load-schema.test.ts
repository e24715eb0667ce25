import { symlinkSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { valid, validFragment } from '../../src/entries/index.js'
import { loadSchema } from '../../src/entries/node.js'
import { inFolder } from './scratch.js'

const verdicts = (root) => [valid(root, 'a'), valid(root, 1)]
const string = { type: 'string' }
const number = { type: 'number' }
const site = 'https://schemas.test/v1'
const proxy = { [`${site}/`]: 'mirror' }

test.each([
  ['beside it', { 'root.json': { $ref: 'a.json' }, 'a.json': string }],
  [
    'in other syntaxes',
    {
      'root.json': { $ref: 'a.yaml' },
      'a.yaml': '$ref: b.toml.gz',
      'b.toml.gz': gzipSync('type = "string"'),
    },
  ],
  ['down and up', { 'root.json': { $ref: 'x/a.json' }, 'x/a.json': { $ref: '../b.json' }, 'b.json': string }],
  ['by a fragment', { 'root.json': { $ref: 'a.json#/$defs/s' }, 'a.json': { $defs: { s: string } } }],
  [
    'back to the root',
    { 'root.json': { $ref: 'a.json', $defs: { s: string } }, 'a.json': { $ref: 'root.json#/$defs/s' } },
  ],
  ['with a space and an accent', { 'root.json': { $ref: 'my café.json' }, 'my café.json': string }],
  ['percent-encoded', { 'root.json': { $ref: 'my%20caf%C3%A9.json' }, 'my café.json': string }],
  [
    'in UTF-16',
    { 'root.json': { $ref: 'a.json' }, 'a.json': Buffer.from('\ufeff{"type":\r\n"string"}', 'utf16le') },
  ],
  [
    'though the $id is a URL',
    { 'root.json': { $id: `${site}/root.json`, $ref: 'a.json' }, 'a.json': string },
  ],
  [
    'though the $id is a URN',
    { 'root.json': { $id: 'urn:x:root', $ref: 'urn:x:a' }, 'b.json': { $id: 'urn:x:a', ...string } },
  ],
  [
    'by its full URL',
    { 'root.json': { $id: `${site}/root.json`, $ref: `${site}/x/a.json` }, 'x/a.json': string },
  ],
  [
    'by an $id unlike its name',
    { 'root.json': { $id: `${site}/root`, $ref: 'a' }, 'b.yaml': `{$id: "${site}/a", type: string}` },
  ],
  [
    'by a draft 4 id',
    {
      'root.json': { $ref: `${site}/a` },
      'b.json': { $schema: 'http://json-schema.org/draft-04/schema#', id: `${site}/a#`, ...string },
    },
  ],
  [
    'past a broken neighbour',
    { 'root.json': { $ref: `${site}/a` }, 'a.json': '{', 'b.json': { $id: `${site}/a`, ...string } },
  ],
  [
    'as a meta-schema',
    { 'root.json': { $schema: './meta.json', ...string }, 'meta.json': { required: ['type'] } },
  ],
])('a reference finds a file %s', async (_, files) => {
  inFolder(files)
  expect(verdicts(await loadSchema('root.json'))).toEqual([true, false])
})

test.each([
  ['a missing root', {}, 'unresolved-ref', /root\.json: No such file/],
  [
    'a missing file',
    { 'root.json': { items: { $ref: 'a.json' } } },
    'unresolved-ref',
    /#\/items\/\$ref: a\.json: No such file/,
  ],
  ['a syntax error', { 'root.json': { $ref: 'a.yaml' }, 'a.yaml': 'a: 1\nb: [' }, 'parse', /a\.yaml:2:5/],
  ['plain text', { 'root.json': { $ref: 'a.yaml' }, 'a.yaml': 'hello' }, 'parse', /this is plain text/],
  [
    'two documents',
    { 'root.json': { $ref: 'a.yaml' }, 'a.yaml': 'a: 1\n---\nb: 2' },
    'parse',
    /a\.yaml:3:1: A second/,
  ],
  [
    'a bad schema',
    { 'root.json': { $ref: 'a.json' }, 'a.json': { type: 1 } },
    'invalid-schema',
    /a\.json#\/type/,
  ],
  ['a loop', { 'root.json': { $ref: 'a.json' }, 'a.json': { $ref: 'root.json' } }, 'ref-loop', /a\.json/],
  [
    'two files with one id',
    { 'root.json': { $ref: `${site}/a` }, 'a.json': { $id: `${site}/a` }, 'b.json': { $id: `${site}/a` } },
    'unresolved-ref',
    /a\.json, b\.json/,
  ],
  [
    'data that shares the name of a URL',
    {
      'root.json': { $id: `${site}/root.json`, $ref: `${site}/package.json` },
      'package.json': { name: 'x' },
    },
    'remote',
    /network is off/,
  ],
])('%s is a SchemaError that says where', async (_, files, code, message) => {
  inFolder(files)
  const expected = { name: 'SchemaError', code, message: expect.stringMatching(message) }
  const fetch = vi.fn()
  await expect(loadSchema('root.json', { fetch })).rejects.toMatchObject(expected)
  expect(fetch).not.toHaveBeenCalled()
})

test.each([
  ['a file URL', () => pathToFileURL('C#/s.json')],
  ['a path with a # in it', () => 'C#/s.json'],
  ['a pointer', () => 'C#/all.json#/$defs/s'],
  ['an anchor', () => 'C#/all.json#text'],
])('the location may be %s', async (_, location) => {
  inFolder({ 'C#/s.json': string, 'C#/all.json': { $defs: { s: { $anchor: 'text', $ref: 's.json' } } } })
  expect(verdicts(await loadSchema(location()))).toEqual([true, false])
})

test.each([
  ['entrypoint', { $defs: { s: string } }, { entrypoint: '/$defs/s' }],
  ['defaultDraft', { minimum: 1, exclusiveMinimum: true }, { defaultDraft: '4' }],
  ['schemas', { $ref: `${site}/a` }, { schemas: { [`${site}/a`]: string } }],
  ['remoteResolver', { $ref: `${site}/a` }, { remoteResolver: async () => string }],
  ['formats', { ...string, format: 'email' }, { formats: false }],
])("resolve's option %s is passed on", async (_, schema, options) => {
  inFolder({ 'root.json': schema })
  expect(verdicts(await loadSchema('root.json', options))).toEqual([true, false])
})

test.each(['root.json', 'root.yaml'])('in %s, a bound too large for a number is no bound', async (name) => {
  inFolder({ [name]: '{"maximum": 1.79769313486232E+308}' })
  expect(valid(await loadSchema(name), 1e308)).toBe(true)
})

test('contentType is for the root, and not for what it refers to', async () => {
  inFolder({ 'root.txt': '"$ref" = "a.json"', 'a.json': string })
  expect(verdicts(await loadSchema('root.txt', { contentType: 'toml' }))).toEqual([true, false])
})

test('a fragment that the root does not reach has its files loaded too', async () => {
  inFolder({ 'root.json': { $defs: { s: { $ref: 'a.json' } } }, 'a.json': string })
  expect(validFragment(await loadSchema('root.json'), '#/$defs/s', 1)).toBe(false)
})

describe('a proxy', () => {
  test.each([
    ['serves the root', `${site}/a.json`, { 'mirror/a.json': { $ref: 'b.json' }, 'mirror/b.json': string }],
    [
      'wins over a neighbour',
      'root.json',
      {
        'root.json': { $id: `${site}/root.json`, $ref: 'a.json' },
        'a.json': number,
        'mirror/a.json': string,
      },
    ],
    [
      'gives its files their URLs',
      'mirror/a.json',
      { 'mirror/a.json': { $ref: '/v1/b.json' }, 'mirror/b.json': string },
    ],
    [
      'corrects an $id that is in the wrong folder',
      'mirror/a.json',
      { 'mirror/a.json': { $id: `${site}/x/a.json`, $ref: '../v1/b.json' }, 'mirror/b.json': string },
    ],
  ])('%s', async (_, location, files) => {
    inFolder(files)
    expect(verdicts(await loadSchema(location, { proxy }))).toEqual([true, false])
  })

  test('goes by the longest prefix, and may map one file', async () => {
    inFolder({ 'mirror/a.json': number, 'patched.json': string })
    const options = { proxy: { ...proxy, [`${site}/a.json`]: 'patched.json' } }
    expect(verdicts(await loadSchema(`${site}/a.json`, options))).toEqual([true, false])
  })

  test('names the file that it lacks', async () => {
    inFolder({ 'mirror/b.json': string })
    await expect(loadSchema(`${site}/a.json`, { proxy })).rejects.toThrow(/mirror.a\.json: No such file/)
  })
})

test.each([{}, { $id: 'https://schemas.test/a.json' }])(
  'a linked schema with %j finds its own neighbours',
  async (id) => {
    inFolder({ 'real/a.json': { ...id, $ref: 'b.json' }, 'real/b.json': { type: 'string' } })
    symlinkSync('real/a.json', 'link.json')
    const schema = await loadSchema('link.json')
    expect([valid(schema, ''), valid(schema, 1)]).toEqual([true, false])
  },
)
