import { expect, test } from 'vitest'
import { compareApis } from '../../src/entries/solve.js'

const string = { type: 'string' }
const json = (schema) => ({ content: { 'application/json': { schema } } })
const pet = { $ref: '#/components/schemas/Pet' }

const API = {
  openapi: '3.0.3',
  info: { title: 'Pets', version: '1' },
  paths: {
    '/pets/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer', format: 'int64' } }],
      get: {
        parameters: [{ name: 'tags', in: 'query', schema: { type: 'array', items: string } }],
        responses: {
          200: { description: '', headers: { ETag: { required: true, schema: string } }, ...json(pet) },
          404: { description: '' },
        },
      },
      put: { requestBody: json(pet), responses: { 200: { description: '', ...json(pet) } } },
    },
  },
  components: {
    schemas: {
      Pet: { type: 'object', required: ['name'], properties: { name: string, size: { enum: ['S', 'M'] } } },
    },
  },
}

/** The messages about an edit, which is given the parts of a copy of the document. */
async function messagesAfter(edit, options = { declaredOnly: true }) {
  const api = JSON.parse(JSON.stringify(API))
  const item = api.paths['/pets/{id}']
  edit({ api, item, ...item, Pet: api.components.schemas.Pet })
  const { verdict, changes, reason } = await compareApis(API, api, options)
  expect([verdict, reason]).toEqual([changes.length > 0 ? 'breaking' : 'compatible', undefined])
  return changes.map(({ message }) => message)
}

test.for([
  ['a removed operation', ({ item }) => delete item.put, 'PUT /pets/{id}: The operation is removed.'],
  [
    'a removed status',
    ({ get }) => delete get.responses[404],
    'GET /pets/{id}: The response 404 is removed.',
  ],
  [
    'a removed media type of a request',
    ({ put }) => Object.assign(put.requestBody, { content: { 'text/plain': {} } }),
    'PUT /pets/{id}, request: The media type "application/json" is removed.',
  ],
  [
    'a removed media type of a response',
    ({ put }) => delete put.responses[200].content,
    'PUT /pets/{id}, response 200: The media type "application/json" is removed.',
  ],
  [
    'a new required parameter',
    ({ get }) => get.parameters.push({ name: 'X-Key', in: 'header', required: true, schema: string }),
    'GET /pets/{id}, request: The header "X-Key" is now required.',
  ],
  [
    'a parameter that becomes required',
    ({ get }) => Object.assign(get.parameters[0], { required: true }),
    'GET /pets/{id}, request: The query parameter "tags" is now required.',
  ],
  [
    'a body that becomes required',
    ({ put }) => Object.assign(put.requestBody, { required: true }),
    'PUT /pets/{id}, request: The body is now required.',
  ],
  [
    'a narrower parameter',
    ({ parameters }) => Object.assign(parameters[0].schema, { format: 'int32' }),
    'GET /pets/{id} and 1 more, request: The path parameter "id" must now be a valid int32.',
  ],
  [
    'another style',
    ({ get }) => Object.assign(get.parameters[0], { explode: false }),
    'GET /pets/{id}, request: The query parameter "tags" is now written in another style.',
  ],
  [
    'a header that may be missing',
    ({ get }) => delete get.responses[200].headers,
    'GET /pets/{id}, response 200: The header "ETag" is no longer required.',
  ],
  [
    'a narrower request',
    ({ Pet }) => Pet.properties.size.enum.pop(),
    'PUT /pets/{id}, request: "M" is no longer allowed.',
  ],
  [
    'a wider response',
    ({ Pet }) => Pet.properties.size.enum.push('L'),
    'GET /pets/{id} and 1 more, response 200: "L" is now allowed.',
  ],
  [
    'a response that may lack a property',
    ({ Pet }) => delete Pet.required,
    'GET /pets/{id} and 1 more, response 200: "name" is no longer required.',
  ],
])('%s breaks an API', async ([, edit, message]) => {
  expect(await messagesAfter(edit)).toEqual([message])
})

