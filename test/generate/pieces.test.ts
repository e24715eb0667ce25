import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { defineModels } from '../../src/entries/index.js'
import { importModels } from './compile.js'
import { api, generateApi, generateFrom, json, object, ref } from './project.js'

const marked = (mark, properties = {}) => object(properties, { description: `MARK_${mark}` })

/** A bundle of one model of the folder `out`. Without a library, it only imports that. */
async function bundleOf(name, library?: string) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from './out/index.js'`, resolveDir: process.cwd() },
    ...(library ? { alias: { 'json-assay': library } } : { packages: 'external' }),
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'silent',
  })
  return outputFiles[0].text
}

/** The schemas that a bundle of one model holds, and that model. */
async function alone(name) {
  const text = await bundleOf(name)
  const marks = [...text.matchAll(/"MARK_(\w+)"/g)].map(([, mark]) => mark)
  return { marks: marks.sort().join(''), model: (await importModels([{ path: 'index.ts', text }]))[name] }
}

test.each([
  ['A', 'ABE'],
  ['B', 'BE'],
  ['GetAResponse', 'ABE'],
  ['GetAQuery', 'Q'],
])('a bundle of %s of an API holds only %s', async (name, marks) => {
  const parameters = [{ name: 'a', in: 'query', schema: marked('Q') }]
  const document = api(
    {
      A: marked('A', { a: ref('B') }),
      B: marked('B', { a: { $ref: 'other.json#/E' } }),
      C: marked('C', { a: ref('A') }),
    },
    { paths: { '/a': { get: { parameters, responses: { 200: json(ref('A')), 404: json(marked('D')) } } } } },
  )
  const others = { 'other.json': { E: marked('E'), F: marked('F') } }
  await generateApi(document, { out: 'out' }, others)
  const found = await alone(name)
  expect([found.marks, found.model.is({ a: {} }), found.model.is({ a: 1 })]).toEqual([marks, true, false])
})

test('a definition bundles alone, with the ids around it, and a root keeps all of its own', async () => {
  const inner = {
    $id: 'inner/',
    $defs: { b: marked('B', { a: { $ref: 'c' } }), c: { ...marked('C'), $id: 'c' } },
  }
  const schema = marked('A', { a: { $ref: 'inner/#/$defs/b' } })
  const whole = { ...schema, $id: 'https://example.com/a', $defs: { inner, d: marked('D') } }
  await generateFrom({ 'a.json': whole }, { out: 'out' })
  const [root, definition] = [await alone('A'), await alone('B')]
  expect([root.marks, definition.marks]).toEqual(['ABCD', 'BC'])
  expect(root.model.metadata.schema).toEqual(whole)
  expect(definition.model.validate({ a: 1 }, { errorFormatter: false }).errors).toMatchObject([
    { absoluteKeywordLocation: 'https://example.com/inner/c#/type' },
  ])
})

test('a model with 5 kB of schemas fits 80 kB gzipped, the built library included', async () => {
  await generateApi(api({ A: { description: 'a'.repeat(5000) } }), { out: 'out', lenient: true })
  const library = fileURLToPath(new URL('../../dist/index.js', import.meta.url))
  expect(gzipSync(await bundleOf('A', library)).length).toBeLessThan(80_000)
})

test('a model may be defined after another of its document has been used', () => {
  const frame = () => ({ uri: '/a.json', schema: {} })
  const id = () => ({ uri: '/a.json', at: '/$defs/id', needs: [frame], schema: { type: 'string' } })
  const ids = () => ({
    uri: '/a.json',
    at: '/$defs/ids',
    needs: [frame, id],
    schema: { items: { $ref: '#/$defs/id' } },
  })
  const model = defineModels()
  const Id = model(id)
  expect(Id.is('')).toBe(true)
  expect([[''], [1]].map(model(ids).is)).toEqual([true, false])
  expect(Id.is(1)).toBe(false)
})

test('modules of version 0.1, which hold whole documents, keep running', () => {
  const schemaOfApi = () => ({
    uri: '/api.json',
    dialect: 'https://spec.openapis.org/oas/3.0/schema',
    links: { '/id.json': schemaOfId },
    schema: api({ Pet: object({ id: { $ref: 'id.json' } }, { required: ['id'] }) }),
  })
  const schemaOfId = () => ({
    uri: '/id.json',
    dialect: 'https://spec.openapis.org/oas/3.0/schema',
    links: { '/api.json': schemaOfApi },
    schema: {
      type: 'string',
      nullable: true,
      readOnly: true,
      not: { $ref: 'api.json#/components/schemas/Pet' },
    },
  })
  const model = defineModels({ formats: false, limits: { maxDepth: 9 } })
  const [Pet, PetRequest] = [undefined, 'request'].map((way) =>
    model(schemaOfApi, '/components/schemas/Pet', way),
  )
  const values = [{ id: null }, { id: 1 }, {}]
  expect([values.map(Pet.is), values.map(PetRequest.is)]).toEqual([
    [true, false, false],
    [false, false, true],
  ])
})
