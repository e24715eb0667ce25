import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Tuner } from '../../src/core/readers/tuner.js'
import { LimitError, resolve, valid } from '../../src/entries/index.js'
import { data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'
import { bodies } from './bodies.js'

const EAGER = { round: 1, inflation: 0, rivals: Number.POSITIVE_INFINITY, samples: 12, stride: 0 }

function tuned(schema, tuner, options) {
  const root = resolve(schema, options)
  root.walk.tune = (...shown) => tuner.tune(...shown)
  return root
}

function use(root, documents, times) {
  for (let turn = 0; turn < times; turn++) for (const document of documents) valid(root, document)
  return root
}

/** A root that has taken readers for some documents, from a stock of its own. */
function hot(schema, documents, options) {
  const tuner = new Tuner(EAGER)
  const root = use(tuned(schema, tuner, options), documents, 40)
  expect(tuner.fitted).toBeGreaterThan(0)
  return root
}

test.for([
  ['bodies', bodies],
  [
    'any schema',
    fc.record({
      schema: schemas('2020-12'),
      usual: fc.array(data, { minLength: 4, maxLength: 4 }),
      odd: fc.array(data, { minLength: 20, maxLength: 20 }),
    }),
  ],
])('on %s, readers give the verdicts of a schema that has none', ([, cases]) => {
  const seen = { true: 0, false: 0, readers: 0 }
  const agree = fc.property(cases, ({ schema, usual, odd }) => {
    const tuner = new Tuner(EAGER)
    const root = use(tuned(schema, tuner), usual, 40)
    // What the first readers hand back gets readers in turn.
    use(root, odd, 5)
    const plain = resolve(schema)
    plain.walk.tune = undefined
    for (const value of [...usual, ...odd]) {
      const verdict = plain.explain(value).errors.length === 0
      expect(valid(root, value)).toBe(verdict)
      seen[verdict]++
    }
    seen.readers += tuner.fitted
  })
  fc.assert(agree, { seed: 5, numRuns: runs(400) })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(runs(100))
})

const linked = { properties: { a: { $ref: '#' }, b: { $ref: '#' } }, items: { $ref: '#' } }
const linkedData = [{ a: { a: 1, b: [1] }, b: [[1], { a: 1, b: 1 }] }]

test('readers keep to the depth limit, and an inherited cycle is not entered', () => {
  const root = hot(linked, linkedData, { limits: { maxDepth: 3 } })
  const prototype = {}
  prototype.a = Object.create(prototype)
  expect([valid(root, { a: { b: {} } }), valid(root, prototype.a)]).toEqual([true, true])
  expect(() => valid(root, { a: { b: { a: {} } } })).toThrow(LimitError)
  expect(() => valid(root, { a: { a: { a: { a: 1, b: 1 }, b: 1 }, b: 1 }, b: 1 })).toThrow(LimitError)
  expect(() => valid(root, [[[[1]]]])).toThrow(LimitError)
})

test.for([
  ['records', (inner) => ({ a: inner, b: inner })],
  ['lists', (inner) => [inner, inner]],
])('%s that are reached by exponentially many routes get their verdict', ([, doubled]) => {
  let shared = 1
  for (let level = 0; level < 60; level++) shared = doubled(shared)
  expect(valid(hot(linked, linkedData), shared)).toBe(true)
})

test.for([
  ['the shared reader', 20, [{ next: {}, a: 1 }]],
  ['a reader of records', 200, [{ next: { next: {}, a: 1 }, a: 1 }]],
  [
    'a reader of keys',
    200,
    [
      { next: {}, a: 1 },
      { a: 1, next: {} },
    ],
  ],
])('%s does not list a wide object again and again, though it fails at its first key', ([, times, usual]) => {
  const closed = () => ({ properties: { next: { $ref: '#' }, a: {} }, additionalProperties: false })
  const tuner = new Tuner({ ...EAGER, round: 100 })
  // Under `oneOf` both branches are always tried, so both get readers.
  const root = use(
    tuned({ oneOf: [closed(), { allOf: [closed(), { required: ['never'] }] }] }, tuner),
    usual,
    times,
  )
  let listings = 0
  const wide = Object.fromEntries(Array.from({ length: 13_000 }, (_, index) => [`k${index}`, 1]))
  let data = new Proxy(wide, {
    ownKeys(target) {
      listings++
      return Reflect.ownKeys(target)
    },
  })
  for (let level = 0; level < 6; level++) data = { next: data, a: 1 }
  expect(valid(root, data)).toBe(false)
  expect(listings).toBeLessThan(16)
})

test('a record that changes between calls gets a new verdict', () => {
  const record = { a: 1, b: 1 }
  const root = hot({ properties: { a: { maximum: 1 }, b: {} } }, [record])
  record.a = 2
  expect(valid(root, record)).toBe(false)
})

const pair = { properties: { a: { type: 'integer' }, b: { type: 'integer' } }, required: ['a', 'b'] }
const PATIENT = { round: 50, inflation: 0, rivals: 8, samples: 4, stride: 0 }

test('a schema takes a reader only once it is hot', () => {
  const tuner = new Tuner(PATIENT)
  const root = use(tuned(pair, tuner), [{ a: 1, b: 2 }], 50)
  expect(tuner.fitted).toBe(0)
  use(root, [{ a: 1, b: 2 }], 500)
  expect(tuner.fitted).toBe(1)
})

test('many schemas that are used in turn take next to none', () => {
  const tuner = new Tuner(PATIENT)
  const roots = Array.from({ length: 200 }, () => tuned(pair, tuner))
  for (let turn = 0; turn < 500; turn++) for (const root of roots) valid(root, { a: 1, b: 2 })
  expect(tuner.fitted).toBeLessThanOrEqual(PATIENT.rivals)
})

test('schemas that come and go leave readers for one that stays', () => {
  const tuner = new Tuner({ ...PATIENT, inflation: 1 })
  for (let count = 0; count < 300; count++) use(tuned(pair, tuner), [{ a: 1, b: 2 }], 250)
  const taken = tuner.fitted
  expect(taken).toBeLessThan(6)
  use(tuned(pair, tuner), [{ a: 1, b: 2 }], 1000)
  expect(tuner.fitted).toBe(taken + 1)
})

test('when the stock is used up, the general path serves', () => {
  const tuner = new Tuner(EAGER)
  const roots = Array.from({ length: 300 }, () => use(tuned(pair, tuner), [{ a: 1, b: 2 }], 40))
  expect(tuner.fitted).toBeLessThan(roots.length)
  for (const root of roots) {
    expect([{ a: 1, b: 2 }, { a: 1, b: 'x' }, { a: 1 }].map((value) => valid(root, value))).toEqual([
      true,
      false,
      false,
    ])
  }
})

test.for([
  ['a reader of records', [{ a: 1, b: 2 }]],
  [
    'a reader of keys',
    [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ],
  ],
])('%s sees nothing that was added to Object.prototype', ([, usual]) => {
  const root = hot({ ...pair, additionalProperties: false }, usual)
  const verdicts = []
  Object.assign(Object.prototype, { b: 2, extra: 1 })
  try {
    verdicts.push(valid(root, { a: 1 }), valid(root, { a: 1, b: 2 }))
  } finally {
    delete Object.prototype.b
    delete Object.prototype.extra
  }
  expect(verdicts).toEqual([false, true])
})
