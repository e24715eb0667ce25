import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { valid } from '../../src/entries/index.js'
import { loadSchema } from '../../src/entries/node.js'
import { inFolder } from '../node/scratch.js'
import { assay } from './assay.js'

const draft4 = 'http://json-schema.org/draft-04/schema#'
const draft7 = 'http://json-schema.org/draft-07/schema#'
const latest = 'https://json-schema.org/draft/2020-12/schema'
const string = { type: 'string' }
const bundled = async (location = 'root.json') => JSON.parse((await assay(['bundle', location])).stdout)

test('the root keeps its shape, and gains only what it reaches', async () => {
  inFolder({
    'root.json': {
      $schema: latest,
      $id: 'https://schemas.test/root.json',
      properties: {
        a: { $ref: 'common.yaml#/$defs/name' },
        b: { $ref: 'leaf.schema.json' },
        c: { $ref: '#mine' },
      },
      $defs: { name: { $anchor: 'mine' } },
    },
    'common.yaml': '$defs: {name: {type: string}, unused: {$ref: gone.json}}',
    'leaf.schema.json': { $id: 'urn:x:leaf', items: { $ref: '#' } },
  })
  expect(await bundled()).toEqual({
    $schema: latest,
    $id: 'https://schemas.test/root.json',
    properties: {
      a: { $ref: '#/$defs/common.name' },
      b: { $ref: '#/$defs/leaf' },
      c: { $ref: '#/$defs/name' },
    },
    $defs: { name: { $anchor: 'mine' }, 'common.name': string, leaf: { items: { $ref: '#/$defs/leaf' } } },
  })
})

const item = { $dynamicAnchor: 'item' }

test.each([
  [
    'files of one name',
    {
      'root.json': { prefixItems: [{ $ref: 'a/x.json' }, { $ref: 'b/x.json' }] },
      'a/x.json': string,
      'b/x.json': false,
    },
    [['a']],
    [[1], ['a', 1]],
  ],
  [
    'a file named __proto__',
    { 'root.json': { $ref: '__proto__.json' }, '__proto__.json': string },
    ['a'],
    [1],
  ],
  [
    'keys that need escaping',
    { 'root.json': { properties: { 'a/b %~é': string }, items: { $ref: '#/properties/a~1b %25~0é' } } },
    [['a']],
    [[1]],
  ],
  [
    'a $ref in data',
    { 'root.json': { $ref: 'a.json' }, 'a.json': { const: { $ref: 'a.json', $id: 'x' } } },
    [{ $ref: 'a.json', $id: 'x' }],
    [{}],
  ],
  [
    'properties named like keywords',
    { 'root.json': { $ref: 'a.json' }, 'a.json': { properties: { id: string, $defs: string } } },
    [{ id: 'a' }],
    [{ id: 1 }, { $defs: 1 }],
  ],
  [
    'schemas under an unknown keyword',
    { 'root.json': { $ref: '#/x/y', x: { y: { $ref: 'a.json' } } }, 'a.json': string },
    ['a'],
    [1],
  ],
  [
    'keywords that draft 7 ignores beside $ref',
    { 'root.json': { $schema: draft7, $ref: 'a.json', maxLength: 0 }, 'a.json': string },
    ['a'],
    [1],
  ],
  [
    'three drafts that refer to each other',
    {
      'root.json': { $schema: draft7, anyOf: [{ $ref: 'old.json' }, { $ref: 'new.json' }] },
      'old.json': { $schema: draft4, type: 'number', minimum: 1, exclusiveMinimum: true },
      'new.json': { $schema: latest, type: 'array', prefixItems: [{ $ref: 'root.json' }], items: false },
    },
    [2, [[2]]],
    [1, [[1]], [2, 2]],
  ],
  [
    'formats that only one file checks',
    {
      'root.json': { format: 'date', items: { $ref: 'a.json' } },
      'a.json': { $schema: latest, format: 'date' },
    },
    [['x']],
    ['x'],
  ],
  [
    'one generic list, used with two types',
    {
      'root.json': { prefixItems: [{ $ref: 'strings.json' }, { $ref: 'numbers.json' }] },
      'list.json': { items: { $dynamicRef: '#item' }, $defs: { item } },
      'strings.json': { $ref: 'list.json', $defs: { item: { ...item, ...string } } },
      'numbers.json': { $ref: 'list.json', $defs: { item: { ...item, type: 'number' } } },
    },
    [[['a'], [1]]],
    [
      [[1], [1]],
      [['a'], ['a']],
    ],
  ],
  [
    '$ref and $dynamicRef together',
    {
      'root.json': { $ref: 'a.json', $dynamicRef: 'b.json', allOf: [{ maxLength: 1 }] },
      'a.json': string,
      'b.json': { minLength: 1 },
    },
    ['a'],
    [1, '', 'aa'],
  ],
  [
    'an extended meta-schema',
    { 'root.json': { $dynamicAnchor: 'meta', $ref: latest, required: ['title'] } },
    [{ title: 'a' }],
    [{ title: 'a', not: {} }, { title: 1 }],
  ],
  [
    'integers past 2^53',
    { 'root.json': '{"maximum": 9007199254740993}' },
    [9007199254740993n],
    [9007199254740994n],
  ],
  ['a boolean', { 'root.json': 'false' }, [], [1]],
])('a bundle keeps the verdicts of %s', async (_, files, good, bad) => {
  const folder = inFolder(files)
  const { code, stdout, stderr } = await assay('bundle root.json')
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  expect(stdout).not.toContain(folder)
  const original = await loadSchema('root.json')
  inFolder({ 'bundle.json': stdout })
  for (const root of [original, await loadSchema('bundle.json')]) {
    expect(good.filter((data) => !valid(root, data))).toEqual([])
    expect(bad.filter((data) => valid(root, data))).toEqual([])
  }
})