test.for([
  ['a new operation', ({ item }) => Object.assign(item, { delete: { responses: {} } })],
  ['a new optional parameter', ({ get }) => get.parameters.push({ name: 'q', in: 'query', schema: string })],
  ['a new optional property', ({ Pet }) => Object.assign(Pet.properties, { note: string })],
  [
    'a new required property that only responses have',
    ({ Pet }) =>
      Object.assign(Pet, {
        required: ['name', 'id'],
        properties: { ...Pet.properties, id: { ...string, readOnly: true } },
      }),
  ],
  ['a wider media range', ({ put }) => Object.assign(put.requestBody, { content: { '*/*': {} } })],
  ['a new status', ({ put }) => Object.assign(put.responses, { 409: { description: '' } })],
  [
    'a status that its range now describes',
    ({ get }) => Object.assign(get, { responses: { 200: get.responses[200], '4XX': { description: '' } } }),
  ],
  ['a number that may now be any text', ({ parameters }) => Object.assign(parameters[0], { schema: string })],
  [
    'a header in other letters',
    ({ get }) => Object.assign(get.responses[200], { headers: { etag: { required: true, schema: string } } }),
  ],
  [
    'a path parameter with another name',
    ({ api, item }) =>
      Object.assign(api, {
        paths: { '/pets/{petId}': { ...item, parameters: [{ ...item.parameters[0], name: 'petId' }] } },
      }),
  ],
])('%s is compatible', async ([, edit]) => {
  expect(await messagesAfter(edit)).toEqual([])
})

test('without declaredOnly, a new optional property breaks a request', async () => {
  expect(await messagesAfter(({ Pet }) => Object.assign(Pet.properties, { note: string }), {})).toEqual([
    'PUT /pets/{id}, request: "note" is new, and must be a string. It could be anything before.',
  ])
})

test('a change to a response is placed in the new document, with its operations and an example', async () => {
  const wider = JSON.parse(JSON.stringify(API).replace('"M"', '"M","L"'))
  expect((await compareApis(API, wider)).changes).toMatchObject([
    {
      operations: ['GET /pets/{id}', 'PUT /pets/{id}'],
      location: '#/components/schemas/Pet/properties/size/enum',
      path: '#/size',
      example: { name: '', size: 'L' },
    },
  ])
})

test('the API sends the request of a webhook, so that may only narrow', async () => {
  const hook = (values) => ({
    ...API,
    openapi: '3.1.0',
    webhooks: { sold: { post: { requestBody: json({ enum: values }) } } },
  })
  expect((await compareApis(hook([1, 2]), hook([1]))).verdict).toBe('compatible')
  expect((await compareApis(hook([1]), hook([1, 2]))).changes[0].message).toBe(
    'POST webhook sold, request: 2 is now allowed.',
  )
})

test('compares Swagger with OpenAPI 3', async () => {
  const { info } = API
  const responses = { 204: { description: '' } }
  const swagger = {
    swagger: '2.0',
    info,
    paths: { '/a': { post: { parameters: [{ name: 'b', in: 'body', schema: string }], responses } } },
  }
  const openapi = (schema) => ({
    openapi: '3.1.0',
    info,
    paths: { '/a': { post: { requestBody: json(schema), responses } } },
  })
  expect((await compareApis(swagger, openapi(string))).verdict).toBe('compatible')
  expect((await compareApis(swagger, openapi({ ...string, minLength: 1 }))).verdict).toBe('breaking')
})

test('an operation that cannot be read is left open', async () => {
  const broken = JSON.parse(JSON.stringify(API))
  broken.paths['/pets/{id}'].put.requestBody = { $ref: '#/components/requestBodies/Gone' }
  expect(await compareApis(API, broken)).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining('PUT /pets/{id}'),
  })
})

test('a parameter that takes any string is still held to the rules for the type that is sent', async () => {
  const withLimit = (schema) => ({
    openapi: '3.1.0',
    info: { title: 'Pets', version: '1' },
    paths: { '/pets': { get: { parameters: [{ name: 'limit', in: 'query', schema }] } } },
  })
  const type = ['integer', 'string']
  const { changes } = await compareApis(withLimit({ type }), withLimit({ type, maximum: 5 }))
  expect(changes).toMatchObject([{ example: 6 }])
})
