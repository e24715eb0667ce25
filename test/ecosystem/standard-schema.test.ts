import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { resolve } from '../../src/entries/index.js'

const order = resolve({
  type: 'object',
  properties: { lines: { items: { properties: { 'a/b': { type: 'integer' } } } } },
  required: ['lines'],
})

describe('a resolved schema is a Standard Schema', () => {
  const standard = order['~standard']

  test('that says whose it is', () => {
    expect(standard).toMatchObject({ version: 1, vendor: 'json-assay' })
  })

  test('that returns valid data as it is', () => {
    const data = { lines: [] }
    expect(standard.validate(data).value).toBe(data)
    expect(standard.validate(data).issues).toBeUndefined()
  })

  test('that puts a missing property at its own path, where form libraries look for it', () => {
    expect(standard.validate({}).issues.map(({ path }) => path)).toEqual([['lines']])
  })

  test('whose issues have paths of unescaped keys', () => {
    const [issue] = standard.validate({ lines: [{ 'a/b': 'x' }] }).issues
    expect(issue.message).toBe('Expected an integer but got the string "x".')
    expect(issue.path).toEqual(['lines', 0, 'a/b'])
  })
})

describe("Hono's standard validator", () => {
  const app = new Hono().post('/', sValidator('json', order), (context) =>
    context.json(context.req.valid('json')),
  )
  const post = (body) =>
    app.request('/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })

  test('hands a valid body to the handler', async () => {
    const response = await post({ lines: [{ 'a/b': 1 }] })
    expect([response.status, await response.json()]).toEqual([200, { lines: [{ 'a/b': 1 }] }])
  })

  test('answers an invalid one with our messages', async () => {
    const response = await post({})
    expect(response.status).toBe(400)
    expect((await response.json()).error).toMatchObject([{ message: 'Missing required property "lines".' }])
  })
})
