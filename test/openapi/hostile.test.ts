import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parameterModel } from '../../src/entries/index.js'
import { defineModel } from '../../src/tools/model/define-model.js'
import { runs } from '../runs.js'
import { content, contractFor, faultsOf, integer, list, object, ref, string, typed } from './documents.js'

const FORM = 'application/x-www-form-urlencoded'
const Tree = object({ n: integer, a: { anyOf: [ref('Tree'), list(ref('Tree'))] } })
const document = { components: { schemas: { Tree } } }

test('whatever a client sends gets a value or a 4xx, and changes no prototype', async () => {
  const styles = {
    query: ['form', 'deepObject', 'pipeDelimited'],
    header: ['simple'],
    cookie: ['form', 'cookie'],
    path: ['simple', 'label', 'matrix'],
  }
  const types = ['application/json', 'application/jsonl', FORM, 'multipart/form-data', 'text/plain']
  const requestBody = { content: Object.fromEntries(types.map((type) => [type, { schema: ref('Tree') }])) }
  const apis = Object.entries(styles).flatMap(([where, names]) =>
    names.flatMap((style) =>
      [integer, list(string), ref('Tree'), { type: 'object' }].flatMap((schema) =>
        [true, false].map((explode) =>
          contractFor(
            { parameters: [{ name: 'a', in: where, style, explode, schema }], requestBody },
            { document, path: '/{a}' },
          ),
        ),
      ),
    ),
  )
  const pieces = [
    ...'a1n=&,.;|%[]{}" \ud800',
    'a=',
    '[a]',
    '[]',
    '%E0',
    '__proto__',
    '[__proto__]',
    'constructor',
  ]
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 10 })
  const type = fc.tuple(fc.constantFrom(...types, ''), fc.constantFrom('', ';charset=', '; boundary='), text)
  const encoding = fc.constantFrom(undefined, undefined, undefined, 'gzip', 'br')
  const before = Object.getOwnPropertyNames(Object.prototype)

  const property = fc.asyncProperty(
    fc.constantFrom(...apis),
    text,
    text,
    type,
    encoding,
    async (api, sent, body, type, encoding) => {
      const headers = { a: sent, cookie: sent, 'content-type': type.join(''), 'content-encoding': encoding }
      const result = await api.checkRequest({
        method: 'POST',
        url: `/${sent}?${sent}`,
        headers,
        body: Buffer.from(body),
      })
      if (result.valid) return
      expect([400, 404, 415]).toContain(result.status)
      expect(result.errors).not.toEqual([])
    },
  )
  await fc.assert(property, { seed: 23, numRuns: runs(5000) })
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before)
})

const deep = (name, steps) => `${name}${'[x]'.repeat(steps)}=1`

test('the parts of a request spend from one budget', async () => {
  const parameters = ['a', 'b', 'c', 'd'].map((name) => ({ name, in: 'query', style: 'deepObject' }))
  const api = contractFor(
    { parameters, requestBody: content(object({ e: object({}) }), FORM) },
    { limits: { maxSteps: 4000 } },
  )
  const send = async (names, body = '') => {
    const url = `/a?${[...names].map((name) => deep(name, 100)).join('&')}`
    const { errors = [] } = await api.checkRequest({ method: 'POST', url, body: new URLSearchParams(body) })
    return [...new Set(errors.map(({ code }) => code))]
  }
  expect([await send('a'), await send('', deep('e', 100))]).toEqual([[], []])
  expect(await send('abc', deep('e', 100))).toEqual(['limit'])
})

test("a model's fields spend from the budget of its cast", () => {
  const styles = { a: { style: 'deepObject', explode: true } }
  const Query = parameterModel(defineModel(object({ a: { type: 'object' } })), { kind: 'query', styles })
  expect(Query.cast(deep('a', 400)).valid).toBe(true)
  expect(() => Query.cast(deep('a', 400), { limits: { maxSteps: 1000 } })).toThrow(/maxSteps/)
  // One name that stands for many rows is the one way to ask for more than was sent.
  const rows = { [`a[]${'[x]'.repeat(400)}`]: Array(20_000).fill('1') }
  expect(() => Query.cast(rows)).toThrow(/maxSteps/)
})

test('the faults of a request are cut off at maxErrors', async () => {
  const api = contractFor({ requestBody: content(list(integer)) }, { limits: { maxErrors: 2 } })
  const result = await api.checkRequest(typed('application/json', '["a","b","c"]'))
  expect([faultsOf(result), result.truncated]).toEqual([[400, 'body #/0 type', 'body #/1 type'], true])
})
