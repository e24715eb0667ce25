import { describe, expect, test } from 'vitest'
import { importModels, typeErrors } from '../generate/compile.js'
import { generateApi, generateFrom, textOf } from '../generate/project.js'
import { content, faultsOf, formOf, HARBOUR, integer, list, object, post, ref, string } from './documents.js'

const FORM = 'application/x-www-form-urlencoded'
const POINT = object({ x: integer })

async function modelsOf(operation, schemas = {}, options = {}) {
  const paths = { '/a': { post: { operationId: 'act', ...operation } } }
  return importModels(
    (await generateApi({ openapi: '3.1.0', paths, components: { schemas } }, options)).files,
  )
}

const pathsOf = ({ errors }) => errors?.map(({ path }) => path)

describe('a model of parameters', async () => {
  const parameters = [
    { name: 'filter', in: 'query', style: 'deepObject', schema: object({ age: integer, at: list(POINT) }) },
    { name: 'near', in: 'query', content: { 'application/json': {} } },
    { name: 'q', in: 'query', schema: integer },
    { name: 'session', in: 'cookie', required: true, schema: integer },
    { name: 'id', in: 'path', style: 'label', schema: string },
  ]

  test('checks a deepObject, also when unknown keys are kept', async () => {
    const { cast } = (await modelsOf({ parameters })).ActQuery
    const keeping = { dropUnknown: false }
    expect(pathsOf(cast('filter[age]=a&filter[at][0][x]=a', keeping))).toEqual([
      '#/filter/age',
      '#/filter/at/0/x',
    ])
    expect(cast('filter[age]=3&other=1', keeping).value).toEqual({ filter: { age: 3 }, other: '1' })
  })

  test('refuses text that is not in its style or its media type, and says what else is wrong', async () => {
    const { ActQuery, ActPath } = await modelsOf({ parameters })
    expect(ActQuery.cast('near={&q=a').errors).toMatchObject([
      { path: '#/near', message: expect.stringContaining('Invalid JSON') },
      { path: '#/q' },
    ])
    expect(pathsOf(ActPath.cast({ id: 'a' }))).toEqual(['#/id'])
  })

  test('reads the query of any URL, and cookies', async () => {
    const { ActQuery, ActCookies } = await modelsOf({ parameters })
    for (const url of ['wss://example.com/a?q=1', 'app://open?q=1', 'a/b?q=1'])
      expect(ActQuery.cast(url).value).toEqual({ q: 1 })
    for (const sent of ['a=b; session=7', new Headers({ cookie: 'session=7' }), { session: '7' }])
      expect(ActCookies.cast(sent).value).toEqual({ session: 7 })
  })

  test.each([
    [{ style: 'pipeDelimited', schema: list(integer) }, 'c=1,2', [1, 2]],
    [{ explode: false, schema: { type: ['array', 'null'] } }, 'c=null', null],
    [{ explode: false, schema: {} }, 'c=', ''],
    [{ schema: { type: 'object' } }, 'c=', undefined],
    [{ style: 'deepObject', schema: { type: 'object' } }, 'c[0][0]=a&c[b][1]=c', { 0: ['a'], b: { 1: 'c' } }],
  ])('still knows the habits of forms: %j, %s', async (parameter, sent, c) => {
    const { ActQuery } = await modelsOf({ parameters: [{ name: 'c', in: 'query', ...parameter }] })
    expect(ActQuery.cast(sent)).toEqual({ valid: true, value: { c } })
  })

  test('keeps every member of an exploded object', async () => {
    const schema = object({ page: integer }, { additionalProperties: string })
    const { ActQuery } = await modelsOf({ parameters: [{ name: 'page', in: 'query', schema }] })
    expect(ActQuery.cast('page=1&sort=name').value).toEqual({ page: { page: 1, sort: 'name' } })
  })
})

describe('a model of a form', () => {
  const Paint = object({ shades: list(string), at: POINT, all: list(POINT), dry: { type: 'boolean' } })
  const encoding = { shades: { explode: false } }

  test.each([
    ['in place', Paint],
    ['behind a reference', ref('Paint')],
  ])('follows the encoding of a schema %s', async (_, schema) => {
    const models = await modelsOf({ requestBody: content(schema, FORM, { encoding }) }, { Paint })
    const sent = new URLSearchParams('shades=teal,plum')
    expect(models.ActRequest.cast(sent).value).toEqual({ shades: ['teal', 'plum'] })
    expect(models.Paint.cast(sent).value).toEqual({ shades: ['teal,plum'] })
  })

  test.each([
    [{ at: '{"x":1}', all: ['{"x":2}', '{"x":3}'] }],
    [{ at: '{"x":1}', all: '[{"x":2},{"x":3}]' }],
    [{ 'at.x': '1', 'all[0].x': '2', 'all[1][x]': '3', dry: '' }],
  ])('reads objects as JSON, and still by the habits of forms: %j', async (fields) => {
    const { ActRequest } = await modelsOf({ requestBody: content(Paint, 'multipart/form-data') })
    expect(ActRequest.cast(formOf(fields)).value).toEqual({ at: { x: 1 }, all: [{ x: 2 }, { x: 3 }] })
  })
})

