import { expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'
import { bundleApi, loadSchema } from '../../src/entries/node.js'
import { assay } from '../cli/assay.js'
import { inFolder } from '../node/scratch.js'

const text = { type: 'string' }
const to = ($ref) => ({ $ref })
const json = (schema) => ({ description: 'Fine', content: { 'application/json': { schema } } })
const api = (rest, openapi = '3.1.0') => ({ openapi, info: { title: 'Pets', version: '1' }, ...rest })
const withSchemas = (schemas, openapi) => api({ components: { schemas } }, openapi)

async function joined(files) {
  inFolder(files)
  const { code, stdout, stderr } = await assay('bundle api.json')
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  return JSON.parse(stdout)
}

test('each part of a split document goes where its kind belongs', async () => {
  const get = {
    parameters: [to('../common.yaml#/limit')],
    responses: { 200: json(to('../schemas/pet.json')), 404: to('../gone.json') },
  }
  const files = {
    'api.json': api(
      { paths: { '/pets': to('paths/pets.json') }, components: { schemas: { Pet: to('schemas/pet.json') } } },
      '3.0.3',
    ),
    'paths/pets.json': { get, post: to('../add.json') },
    'add.json': { requestBody: to('common.yaml#/body'), 'x-samples': [to('common.yaml#/curl')] },
    'common.yaml':
      'limit: {name: limit, in: query}\nbody: {content: {}}\ncurl: {lang: sh}\nunused: {$ref: none.json}',
    'gone.json': json(to('api.json#/components/schemas/Pet')),
    'schemas/pet.json': { nullable: true, properties: { mother: to('#'), owner: to('owner.json') } },
    'schemas/owner.json': { properties: { pets: { items: to('pet.json') } } },
  }
  const pet = to('#/components/schemas/Pet')
  const expected = api(
    {
      paths: {
        '/pets': {
          get: {
            parameters: [to('#/components/parameters/limit')],
            responses: { 200: json(pet), 404: to('#/components/responses/gone') },
          },
          post: { requestBody: to('#/components/requestBodies/body'), 'x-samples': [{ lang: 'sh' }] },
        },
      },
      components: {
        schemas: {
          Pet: { nullable: true, properties: { mother: pet, owner: to('#/components/schemas/owner') } },
          owner: { properties: { pets: { items: pet } } },
        },
        parameters: { limit: { name: 'limit', in: 'query' } },
        responses: { gone: json(pet) },
        requestBodies: { body: { content: {} } },
      },
    },
    '3.0.3',
  )
  expect(await joined(files)).toEqual(expected)
  expect(await bundleApi('api.json')).toEqual(expected)
})

test('a document that is not split stays as it is', async () => {
  const whole = withSchemas({
    A: {
      $id: 'urn:x:a',
      $dynamicAnchor: 'a',
      items: { $dynamicRef: '#a' },
      not: to('#/$defs/b'),
      $defs: { b: text },
    },
    B: { $anchor: 'b', allOf: [to('urn:x:a')], items: to('#b'), example: to('data.json') },
    C: to('#/components/schemas/B'),
  })
  expect(await joined({ 'api.json': whole })).toEqual(whole)
})

test('a map may be a file, and a pointer may lead through it', async () => {
  const { components } = await joined({
    'api.json': api({ components: { schemas: to('index.json') } }),
    'index.json': {
      Name: to('name.json'),
      Names: { items: to('api.json#/components/schemas/Name') },
      Alias: to('#/Name'),
    },
    'name.json': text,
  })
  const name = to('#/components/schemas/Name')
  expect(components.schemas).toEqual({ Name: text, Names: { items: name }, Alias: name })
})

test('what an extension holds is not taken for the component', async () => {
  const files = {
    'api.json': api({ 'x-name': to('name.json'), components: { schemas: { Name: to('name.json') } } }),
    'name.json': text,
  }
  expect(await joined(files)).toMatchObject({ 'x-name': text, components: { schemas: { Name: text } } })
})

test('Swagger has sections of its own', async () => {
  const paths = (response) => ({ '/': { get: { responses: { 200: response } } } })
  expect(
    await joined({
      'api.json': { swagger: '2.0', paths: paths(to('ok.json')) },
      'ok.json': { schema: to('name.json') },
      'name.json': text,
    }),
  ).toEqual({
    swagger: '2.0',
    paths: paths(to('#/responses/ok')),
    responses: { ok: { schema: to('#/definitions/name') } },
    definitions: { name: text },
  })
})

test('a discriminator follows its schemas, and a branch that is renamed keeps its tag', async () => {
  const discriminator = { propertyName: 'kind', mapping: { woof: './dog.json', any: 'Cat' } }
  const { components } = await joined({
    'api.json': withSchemas({
      Pet: { oneOf: [to('dog.json'), to('more.json#/Cat')], discriminator },
      Cat: {},
    }),
    'dog.json': { required: ['bark'] },
    'more.json': { Cat: { required: ['purr'] } },
  })
  expect(components.schemas.Pet.discriminator.mapping).toEqual({
    woof: '#/components/schemas/dog',
    any: 'Cat',
    Cat: '#/components/schemas/more.Cat',
  })
})

test('a schema with ids or of another draft keeps its verdicts', async () => {
  inFolder({
    'api.json': withSchemas({ Pair: { properties: { pair: to('pair.json') } } }),
    'pair.json': {
      $schema: 'http://json-schema.org/draft-07/schema#',
      $id: 'urn:x:pair',
      items: [to('#name')],
      additionalItems: false,
      definitions: { name: { $id: '#name', ...text } },
    },
  })
  const warnings = []
  const document = await bundleApi('api.json', { onWarning: (message) => warnings.push(message) })
  const roots = [
    resolve(document, { entrypoint: '/components/schemas/Pair' }),
    await loadSchema('api.json#/components/schemas/Pair'),
  ]
  for (const root of roots)
    expect([['a'], [1], ['a', 'b']].map((pair) => valid(root, { pair }))).toEqual([true, false, false])
  expect(warnings).toEqual([expect.stringMatching(/pair\.json#: This schema stays in draft 7/)])
})

test('a broken reference in an extension is left, with a warning', async () => {
  inFolder({ 'api.json': api({ 'x-more': to('gone.json') }) })
  const { code, stdout, stderr } = await assay('bundle api.json')
  expect([code, JSON.parse(stdout)['x-more']]).toEqual([0, to('gone.json')])
  expect(stderr).toMatch(/warning: "gone.json" leads to nothing/)
})

test('a description or a code sample that is a file of text is left, with a warning', async () => {
  const document = api({ tags: [{ name: 'pets', description: to('pets.md') }], 'x-sample': to('get.sh') })
  inFolder({ 'api.json': document, 'pets.md': 'All about pets.', 'get.sh': 'curl -H Accept: text/plain' })
  const { code, stdout, stderr } = await assay('bundle api.json')
  expect([code, JSON.parse(stdout)]).toEqual([0, document])
  expect(stderr).toMatch(/warning: "pets.md" leads to nothing.*warning: "get.sh" leads to nothing/s)
})

test.for([
  ['a missing file', { A: to('gone.json') }, /api\.json:\d+:\d+: error: gone\.json: No such file/],
  ['a missing component', { A: to('#/components/schemas/B') }, /has no "B"/],
  ['a dynamic reference in another file', { A: to('tree.json') }, /tree\.json.*"\$dynamicRef" depends on/],
  ['a reference from under an id', { A: { $id: 'sub/a', items: to('../tree.json') } }, /Remove that id/],
])('%s is refused with its place', async ([, schemas, message]) => {
  inFolder({
    'api.json': withSchemas(schemas),
    'tree.json': { $dynamicAnchor: 'a', items: { $dynamicRef: '#a' } },
  })
  expect(await assay('bundle api.json')).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})

test('references that multiply are a LimitError', async () => {
  const levels = Array.from({ length: 40 }, (_, level) => [
    level,
    { a: to(`#/${level + 1}`), b: to(`#/${level + 1}`) },
  ])
  inFolder({
    'api.json': api({ 'x-a': to('more.json#/0') }),
    'more.json': { ...Object.fromEntries(levels), 40: {} },
  })
  await expect(bundleApi('api.json', { limits: { maxSubschemas: 1000 } })).rejects.toMatchObject({
    name: 'LimitError',
  })
})
