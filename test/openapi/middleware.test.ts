import { once } from 'node:events'
import { serve } from '@hono/node-server'
import express from 'express'
import { Hono } from 'hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ContractError, contract } from '../../src/entries/openapi.js'
import { faultsOf, HARBOUR } from './documents.js'

const api = contract(HARBOUR, { limits: { maxBodyBytes: 1000 } })

/** What the handler answers. Some names make it break the document. */
function boatFor({ path, query, body: { name } }) {
  return name === 'leak' ? { id: 'secret', name } : { id: path.dock, name, dry: query.dry }
}

function expressServer(options, ...earlier) {
  const router = express.Router()
  router.use(...earlier, api.express(options), express.json())
  router.post('/docks/:dock/boats', (req, res) => {
    const value = api.values(req, 'addBoat')
    expect([req.body, req.openapi.value]).toEqual([value.body, value])
    if (value.body.name !== 'pieces') return res.status(201).set('x-boat', '1').json(boatFor(value))
    res.writeHead(201, { 'content-type': 'application/json' })
    res.write('{"id":1,', () => res.end('"name":"pieces"}'))
  })
  router.get('/log', (_, res) => res.type('text/event-stream').write('data: 1\n\n'))
  router.get('/health', (_, res) => res.send('ok'))
  return express().use('/v1', router).listen(0, '127.0.0.1')
}

function honoServer(options, ...earlier) {
  const app = new Hono().basePath('/v1').use(...earlier, api.hono(options))
  app.post('/docks/:dock/boats', async (c) => {
    const value = api.values(c, 'addBoat')
    expect([await c.req.json(), c.get('openapi').value]).toEqual([value.body, value])
    return c.json(boatFor(value), 201, { 'x-boat': '1' })
  })
  app.get('/log', (c) => {
    const start = (controller) => controller.enqueue(Buffer.from('data: 1\n\n'))
    return c.body(new ReadableStream({ start }), 200, { 'content-type': 'text/event-stream' })
  })
  app.get('/health', (c) => c.text('ok'))
  return serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false })
}

async function urlOf(server) {
  await once(server, 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${server.address().port}/v1`
}

const posting = (body, type = 'application/json') => ({
  method: 'POST',
  headers: { 'content-type': type },
  body,
})
const named = (name) => posting(JSON.stringify({ name }))

describe.each([
  ['Express', expressServer, express.json(), (_, res, next) => res.set('x-earlier', '1') && next()],
  [
    'Hono',
    honoServer,
    (c, next) => c.req.json().then(next),
    (c, next) => {
      c.header('x-earlier', '1')
      return next()
    },
  ],
])('%s', (_, start, parser, setsHeader) => {
  test.each([[[]], [[parser]]])(
    'hands the values to the handler, with or without an earlier parser',
    async (earlier) => {
      const url = await urlOf(start({}, ...earlier))
      const response = await fetch(`${url}/docks/7/boats`, named('Tern'))
      expect([response.status, await response.json()]).toEqual([201, { id: 7, name: 'Tern', dry: false }])
      expect((await fetch(`${url}/docks/7/boats`, named(1))).status).toBe(400)
    },
  )

  test('answers a bad request with a problem', async () => {
    const url = await urlOf(start())
    const send = async (path, init?) => {
      const response = await fetch(url + path, init)
      const problem = await response.json()
      expect([response.status, response.headers.get('content-type')]).toEqual([
        problem.status,
        'application/problem+json',
      ])
      return [...faultsOf(problem), ...(response.headers.has('allow') ? [response.headers.get('allow')] : [])]
    }
    expect(await send('/docks/x/boats?dry=', named(1))).toEqual([
      400,
      'path #/dock type',
      'query #/dry type',
      'body #/name type',
    ])
    expect(await send('/docks/7/boats', posting('{'))).toEqual([400, 'body # parse'])
    expect(await send('/docks/7/boats', { method: 'POST' })).toEqual([400, 'body # required'])
    expect(await send('/health')).toEqual([404, 'path # route'])
    expect(await send('/docks/7/boats')).toEqual([405, 'method # method', 'POST'])
    expect(await send('/docks/7/boats', posting('a', 'text/plain'))).toEqual([415, 'body # mediaType'])
    expect(await send('/docks/7/boats', named('a'.repeat(1000)))).toEqual([413, 'body # limit'])
    const unending = new ReadableStream({ start: (controller) => controller.enqueue(new Uint8Array(2000)) })
    expect(await send('/docks/7/boats', { ...posting(unending), duplex: 'half' })).toEqual([
      413,
      'body # limit',
    ])
  })

  test('can hand on the paths that the document lacks', async () => {
    const url = await urlOf(start({ passUnknownPaths: true, responses: true }))
    expect(await (await fetch(`${url}/health`)).text()).toBe('ok')
  })

  test('replaces a bad response, and shows nothing of it', async () => {
    const url = await urlOf(start({ responses: true }, setsHeader))
    for (const name of ['Tern', 'pieces'])
      expect((await (await fetch(`${url}/docks/7/boats`, named(name))).json()).name).toBe(name)
    const response = await fetch(`${url}/docks/7/boats`, named('leak'))
    const text = await response.text()
    expect([response.status, faultsOf(JSON.parse(text))]).toEqual([500, [500, 'body #/id type']])
    expect([text.includes('secret'), response.headers.has('x-boat')]).toEqual([false, false])
    expect(response.headers.get('x-earlier')).toBe('1')
  })

  test('can only tell of a bad response', async () => {
    const told = []
    const url = await urlOf(start({ responses: (failure) => told.push(faultsOf(failure)) }))
    expect((await (await fetch(`${url}/docks/7/boats`, named('leak'))).json()).id).toBe('secret')
    expect(told).toEqual([[500, 'body #/id type']])
  })

  test('does not hold a stream back', async () => {
    const { body } = await api.fetch()(`${await urlOf(start({ responses: true }))}/log`)
    expect(String(Buffer.from((await body.getReader().read()).value))).toBe('data: 1\n\n')
  })
})

test('values() refuses a request that was not checked as its operation', () => {
  expect(() => api.values({}, 'addBoat')).toThrow(/not been checked/)
  const openapi = { valid: true, operationId: 'readLog' }
  expect(() => api.values({ openapi }, 'addBoat')).toThrow(/checked as readLog/)
})

test('fetch() sends no bad request, and refuses a bad answer', async () => {
  const url = `${await urlOf(expressServer())}/docks/7/boats`
  let sent = 0
  const checked = api.fetch((...parameters) => {
    sent++
    return fetch(...parameters)
  })

  const refusal = await checked(url, named(1)).catch((error) => error)
  expect(refusal).toBeInstanceOf(ContractError)
  expect(refusal.message).toMatch(/^The request of addBoat breaks the OpenAPI document. body #\/name: /)
  expect([refusal.response, sent]).toEqual([undefined, 0])

  expect((await (await checked(new Request(url, named('Tern')))).json()).name).toBe('Tern')
  const { errors, response } = await checked(url, named('leak')).catch((error) => error)
  expect([errors[0].path, (await response.json()).id]).toEqual(['#/id', 'secret'])
})