test('two bundles of mixed drafts can be used together', async () => {
  inFolder({
    'root.json': { $ref: 'old.json' },
    'both.json': { prefixItems: [{ $ref: 'string.json' }, { $ref: 'number.json' }] },
  })
  for (const type of ['string', 'number']) {
    writeFileSync('old.json', JSON.stringify({ $schema: draft4, type }))
    writeFileSync(`${type}.json`, (await assay('bundle root.json')).stdout)
  }
  expect(valid(await loadSchema('both.json'), ['a', 1])).toBe(true)
})

test('a schema of OpenAPI 3.0 becomes draft 4', async () => {
  inFolder({
    'api.yaml': `openapi: 3.0.3
components:
  schemas:
    Pet: {required: [], properties: {id: {$ref: '#/components/schemas/Id', nullable: true}}}
    Id: {type: string, nullable: true, enum: [a, a, null]}
    Unused: {}`,
  })
  expect(await bundled('api.yaml#/components/schemas/Pet')).toEqual({
    $schema: draft4,
    properties: { id: { $ref: '#/definitions/Id' } },
    definitions: { Id: { type: ['string', 'null'], enum: ['a', null] } },
  })
  expect(await assay('bundle --to 7 api.yaml')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('#/components/schemas/Pet'),
  })
})

test('a reference to a standard meta-schema stays as it is', async () => {
  inFolder({ 'root.json': { items: { $ref: draft7 } } })
  expect(await bundled()).toEqual({ items: { $ref: draft7 } })
})

test.each([
  ['is missing', {}],
  ['is malformed', { 'b.json': { type: 1 } }],
])('a reference that the root does not use is kept, with a warning, if its target %s', async (_, files) => {
  inFolder({ 'root.json': '{"$defs": {"a": {"$ref": "b.json"}}}', ...files })
  const { code, stdout, stderr } = await assay('bundle root.json')
  expect([code, JSON.parse(stdout)]).toEqual([0, { $defs: { a: { $ref: 'b.json' } } }])
  expect(stderr).toMatch(/^root\.json:1:26: warning: This reference leads to no usable schema/)
})

test("a schema under one of the root's own keys stays usable as a fragment", async () => {
  inFolder({
    'root.json': { api: [{ result: { $ref: 'a.json' } }] },
    'a.json': { ...string, api: { $ref: 'gone.json' } },
  })
  expect(await bundled()).toEqual({ api: [{ result: { $ref: '#/$defs/a' } }], $defs: { a: string } })
})

test('a format check that the bundle cannot ask for gets a warning', async () => {
  inFolder({
    'root.json': { $schema: latest, $ref: 'api.json#/components/schemas/A' },
    'api.json': { openapi: '3.1.0', components: { schemas: { A: { format: 'date' } } } },
  })
  expect((await assay('bundle root.json')).stderr).toMatch(/^api\.json:6:19: warning: .*--formats/)
})

test.each([
  ['a broken reference', '$ref: gone.json', /root\.yaml:1:7: error: gone\.json: No such file/],
  ['a number that JSON lacks', 'const: .inf', /Infinity/],
])('%s leaves standard output empty', async (_, text, message) => {
  inFolder({ 'root.yaml': text })
  expect(await assay('bundle root.yaml')).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

test('--to and --inline rewrite the schema, and a large integer keeps its digits', async () => {
  inFolder({
    'root.json': { $schema: draft4, items: { $ref: 'id.yaml' } },
    'id.yaml': 'maximum: 9223372036854775807',
  })
  const { stdout } = await assay('bundle --to 2020-12 --inline root.json')
  expect(JSON.parse(stdout)).toEqual({ $schema: latest, items: { maximum: 2 ** 63 } })
  expect(stdout).toContain('9223372036854775807')
})
