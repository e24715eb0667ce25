import { renameSync, symlinkSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generate, generateSource } from '../../src/entries/generate.js'
import { resolve, resolveFragment } from '../../src/entries/index.js'
import { loadSchema } from '../../src/entries/node.js'
import { modulePaths } from '../../src/generate/plan/paths.js'
import { documentPlace } from '../../src/generate/source.js'
import { inFolder, serve } from '../node/scratch.js'
import { importModels, typeErrors } from './compile.js'
import { DRAFT_7, generateFrom, number, object, string, textOf } from './project.js'

const paths = ({ files }) => files.map(({ path }) => path)

test('a folder keeps its structure, and a shared type is imported', async () => {
  const result = await generateFrom({
    'user.json': object({ home: { $ref: 'geo/address.yaml' }, work: { $ref: 'geo/address.yaml' } }),
    'geo/address.yaml': 'type: object\nproperties:\n  zip: { type: string }\n  owner: { $ref: ../user.json }',
    'notes.txt': 'Not a schema.',
    '.hidden/settings.json': '[',
  })
  expect(paths(result)).toEqual(['_support/schemas.ts', 'geo/address.ts', 'index.ts', 'user.ts'])
  expect(textOf(result, 'user.ts')).toContain("import type { Address } from './geo/address.js'")
  expect(textOf(result, 'user.ts')).not.toContain('zip')
  expect(typeErrors(result.files)).toEqual([])
  const { User } = await importModels(result.files)
  expect(
    User.validate({ home: { owner: { work: { zip: 1 } } } }, { errorFormatter: false }).errors,
  ).toMatchObject([
    {
      instanceLocation: '/home/owner/work/zip',
      absoluteKeywordLocation: '/geo/address.yaml#/properties/zip/type',
    },
  ])
})

test.each([
  ['the title', { 'a.json': { title: 'shop order' } }, ['ShopOrder']],
  ['the file name', { 'line_item.schema.json': {} }, ['LineItem']],
  [
    'the file name, if the title is a sentence',
    { 'a.json': { title: 'The schema of an order in our shop' } },
    ['A'],
  ],
  ['what they are, if the file name has no letter', { '😀.json': {} }, ['Schema']],
  ['the folder of an index', { 'order/index.json': {} }, ['Order']],
  [
    'keys',
    { 'a.json': { $defs: { 'fly.MachineConfig': {}, USER_ID: {}, '3d': true, größe: {}, 名前: {} } } },
    ['A', 'FlyMachineConfig', 'UserId', '_3d', 'Größe', '名前'],
  ],
  [
    'the place that a reference points at',
    {
      'a.json': {
        properties: {
          id: {},
          tags: { items: {} },
          b: { $ref: '#/properties/id' },
          c: { $ref: '#/properties/tags/items' },
        },
      },
    },
    ['A', 'Id', 'TagsItems'],
  ],
  [
    'their files, if keys clash',
    { 'a.json': { $defs: { id: {} } }, 'b.json': { $defs: { id: {} } } },
    ['A', 'AId', 'B', 'BId'],
  ],
  [
    'their folders, if files clash',
    { 'v1/user.json': { title: 'User' }, 'v2/user.json': { title: 'User' } },
    ['V1User', 'V2User'],
  ],
  [
    'their folders, while the file that has none keeps the plain name',
    { 'user.json': {}, 'v2/user.json': {}, 'old/v2/user.json': {} },
    ['OldV2User', 'User', 'V2User'],
  ],
  [
    'their endings, if nothing else differs',
    { 'user.json': {}, 'user.yaml': '{}' },
    ['UserJson', 'UserYaml'],
  ],
  [
    'their punctuation, if nothing else differs',
    { 'a.json': { $defs: { 'C++': {}, 'C#': {}, 'x-y': {}, 'x.y': {}, '+1': {}, '-1': {} } } },
    ['A', 'CPlusPlus', 'CSharp', 'XDashY', 'XDotY', 'Plus1', 'Dash1'],
  ],
  [
    'a file before a definition',
    { 'a.json': { $defs: { user: {} } }, 'user.json': {} },
    ['A', 'AUser', 'User'],
  ],
  [
    'their spelling, if nothing else differs',
    { 'a.json': { $defs: { user_id: {}, userId: {}, UserId: {} } } },
    ['A', 'A_User_id', 'A_UserId', 'UserId'],
  ],
])('models are named after %s', async (_, schemas, names) => {
  expect((await generateFrom(schemas)).models).toEqual(names)
})

test('the prefix goes before every name', async () => {
  const { models } = await generateFrom({ 'user.json': { $defs: { '2fa': {} } } }, { prefix: 'Shop' })
  expect(models).toEqual(['ShopUser', 'Shop2fa'])
})

