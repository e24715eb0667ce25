import { expect, test } from 'vitest'
import { contract } from '../../src/entries/openapi.js'
import { content, contractFor, faultsOf, HARBOUR, integer, list, post } from './documents.js'

const answer = (responses, response, options?) =>
  contractFor({ responses }, options).checkResponse(post('/a'), response)

test.each([
  [404, 'own'],
  [400, 'range'],
  [500, 'default'],
])('%s goes by its %s response', async (status, name) => {
  const names = { default: 'default', '4xx': 'range', 404: 'own' }
  const responses = Object.entries(names).map(([key, value]) => [key, content({ const: value })])
  const response = Response.json(name, { status })
  expect((await answer(Object.fromEntries(responses), response)).value).toEqual({
    status,
    headers: {},
    body: name,
  })
  expect(response.bodyUsed).toBe(false)
})

test.each([
  ['an undeclared status', new Response(null, { status: 204 }), 'status # status'],
  ['a bad body', Response.json('a'), 'body # type'],
  ['no body', new Response(null), 'body # required'],
  ['another media type', new Response('1'), 'body # mediaType'],
])('%s is a fault', async (_, response, fault) => {
  expect(faultsOf(await answer({ 200: content(integer) }, response))).toEqual([500, fault])
})

test('headers are read and checked', async () => {
  const headers = { 'X-Left': { required: true, schema: list(integer) }, 'Content-Type': { required: true } }
  const send = (sent) => answer({ 204: { headers } }, { status: 204, headers: sent })
  expect((await send({ 'x-left': '1, 2' })).value.headers).toEqual({ 'X-Left': [1, 2] })
  expect(faultsOf(await send({ 'x-left': 'a' }))).toEqual([500, 'header #/X-Left/0 type'])
  expect(faultsOf(await send({}))).toEqual([500, 'header #/X-Left required'])
})

test('a response needs its readOnly properties, and has no writeOnly ones', async () => {
  const { checkResponse } = contract(HARBOUR)
  const bodies = [{ id: 1, name: 'a' }, { name: 'a' }, { id: 1, name: 'a', code: 'b' }]
  const results = bodies.map((body) => checkResponse(post('/v1/docks/1/boats'), { status: 201, body }))
  expect((await Promise.all(results)).map(({ errors }) => errors?.[0].path)).toEqual([
    undefined,
    '#',
    '#/code',
  ])
})

test('a stream is not waited for, and HEAD has no body', async () => {
  const endless = new Response(new ReadableStream(), { headers: { 'content-type': 'text/event-stream' } })
  expect((await contract(HARBOUR).checkResponse({ method: 'GET', url: '/v1/log' }, endless)).valid).toBe(true)
  const api = contract({
    openapi: '3.0.3',
    paths: { '/a': { get: { responses: { 200: content(integer) } } } },
  })
  expect((await api.checkResponse({ method: 'HEAD', url: '/a' }, { status: 200 })).valid).toBe(true)
})

test("Swagger's schema and headers are read under what it produces", async () => {
  const document = { swagger: '2.0', produces: ['application/hal+json'] }
  const responses = { 200: { schema: integer, headers: { Age: integer } } }
  const headers = { 'content-type': 'application/hal+json', age: '3' }
  expect((await answer(responses, { status: 200, headers, body: '1' }, { document })).value).toEqual({
    status: 200,
    headers: { Age: 3 },
    body: 1,
  })
})
