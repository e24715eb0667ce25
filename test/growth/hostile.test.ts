// The requests of the benchmark, at a tenth of a megabyte and with a tenth of the steps.
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/core/graph/budget.js'
import { cast, resolve, valid } from '../../src/entries/index.js'
import { castResolved } from '../../src/tools/cast/cast.js'
import { hostileRequests, ordinaryText } from '../../suite/bench/hostile-requests.js'
import { compile } from '../generate/standalone/compile.js'

const BYTES = 100_000
const limits = { maxSteps: 500_000 }
const outOfSteps = expect.objectContaining({ name: 'LimitError', limit: 'maxSteps' })

const named = (name) => hostileRequests.find((request) => request.name === name)
const inputOf = ({ syntax, text }, bytes = BYTES) =>
  syntax === 'json' ? JSON.parse(text(bytes)) : new URLSearchParams(text(bytes))

describe.for(hostileRequests.filter(({ isValid }) => isValid))('$name', (request) => {
  test('gets its verdict in a few steps for each byte', () => {
    const root = resolve(request.schema)
    const data = request.syntax === 'json' ? inputOf(request) : cast(request.schema, inputOf(request)).value
    expect(valid(root, data)).toBe(true)
    expect(root.walk.allSteps).toBeLessThan(5 * BYTES)
  })

  test('is cast', () => {
    expect(cast(request.schema, inputOf(request), { limits }).valid).toBe(true)
  })
})

test.for([
  ['a list under a name of 400 steps', 5000],
  ['a form of deep filters', BYTES],
  ['a form of broken JSON', BYTES],
  ['ever new sets of conditions', BYTES],
])('%s runs out of steps', ([name, bytes]) => {
  expect(() => cast(named(name).schema, inputOf(named(name), bytes), { limits })).toThrow(outOfSteps)
})

test('a higher maxSteps lets a costly request through', () => {
  const request = named('a list under a name of 400 steps')
  const input = { [`meta.a[]${'.x'.repeat(400)}`]: [1, 2] }
  expect(() => cast(request.schema, input, { limits: { maxSteps: 1000 } })).toThrow(/raise limits.maxSteps/)
  expect(cast(request.schema, input, { limits }).value.meta.a).toHaveLength(2)
})

test('deep filters that are wrong get their errors, in steps that grow with the bytes', () => {
  const request = named('deep filters, each wrong')
  const [small, large] = [3000, 30_000].map((bytes) => {
    const budget = new Budget(undefined, 1e7)
    expect(castResolved(resolve(request.schema), inputOf(request, bytes), {}, { budget }).valid).toBe(false)
    return budget.spent
  })
  expect(large / small).toBeLessThan(15)
})

test('standalone code reads a large value a few dozen times at most, however many routes lead to it', () => {
  const self = { $ref: '#' }
  const schema = {
    properties: { ids: { items: { type: 'integer' } } },
    allOf: [{ properties: { a: self } }, { properties: { a: self } }],
  }
  const [model] = compile([resolve(schema)])
  let reads = 0
  let data = { ids: Object.defineProperty([], 0, { get: () => ++reads, enumerable: true }) }
  for (let level = 0; level < 30; level++) data = { a: data }
  expect(model.is(data)).toBe(true)
  expect(reads).toBeLessThan(60)
})

test('ordinary records take under a fifth of the budget, even with a key to drop', () => {
  const object = (properties) => ({ type: 'object', properties })
  const [text, number] = [{ type: 'string' }, { type: 'number' }]
  const lines = { type: 'array', items: object({ product: text, count: number, price: number }) }
  const orders = {
    type: 'array',
    items: object({ id: number, customer: object({ name: text, email: text }), lines }),
  }
  expect(
    cast(orders, JSON.parse(ordinaryText(BYTES)), { limits: { maxSteps: limits.maxSteps / 5 } }).valid,
  ).toBe(true)
})