test('file names that would clash or mislead get modules of their own', async () => {
  const result = await generateFrom({
    'index.json': { title: 'Home' },
    'user.json': { title: 'A' },
    'user.yaml': 'title: B',
    'types.d.json': {},
    "it's #1?%.json": { $ref: 'user.yaml' },
    '_support/schemas.json': {},
  })
  expect(paths(result)).toEqual([
    '__support/schemas.ts',
    '_support/schemas.ts',
    'index-json.ts',
    'index.ts',
    'it_s_1_.ts',
    'types_d.ts',
    'user-json.ts',
    'user-yaml.ts',
  ])
  expect(typeErrors(result.files)).toEqual([])
})

test('files and folders that differ only in case suit a disk that ignores it', async () => {
  const result = await generateFrom({ 'User.json': {}, 'user.yaml': '{}', 'Shop/a.json': {} })
  expect(paths(result)).toEqual(['Shop/a.ts', 'User-json.ts', '_support/schemas.ts', 'index.ts', 'user.ts'])
  expect(result.models).toEqual(['A', 'User', 'UserYaml'])
  const places = new Map(['shop/b.json', 'Shop/a.json'].map((path) => [path, documentPlace(path, true)]))
  expect([...modulePaths(places).values()]).toEqual(['Shop/a.ts', 'Shop/b.ts'])
})

test('a linked folder does not bring in the same files again', async () => {
  inFolder({ 'schemas/versions/user.json': {}, 'shared/id.json': {} })
  symlinkSync('versions', 'schemas/v')
  symlinkSync('..', 'schemas/versions/up')
  symlinkSync('../shared', 'schemas/shared')
  expect(paths(await generate('schemas'))).toEqual([
    '_support/schemas.ts',
    'index.ts',
    'shared/id.ts',
    'versions/user.ts',
  ])
})

test('folders that use the same ids each keep to their own files', async () => {
  const version = (name, id) => ({
    [`${name}/user.json`]: object({ id: { $ref: 'id.json' } }, { $id: 'https://example.com/user.json' }),
    [`${name}/id.json`]: { $id: 'https://example.com/id.json', ...id },
  })
  const { V1User, V2User } = await importModels(
    (await generateFrom({ ...version('v1', number), ...version('v2', string) })).files,
  )
  expect([V1User.is({ id: 1 }), V1User.is({ id: '' }), V2User.is({ id: 1 }), V2User.is({ id: '' })]).toEqual([
    true,
    false,
    false,
    true,
  ])
})

test('a file is found by its id anywhere in the input', async () => {
  const { files } = await generateFrom({
    'a/user.json': { $ref: 'urn:example:id' },
    'b/key.json': { $id: 'urn:example:id', ...string },
  })
  expect([1, ''].map((await importModels(files)).User.is)).toEqual([false, true])
})

test('a file with no $schema takes the draft of the one that refers to it', async () => {
  const { files } = await generateFrom({
    'a.json': { items: [string] },
    'b.json': { $schema: DRAFT_7, $ref: 'a.json' },
  })
  expect([[1], ['', 1]].map((await importModels(files)).A.is)).toEqual([false, true])
})

test('of a file outside the folder, only what is used comes along', async () => {
  const result = await generateFrom(
    {
      'v2/user.json': { $ref: '../user.json#/$defs/used' },
      'user.json': { $defs: { used: string, secret: number } },
    },
    {},
    'schemas/v2',
  )
  expect(paths(result)).toEqual(['_external/user.ts', '_support/schemas.ts', 'index.ts', 'user.ts'])
  expect(JSON.stringify(result.files)).not.toMatch(/secret/i)
  expect([1, ''].map((await importModels(result.files)).User.is)).toEqual([false, true])
})

test('remote schemas are embedded, without the token in their URL', async () => {
  const { origin, requests } = await serve({
    '/user.json?token=secret': { $ref: 'id.json' },
    '/id.json': string,
  })
  const { files } = await generate(`${origin}/user.json?token=secret`, { remote: true })
  expect(JSON.stringify(files)).not.toContain('secret')
  expect([1, ''].map((await importModels(files)).User.is)).toEqual([false, true])
  expect(requests).toHaveLength(2)
})

test('a fragment picks one schema, with what it needs', async () => {
  const schemas = {
    'a.json': {
      $defs: { b: { items: { $ref: '#/$defs/c' } }, c: string, broken: { $ref: 'gone.json' } },
      $schema: 'https://json-schema.org/draft/2020-12/schema',
    },
  }
  expect((await generateFrom(schemas, {}, 'schemas/a.json#/$defs/b')).models).toEqual(['B', 'C'])
})

test('only keeps the names that the whole input would give, and ignores faults elsewhere', async () => {
  const schemas = {
    'a.json': { $ref: '#/$defs/id', $defs: { id: {} } },
    'b.json': { $ref: 'gone.json', $defs: { id: {} } },
  }
  const result = await generateFrom(schemas, { only: ['A'] })
  expect(result.models).toEqual(['A', 'AId'])
  expect(paths(result)).toEqual(['_support/schemas.ts', 'a.ts', 'index.ts'])
  await expect(generate('schemas', { only: ['B'] })).rejects.toMatchObject({ code: 'unresolved-ref' })
})

