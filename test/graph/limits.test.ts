import { RE2JS } from 're2js'
import { describe, expect, test } from 'vitest'
import { LimitError, resolve, valid, validate } from '../../src/entries/index.js'

const self = { $ref: '#' }
const list = (length, item) => Array.from({ length }, (_, index) => item(index))
const keyed = (length, item) => Object.fromEntries(list(length, (index) => [`k${index}`, item(index)]))

function nest(levels, wrap, value) {
  for (let level = 0; level < levels; level++) value = wrap(value, level)
  return value
}

const inArray = (value) => [value]
const inObject = (value) => ({ a: value })

describe.for([
  ['items', { items: self }, inArray],
  ['contains', { contains: self }, inArray],
  ['uniqueItems', { uniqueItems: true }, (value) => [value, value]],
  ['unevaluatedItems', { unevaluatedItems: self }, inArray],
  ['properties', { properties: { a: self } }, inObject],
  ['patternProperties', { patternProperties: { a: self } }, inObject],
  ['unevaluatedProperties', { anyOf: [{ unevaluatedProperties: self }] }, inObject],
])('under %s', ([, schema, wrap]) => {
  const cyclic = wrap(null)
  for (const key of Object.keys(cyclic)) cyclic[key] = cyclic

  test.for([
    ['data nested 100,000 deep', nest(100_000, wrap, 1), {}],
    ['cyclic data', cyclic, {}],
    ['data deeper than the stack', nest(100_000, wrap, 1), { maxDepth: 1e6 }],
  ])('%s is a LimitError', ([, data, limits]) => {
    const root = resolve(schema, { limits })
    expect(() => valid(root, data)).toThrow(LimitError)
    expect(() => validate(root, data)).toThrow(LimitError)
    expect(valid(root, 1)).toBe(true)
  })
})

test('data may be exactly as deep as the limit, with its errors', () => {
  const root = resolve({ anyOf: [{ type: 'null' }, { allOf: [{ type: 'array', items: self }] }] })
  expect(valid(root, nest(512, inArray, null))).toBe(true)
  expect(validate(root, nest(512, inArray, 1)).errors).toMatchObject([{ path: `#${'/0'.repeat(512)}` }])
  expect(() => valid(root, nest(513, inArray, null))).toThrow(LimitError)
})

test.for([
  ['maxDepth', nest(100_000, (not) => ({ not }), {}), {}],
  ['maxSubschemas', nest(40, (part) => ({ allOf: [part, part] }), {}), { limits: { maxSubschemas: 1000 } }],
  [
    'maxDocuments',
    { $ref: 'a' },
    { remoteResolver: (uri) => ({ $ref: `${uri}a` }), limits: { maxDocuments: 9 } },
  ],
])('a schema past %s is a LimitError that names it', ([limit, schema, options]) => {
  expect(() => resolve(schema, options)).toThrow(expect.objectContaining({ name: 'LimitError', limit }))
})

test.for([
  [1000, undefined, false],
  [1001, undefined, true],
  [3, { maxErrors: 2 }, true],
])('of %i errors under %j, truncated is %s', ([count, limits, truncated]) => {
  const result = validate({ items: { type: 'null' } }, list(count, Number), { limits })
  expect(result.errors).toHaveLength(limits?.maxErrors ?? 1000)
  expect(result.truncated).toBe(truncated)
})

// A naive walk would not finish any of these.
describe('a value that is reached by exponentially many routes', () => {
  const args = { type: 'array', items: self }
  const grammar = (branch) => ({ oneOf: [{ type: 'number' }, ...['x', 'y', 'z'].map(branch)] })

  test.for([
    [
      'branches with a constant',
      grammar((op) => ({ type: 'object', properties: { args, op: { const: op } } })),
      (inner) => ({ args: [inner, 2], op: 'z' }),
    ],
    [
      'branches that differ only by required',
      grammar((op) => ({ type: 'object', properties: { args }, required: [op] })),
      (inner) => ({ args: [inner, 2], z: true }),
    ],
    [
      'overlapping patterns',
      { type: ['object', 'number'], patternProperties: { a: self, '.': self } },
      inObject,
    ],
    ['items beside contains', { type: ['array', 'number'], items: self, contains: self }, inArray],
    [
      'unevaluatedProperties',
      {
        type: ['object', 'number'],
        anyOf: [{ properties: { a: self } }, false],
        unevaluatedProperties: false,
      },
      inObject,
    ],
    [
      'a condition',
      {
        type: ['object', 'number'],
        if: { properties: { a: self } },
        then: { properties: { a: self } },
        else: false,
      },
      inObject,
    ],
  ])('through %s gets its verdict and errors', ([, schema, wrap]) => {
    const root = resolve(schema)
    expect(valid(root, nest(60, wrap, 1))).toBe(true)
    expect(validate(root, nest(60, wrap, 'one')).errors).not.toHaveLength(0)
  })

  test.for(['allOf', 'anyOf'])('through forty definitions that double by %s gets its verdict', (keyword) => {
    const $defs = keyed(41, (index) =>
      index === 0 ? { minLength: 2 } : { [keyword]: list(2, () => ({ $ref: `#/$defs/k${index - 1}` })) },
    )
    const root = resolve({ $ref: '#/$defs/k40', $defs })
    expect([validate(root, 'ab').valid, validate(root, 'a').valid]).toEqual([true, false])
  })

  test.for([
    [{ type: 'string', minLength: 2 }, 1],
    [{ type: 'string', pattern: '^b' }, 'a'],
    [{ enum: ['b', 'c'] }, 'a'],
    [{ required: ['b'] }, {}],
  ])('through forty unions that double over %j gets one message', ([leaf, data]) => {
    const $defs = keyed(41, (index) =>
      index === 0 ? leaf : { anyOf: list(2, () => ({ $ref: `#/$defs/k${index - 1}` })) },
    )
    expect(validate({ $ref: '#/$defs/k40', $defs }, data).errors).toHaveLength(1)
  })

  test('through shared data gets its verdict', () => {
    const shared = nest(60, (value) => [value, value], 1)
    expect(valid({ items: self }, shared)).toBe(true)
  })
})

test.for([
  ['anyOf', () => ({ anyOf: list(150_000, (index) => ({ const: index })) }), 7, -1],
  ['enum', () => ({ enum: list(200_000, String) }), '7', 'x'],
  ['required', () => ({ required: Object.keys(keyed(150_000, Number)) }), 1, {}],
])('a very wide %s works', ([, schema, good, bad]) => {
  const root = resolve(schema())
  expect([validate(root, good).valid, validate(root, bad).valid]).toEqual([true, false])
})

test('the regex option replaces the backtracking engine, for values and for names', () => {
  const regex = (pattern) => {
    const compiled = RE2JS.compile(pattern)
    return { test: (text) => compiled.matcher(text).find() }
  }
  const nearMiss = `${'a'.repeat(5000)}!`
  const root = resolve({ pattern: '^(a+)+$', patternProperties: { '^(a+)+$': false } }, { regex })
  expect(['aa', nearMiss, { aa: 1 }, { [nearMiss]: 1 }].map((data) => validate(root, data).valid)).toEqual([
    true,
    false,
    false,
    true,
  ])
})