test('a reference in place of all paths is followed', async () => {
  const paths = { '/a': { get: { operationId: 'act', responses: { 200: content(string) } } } }
  const document = (to) => ({ openapi: '3.1.0', paths: { $ref: to }, components: { schemas: { A: {} } } })
  expect((await generateApi(document('paths.json'), {}, { 'paths.json': paths })).models).toContain(
    'ActResponse',
  )
  await expect(generateApi(document('gone.json'))).rejects.toThrow(/gone\.json/)
})

test.each([
  [['application/json', '*/*']],
  [['*/*', 'application/json', 'application/*+json']],
  [['text/plain', 'application/json', 'text/json']],
  [['application/json', 'application/json; charset=utf-8']],
  [['*/*', 'text/plain']],
])('equal schemas under %j have the plain name', async (types) => {
  for (const schema of [POINT, ref('Point')]) {
    const body = { content: Object.fromEntries(types.map((type) => [type, { schema }])) }
    for (const lenient of [false, true]) {
      const models = await modelsOf(
        { requestBody: body, responses: { 200: body } },
        { Point: POINT },
        { lenient },
      )
      expect([models.ActRequest?.is({ x: 1 }), models.ActResponse?.is({ x: 'a' })]).toEqual([true, false])
    }
  }
})

describe('contract.ts', () => {
  const upload = object(
    {
      scan: { ...string, format: 'binary' },
      note: string,
      logo: { anyOf: [{ contentMediaType: 'image/png', ...string }, string] },
    },
    { required: ['scan'] },
  )
  const scans = {
    put: {
      parameters: [{ name: 'id', in: 'query', required: true, schema: { $ref: 'shared.json#/Id' } }],
      requestBody: content(upload, 'multipart/form-data'),
      responses: { 200: content(integer), '4XX': content(string), default: {} },
    },
  }
  const document = { ...HARBOUR, paths: { ...HARBOUR.paths, '/scans': scans } }
  const generated = (options?) =>
    generateApi(document, { contract: true, ...options }, { 'shared.json': { Id: integer } })

  test('narrows the values on operationId, and the body of a response on its status', async () => {
    const use = `import { api } from './contract.js'
      const result = await api.checkRequest(new Request(''))
      if (result.valid && result.operationId === 'addBoat') {
        result.value satisfies { path: { dock: number }; query: { dry: boolean }; body: { name: string } }
        // @ts-expect-error
        result.value.query.id
      } else if (result.operationId === 'PUT /scans' && result.valid) {
        result.value satisfies { query: { id: number }; body: { scan: File; note?: string } | undefined }
        // @ts-expect-error
        result.value.body.scan
        // @ts-expect-error
        result.value.body?.logo satisfies string | undefined
      }
      api.values({}, 'addBoat').path.dock satisfies number
      // @ts-expect-error
      api.values({}, 'addShip')
      const answer = await api.checkResponse(new Request(''), new Response())
      if (answer.valid && answer.operationId === 'PUT /scans') {
        if (answer.value.status === 200) answer.value.body satisfies number
        if (answer.value.status === 404) answer.value.body satisfies string
        if (answer.value.status === 500) answer.value.body satisfies undefined
      }`
    expect(typeErrors([...(await generated()).files, { path: 'use.ts', text: use }])).toEqual([])
  })

  test.each([{}, { lenient: true }, { standalone: true }])(
    'holds all its documents, and no local path: %j',
    async (options) => {
      const result = await generated(options)
      expect(textOf(result, 'contract.ts') + textOf(result, '_support/documents.ts')).not.toContain(
        process.cwd(),
      )
      const { api } = await importModels(result.files, 'contract.ts')
      expect(faultsOf(await api.checkRequest(post('/v1/scans?id=a', { method: 'PUT' })))).toEqual([
        400,
        'query #/id type',
      ])
    },
  )

  test('takes further options', async () => {
    const { apiWith } = await importModels((await generated()).files, 'contract.ts')
    expect((await apiWith({ basePath: '' }).checkRequest(post('/scans?id=1', { method: 'PUT' }))).valid).toBe(
      true,
    )
  })

  test('reads a parent that lists its children as the models do', async () => {
    const schemas = {
      Pet: { type: 'object', oneOf: [ref('Cat')] },
      Cat: { allOf: [ref('Pet'), { required: ['lives'] }] },
    }
    const paths = { '/a': { post: { requestBody: content(ref('Pet')) } } }
    const { files } = await generateApi(
      { openapi: '3.0.3', paths, components: { schemas } },
      { contract: true },
    )
    const { api } = await importModels(files, 'contract.ts')
    const results = [{ lives: 9 }, {}].map((body) => api.checkRequest({ method: 'POST', url: '/a', body }))
    expect((await Promise.all(results)).map(({ valid }) => valid)).toEqual([true, false])
  })

  test('takes its name from a module', async () => {
    const { files } = await generateFrom({ 'contract.json': HARBOUR }, { contract: true })
    expect(new Set(files.map(({ path }) => path)).size).toBe(files.length)
    expect((await importModels(files)).Boat).toBeDefined()
  })

  test.each([
    [{ 'a.json': POINT }, {}, /one whole OpenAPI document/],
    [{ 'a.json': HARBOUR }, { only: ['Boat'] }, /every operation/],
  ])('is refused where it cannot be whole', async (files, options, message) => {
    await expect(generateFrom(files, { contract: true, ...options })).rejects.toThrow(message)
  })
})