test('a patch for a folder is keyed by file', async () => {
  const patch = { 'shop/user.json': { required: ['id'], properties: { old: null } } }
  const result = await generateFrom({ 'shop/user.json': object({ id: string, old: string }) }, { patch })
  expect(textOf(result, 'shop/user.ts')).toContain('export type User = { id: string }')
  await expect(generate('schemas', { patch: { required: [] } })).rejects.toThrow(
    'such as "shop/user.json", but "required"',
  )
  await expect(generate('schemas', { patch: [] })).rejects.toThrow('not a list of operations')
})

test('the output does not depend on where the input lies, or on the order it is named in', async () => {
  const folder = inFolder({ 'one/a.json': { $ref: 'b.json' }, 'one/b.json': { $defs: { a: {} } } })
  const first = await generate(['one/a.json', 'one/b.json'])
  renameSync('one', 'two')
  expect(await generate(['two/b.json', 'two/a.json'])).toEqual(first)
  expect(JSON.stringify(first) + generateSource(await loadSchema('two/a.json'))).not.toContain(folder)
})

test('no text of a schema gets out of its comment, string or name', async () => {
  const pieces = [
    '*/',
    '/*',
    '//',
    "'",
    '"',
    '`',
    '${',
    '\\',
    '\n',
    '\r',
    '\u2028',
    '\0',
    '\ud800',
    '../',
    '/',
    '~',
    '%41',
    '#',
    ' ',
    '@ts-expect-error',
    '</script>',
    '__proto__',
    'throw 1;',
    'default',
    'ß',
    '😀',
  ]
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''))
  const texts = [...new Set(fc.sample(text, { seed: 6, numRuns: 150 }))]
  const describe = (text) => ({
    title: text,
    description: text,
    default: text,
    format: text,
    deprecationMessage: text,
  })
  const $defs = Object.fromEntries(
    texts.map((text) => [
      text,
      object({ [text]: { ...describe(text), const: text } }, { ...describe(text), required: [text] }),
    ]),
  )
  const { files, models } = await generateFrom({ 'a.json': { title: '../../x', $defs } })
  expect(files.map(({ path }) => path)).toEqual(['_support/schemas.ts', 'a.ts', 'index.ts'])
  expect(typeErrors(files)).toEqual([])
  const exports = await importModels(files)
  Object.keys($defs).forEach((text, index) => {
    const model = exports[models[index + 1]]
    expect(model.metadata.description).toBe(text)
    expect([model.is({ [text]: text }), model.is({ [text]: `${text}!` })]).toEqual([true, false])
  })
})

test('generateSource takes a fragment', () => {
  const root = resolve({ $defs: { a: { items: { $ref: '#/$defs/b' } }, b: string, c: number } })
  expect(generateSource(resolveFragment(root, '#/$defs/a')).match(/(?<=export const )\w+/g)).toEqual([
    'A',
    'B',
  ])
})

test.each([
  ['keywords', { keywords: { even: { compile: () => () => true } } }],
  ['regex', { regex: (pattern) => new RegExp(pattern) }],
  ['formats', { formats: { sku: /^\d+$/ } }],
])('the option %s is refused by name', async (name, options) => {
  expect(() => generateSource(resolve({}, options))).toThrow(`The option "${name}" holds code`)
  await expect(generate('a.json', options)).rejects.toThrow(`The option "${name}" holds code`)
})

test.each([
  ['a standard one', 'https://json-schema.org/draft/2020-12/schema'],
  ['itself', 'https://example.com/meta'],
])('a meta-schema in the folder, whose own is %s, chooses the vocabularies', async (_, $schema) => {
  const vocabulary = (name) => [`https://json-schema.org/draft/2020-12/vocab/${name}`, true]
  const { files, models } = await generateFrom({
    'a.json': {
      $schema: 'https://example.com/meta',
      properties: { a: false, b: { $ref: 'b.json' } },
      minimum: 5,
    },
    'b.json': { minimum: 5 },
    'meta.json': {
      $schema,
      $id: 'https://example.com/meta',
      $vocabulary: Object.fromEntries(['core', 'applicator'].map(vocabulary)),
    },
  })
  expect(models).toEqual(['A', 'Meta', 'B'])
  expect([1, { b: 1 }, { a: 1 }].map((await importModels(files)).A.is)).toEqual([true, true, false])
})

test.each([DRAFT_7, 'https://json-schema.org/draft/2020-12/schema'])(
  'a schema may refer to %s',
  async ($ref) => {
    const { files } = await generateFrom({ 'tool.json': object({ input: { $ref } }) })
    expect(textOf({ files }, 'tool.ts')).toContain('{ input?: JsonSchema }')
    expect(typeErrors(files)).toEqual([])
    const { Tool } = await importModels(files)
    expect([string, { properties: { a: { type: 1 } } }].map((input) => Tool.is({ input }))).toEqual([
      true,
      false,
    ])
  },
)
