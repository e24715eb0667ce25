import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { NameTable } from '../../src/core/checks/name-table.js'
import { resolve, valid, validate } from '../../src/entries/index.js'

/** The verdict, asked twice since the first use of a check prepares its short cuts, and held to the errors. */
function verdict(schema, data) {
  const root = resolve(schema)
  const first = valid(root, data)
  expect(valid(root, data)).toBe(first)
  expect(root.explain(data).errors.length === 0).toBe(first)
  expect(validate(root, data).valid).toBe(first)
  return first
}

describe.for([
  ['inherited', (own, other) => Object.assign(Object.create(other), own)],
  [
    'non-enumerable',
    (own, other) =>
      Object.defineProperties(
        { ...own },
        Object.fromEntries(Object.entries(other).map(([key, value]) => [key, { value }])),
      ),
  ],
])('a property that is %s is absent', ([, make]) => {
  const tagged = (required) => ({
    oneOf: ['x', 'y'].map((tag) => ({ properties: { a: { const: tag }, b: { enum: [tag] } }, required })),
  })

  test.for([
    ['as the lone required name', { required: ['a'] }, false],
    ['as the first required name', { required: ['a', 'b'] }, false],
    ['as the lone declared name', { properties: { a: { type: 'null' } } }, true],
    ['as one of the declared names', { properties: { a: { type: 'null' }, b: {} } }, true],
    ['to additionalProperties', { properties: { b: {} }, additionalProperties: false }, true],
    ['to patternProperties', { patternProperties: { '^a': false } }, true],
    ['as an optional tag', tagged([]), true],
    ['as a required tag', tagged(['a']), false],
  ])('%s', ([, schema, expected]) => {
    expect(verdict(schema, make({ b: 'y' }, { a: 'x' }))).toBe(expected)
    expect(verdict(schema, make({ b: 'y' }, { a: 'y' }))).toBe(expected)
  })
})

test('an inherited cycle is not entered', () => {
  const prototype = {}
  prototype.self = Object.create(prototype)
  expect(verdict({ additionalProperties: { $ref: '#' } }, prototype.self)).toBe(true)
})

describe('arrays of numbers', () => {
  const bound = fc.integer({ min: -2, max: 2 })
  const count = fc.nat(3)
  const numbers = fc.record(
    {
      type: fc.constantFrom('number', 'integer', ['number', 'null']),
      minimum: bound,
      maximum: bound,
      exclusiveMinimum: bound,
      exclusiveMaximum: bound,
    },
    { requiredKeys: ['type'] },
  )
  const arrayOf = (items) =>
    fc.record(
      { type: fc.constant('array'), items, minItems: count, maxItems: count },
      { requiredKeys: ['items'] },
    )
  const item = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(-2, -1, -0.5, 0, 0.5, 1, 2) },
    fc.constantFrom(Number.NaN, Number.POSITIVE_INFINITY, 1n, '1', null, undefined, [1]),
  )
  const row = fc.array(item, { maxLength: 3 })

  test.for([
    ['flat', arrayOf(numbers), row],
    [
      'in rows',
      arrayOf(arrayOf(numbers)),
      fc.array(fc.oneof({ weight: 8, arbitrary: row }, item), { maxLength: 2 }),
    ],
  ])('%s get the verdict of the plain rules', ([, schemas, arrays]) => {
    const verdicts = fc
      .sample(fc.tuple(schemas, arrays), { seed: 3, numRuns: 1500 })
      .map((pair) => verdict(...pair))
    expect(new Set(verdicts)).toEqual(new Set([true, false]))
  })

  test('in rows still count towards the depth', () => {
    const root = resolve(
      {
        items: { $ref: '#/x' },
        x: { items: { $ref: '#/y' } },
        y: { items: { $ref: '#/z' } },
        z: { items: { type: 'number' } },
      },
      { limits: { maxDepth: 3 } },
    )
    expect(() => valid(root, [[[[1]]]])).toThrow('more than 3 levels')
  })
})

test.for([
  [{ minLength: 2, maxLength: 2 }, '😀😀', true],
  [{ minLength: 2, maxLength: 2 }, '😀', false],
  [{ minLength: 2, maxLength: 2 }, 'abc', false],
  [{ allOf: [{ minLength: 1 }, { minLength: 3 }] }, 'ab', false],
  [{ allOf: [{ maximum: 1 }, { exclusiveMaximum: 1 }] }, 1, false],
  [{ minimum: 2n ** 64n + 1n, maximum: 1e30 }, 2n ** 64n, false],
  [{ minimum: 0 }, 10n ** 400n, true],
  [{ allOf: [{ items: { minimum: 1 } }, { items: { maximum: 2 } }], minItems: 1 }, [3], false],
  [{ uniqueItems: true }, [...'abcdefghijklmnopqrstuvwxyz'], true],
  [{ uniqueItems: true }, [...'abcdefghijklmnopqrstuvwxyza'], false],
])('fused limits keep every part (%#)', ([schema, data, expected]) => {
  expect(verdict(schema, data)).toBe(expected)
})

test('a name table answers as a Map does, however crowded', () => {
  const name = fc.oneof(fc.string({ maxLength: 2 }), fc.string({ maxLength: 40 }), fc.constant('__proto__'))
  const agree = fc.property(fc.array(name, { size: 'medium' }), fc.array(name), (names, others) => {
    const map = new Map(names.map((each, index) => [each, index]))
    const table = new NameTable(map)
    for (const each of [...names, ...others]) expect(table.get(each)).toBe(map.get(each))
  })
  fc.assert(agree, { seed: 3 })
})

test.for([
  [{ a: 1, b: 1 }, true],
  [{ a: 1 }, false],
])('a name that OpenAPI requires twice counts once: %j', ([data, expected]) => {
  const schema = { $schema: 'https://spec.openapis.org/oas/3.0/schema', required: ['a', 'a', 'b'] }
  expect(verdict(schema, data)).toBe(expected)
})

describe('dispatch through a nested union', () => {
  const tag = (value, required = ['k']) => ({ properties: { k: { const: value } }, required })
  const around = (...anyOf) => ({ oneOf: [{ anyOf }, tag('c')] })

  test.for([
    ['takes each inner tag', around(tag('a'), tag('b')), { k: 'b' }, true],
    ['refuses an unknown tag', around(tag('a'), tag('b')), { k: 'z' }, false],
    ['keeps an inner branch with no tag', around(tag('a'), { required: ['k'] }), { k: 'z' }, true],
    ['keeps an inner branch whose tag is optional', around(tag('a'), tag('b', [])), {}, true],
    ['sees a tag that both levels have', around(tag('a'), tag('c')), { k: 'c' }, false],
    [
      'keeps a tag that is only partly constants',
      around({ properties: { k: { anyOf: [{ const: 'a' }, { type: 'integer' }] } } }),
      { k: 1 },
      true,
    ],
  ])('%s', ([, schema, data, expected]) => expect(verdict(schema, data)).toBe(expected))
})
