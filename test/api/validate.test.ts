import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import {
  assertValid,
  resolve,
  ValidationError,
  valid,
  validate,
  validateJson,
} from '../../src/entries/index.js'

const raw = { errorFormatter: false }
const root = resolve({ properties: { foo: { type: 'string' } } })

test('valid data is returned as it is', () => {
  const data = { foo: 'a' }
  expect(validate(root, data)).toEqual({ valid: true, value: data })
  expect(assertValid(root, data)).toBe(data)
})

test('a raw error is plain data with three locations', () => {
  expect(validate(root, { foo: 1 }, raw).errors).toStrictEqual([
    {
      keyword: 'type',
      params: { expected: ['string'], actual: 'integer' },
      value: 1,
      instanceLocation: '/foo',
      keywordLocation: '/properties/foo/type',
      absoluteKeywordLocation: '#/properties/foo/type',
    },
  ])
})

test('locations run through each reference', () => {
  const schema = {
    $id: 'https://example.com/a',
    items: { $ref: '#/$defs/one' },
    $defs: { one: { $ref: '#/$defs/t wo' }, 't wo': { minimum: 1 } },
  }
  expect(validate(schema, [0], raw).errors).toMatchObject([
    {
      keywordLocation: '/items/$ref/$ref/minimum',
      absoluteKeywordLocation: 'https://example.com/a#/$defs/t%20wo/minimum',
      refTrace: ['#/$defs/one', '#/$defs/t wo'],
    },
  ])
})

test.for([
  [
    'each missing property',
    { required: ['a', 'b'] },
    {},
    [{ params: { property: 'a' } }, { params: { property: 'b' } }],
  ],
  [
    'each extra property',
    { additionalProperties: false },
    { a: 1, b: 1 },
    [{ instanceLocation: '/a' }, { instanceLocation: '/b' }],
  ],
  [
    'the branches of a union',
    { anyOf: [{ type: 'null' }, { minimum: 2 }] },
    1,
    [{ branches: [[{ keyword: 'type' }], [{ keyword: 'minimum' }]] }],
  ],
  ['the matches of a oneOf', { oneOf: [true, false, true] }, 1, [{ params: { matches: [0, 2] } }]],
])('raw errors list %s', ([, schema, data, errors]) => {
  expect(validate(schema, data, raw).errors).toMatchObject(errors)
})

test('a formatter is a function or a module', () => {
  const format = (errors) => errors.length
  expect(validate(root, { foo: 1 }, { errorFormatter: format }).errors).toBe(1)
  expect(validate(root, { foo: 1 }, { errorFormatter: { format } }).errors).toBe(1)
})

test('assertValid throws the formatted errors', () => {
  expect(() => assertValid(root, { foo: 1 })).toThrow(ValidationError)
  expect(() => assertValid(root, { foo: 1 })).toThrow('Expected a string but got the integer 1.')
})

test('no verdict outlives a call', () => {
  const nested = resolve({ items: { items: { type: 'null' } } })
  const data = Array.from({ length: 300 }, () => Array(500).fill(null))
  expect(valid(nested, data)).toBe(true)
  data[299][0] = 1
  expect(valid(nested, data)).toBe(false)
})

describe('validateJson', () => {
  test('gives the parsed value', () => {
    expect(validateJson(root, '{"foo":"a"}')).toEqual({ valid: true, value: { foo: 'a' } })
  })

  test.for([
    ['', 1, 1],
    ['{"foo": "a",\r\n}', 2, 1],
    ['[1] 2', 1, 5],
    ['"a\\x"', 1, 3],
    ['['.repeat(100_000), 1, 100_001],
  ])('places the fault of bad JSON (%#)', ([text, line, column]) => {
    expect(validateJson(root, text, raw).errors).toMatchObject([
      { keyword: 'parse', params: { line, column } },
    ])
  })
})

test.for([
  [
    'an undefined property is absent',
    { additionalProperties: false, maxProperties: 0 },
    { a: undefined },
    true,
  ],
  ['an undefined property is missing', { required: ['a'] }, { a: undefined }, false],
  ['a bigint is an integer', { type: 'integer', enum: [1], multipleOf: 0.5 }, 1n, true],
  ['a bigint repeats a number', { uniqueItems: true }, [1n, 1], false],
  ['NaN has no type', { type: 'number' }, Number.NaN, false],
  ['an infinity has no type', { type: 'number' }, Number.POSITIVE_INFINITY, false],
  ['a function has no type', { type: 'object' }, () => {}, false],
  ['a hole has no type', { items: { type: 'null' } }, Array(1), false],
  ['another realm is no different', { const: { a: ['b'] } }, runInNewContext('({ a: ["b"] })'), true],
  ['valueOf is an ordinary key', { uniqueItems: true }, [{ valueOf: 1 }, { valueOf: 1 }], false],
])('%s', ([, schema, data, expected]) => {
  expect(valid(schema, data)).toBe(expected)
  expect(validate(schema, data).valid).toBe(expected)
})
