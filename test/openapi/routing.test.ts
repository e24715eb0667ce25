import { expect, test } from 'vitest'
import { resolve, SchemaError } from '../../src/entries/index.js'
import { contract, problem } from '../../src/entries/openapi.js'
import { content, contractFor, faultsOf, HARBOUR, integer, post, string } from './documents.js'

/** Each operation is named by its template, and takes every expression of that as a string. */
function routes(templates, document = {}, options = {}) {
  const itemOf = (template) => ({
    get: { operationId: template },
    parameters: [...template.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      schema: string,
    })),
  })
  const paths = Object.fromEntries(templates.map((template) => [template, itemOf(template)]))
  const api = contract({ ...('swagger' in document || { openapi: '3.1.0' }), paths, ...document }, options)
  return (url, method = 'GET') => api.checkRequest({ method, url })
}

test.each([
  ['/pets/mine', '/pets/mine', {}],
  ['/pets/m%69ne', '/pets/mine', {}],
  ['/pets/7', '/pets/{id}', { id: '7' }],
  ['/pets/a%2Fb+c', '/pets/{id}', { id: 'a/b+c' }],
  ['/pets/mine/toys', '/pets/{id}/toys', { id: 'mine' }],
  ['/pets/7.json', '/pets/{id}.json', { id: '7' }],
  ['/files/a.tar.gz', '/files/{name}.{ending}', { name: 'a.tar', ending: 'gz' }],
  ['/diff/v1.0...v2', '/diff/{from}...{to}', { from: 'v1.0', to: 'v2' }],
  ['/cats/mine', '/{kind}/mine', { kind: 'cats' }],
  ['https://any.example:8/pets/7?a=/b#c', '/pets/{id}', { id: '7' }],
])('%s is %s, whatever the order of the paths', async (url, operationId, path) => {
  const templates = [
    ...['/{kind}/mine', '/pets/{id}', '/pets/{id}.json', '/pets/mine', '/pets/{id}/toys'],
    ...['/files/{name}.{ending}', '/diff/{from}...{to}'],
  ]
  for (const order of [templates, [...templates].reverse()]) {
    const result = await routes(order)(url)
    expect([result.operationId, result.value.path]).toEqual([operationId, path])
  }
})

test.each(['/pets', '/pets/', '/pets/7/', '/pets/7/8', '/PETS/7', '//pets/7', '/files/.gz', '*', '/%'])(
  '%s has no operation',
  async (url) => {
    expect(faultsOf(await routes(['/pets/{id}', '/files/{a}.{b}'])(url))).toEqual([404, 'path # route'])
  },
)

const variable = (more) => ({ servers: [{ url: 'https://{host}/{v}', variables: { v: more } }] })

test.each([
  [{ servers: [{ url: 'https://example.com/v1/' }, { url: '/v2' }] }, ['/v1/a', '/v2/a'], ['/a', '/v1a']],
  [variable({ default: 'v1', enum: ['v1', 'v2'] }), ['/v1/a', '/v2/a'], ['/v3/a']],
  [variable({ default: 'v1' }), ['/v1/a', '/v3/a'], ['/a']],
  [
    { servers: [{ url: '{root}/x', variables: { root: { default: 'https://h/v1' } } }] },
    ['/v1/x/a'],
    ['/x/a'],
  ],
  [{ servers: [] }, ['/a'], []],
  [{ swagger: '2.0', host: 'example.com', basePath: '/v1' }, ['/v1/a'], ['/a']],
])('the base paths of %j', async (document, found, missed) => {
  const find = routes(['/a'], document)
  for (const url of [...found, ...missed]) expect((await find(url)).valid, url).toBe(found.includes(url))
})

test("an operation's servers, and the option basePath, replace those of the document", async () => {
  const document = { servers: [{ url: '/v1' }] }
  const operation = { servers: [{ url: 'https://uploads.example.com/up' }] }
  const verdicts = (api) =>
    Promise.all(['/v1/a', '/up/a', '/a'].map(async (url) => (await api.checkRequest(post(url))).valid))
  expect(await verdicts(contractFor(operation, { document }))).toEqual([false, true, false])
  expect(await verdicts(contractFor(operation, { document, basePath: '/' }))).toEqual([false, false, true])
})

test('another method gets 405, and its problem says which are allowed', async () => {
  const item = { get: {}, query: {}, additionalOperations: { COPY: {} } }
  const api = contract({ openapi: '3.2.0', paths: { '/a': item } })
  const ids = ['get', 'HEAD', 'QUERY', 'COPY'].map(
    async (method) => (await api.checkRequest({ method, url: '/a' })).operationId,
  )
  expect(await Promise.all(ids)).toEqual(['GET /a', 'GET /a', 'QUERY /a', 'COPY /a'])

  const result = await api.checkRequest(post('/a'))
  const response = problem(result)
  expect([response.status, Object.fromEntries(response.headers)]).toEqual([
    405,
    { allow: 'GET, QUERY, COPY', 'content-type': 'application/problem+json' },
  ])
  expect(await response.json()).toEqual({
    type: 'about:blank',
    title: 'Method Not Allowed',
    status: 405,
    detail: 'method: This path takes only GET, QUERY, COPY.',
    errors: result.errors,
  })
})

test.each([
  ['JSON text', JSON.stringify(HARBOUR)],
  ['a resolved document', resolve(HARBOUR)],
])('reads %s', async (_, document) => {
  const request = { method: 'POST', url: '/v1/docks/7/boats', body: { name: 'Tern' } }
  expect((await contract(document).checkRequest(request)).value.path).toEqual({ dock: 7 })
})

test('refuses what is no OpenAPI document', () => {
  expect(() => contract({ type: 'object' })).toThrow(/no OpenAPI document/)
})

test('resolves an operation when it is first asked for, so a fault costs only its own', async () => {
  const asked = []
  const remoteResolver = async (uri) => {
    asked.push(uri)
    return { 'https://example.com/paths.json': paths, 'https://example.com/id.json': integer }[uri]
  }
  const taking = (schema) => ({ post: { requestBody: content(schema) } })
  const paths = { '/a': taking({ $ref: 'id.json' }), '/b': taking({ $ref: '#/nowhere' }), '/c': { post: {} } }
  const document = { openapi: '3.1.0', paths: { $ref: 'paths.json' } }
  const api = contract(document, { baseUri: 'https://example.com/api.json', remoteResolver })

  expect((await api.checkRequest(post('/c'))).valid).toBe(true)
  expect(asked).toEqual(['https://example.com/paths.json'])
  await expect(api.checkRequest(post('/b'))).rejects.toThrow(SchemaError)
  const results = [1, 1.5].map((body) => api.checkRequest({ method: 'POST', url: '/a', body }))
  expect((await Promise.all(results)).map(({ valid }) => valid)).toEqual([true, false])
  await expect(api.resolveAll()).rejects.toThrow(/nowhere/)
})

test('a template takes a request whose method the concrete path lacks', async () => {
  const paths = { '/pets/search': { post: {} }, '/pets/{name}': { get: {} } }
  const result = await routes([], { paths })('/pets/search')
  expect(result.operationId).toBe('GET /pets/{name}')
})
