import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cast, fieldFormatter, LimitError, resolve, valid } from '../../src/entries/index.js'
import { runs } from '../runs.js'
import { boolean, closed, integer, list, number, object, string } from './schemas.js'

const gives = (_, schema, input, value) => expect(cast(schema, input)).toStrictEqual({ valid: true, value })
const lines = ({ errors }) => errors.map(({ path, message }) => `${path} ${message}`)

describe('converting', () => {
  test.each([
    [integer, '42', 42],
    [integer, '-7', -7],
    [integer, '1e3', 1000],
    [integer, '2.0', 2],
    [number, '19.90', 19.9],
    [number, '0.000', 0],
    [boolean, 'true', true],
    [boolean, 'false', false],
    [{ type: ['integer', 'null'] }, 'null', null],
    [{ enum: [1, 2] }, '2', 2],
    [{ const: true }, 'true', true],
    [string, '42', '42'],
    [{}, '42', '42'],
    [{ type: ['integer', 'string'] }, '42', '42'],
    [{ anyOf: [{ const: 'auto' }, integer] }, '42', 42],
    [{ allOf: [{ $ref: '#/$defs/a' }, { minimum: 1 }], $defs: { a: integer } }, '42', 42],
    [list(integer), '1', [1]],
    [list(integer), 1, [1]],
    [list(integer), ['1', '', '2'], [1, 2]],
    [list(string), ['1', ''], ['1', '']],
    [list(object({ a: integer })), { a: '1' }, [{ a: 1 }]],
    [{ anyOf: [{ const: 'all' }, list({ enum: ['a', 'b'] })] }, 'a', ['a']],
    [{ anyOf: [list(string), string] }, 'a', 'a'],
    [{ prefixItems: [integer, boolean], items: string }, ['1', 'true', '1'], [1, true, '1']],
    [{ prefixItems: [string], unevaluatedItems: integer }, ['1', '1'], ['1', 1]],
    [{ contains: integer }, ['a', '1'], ['a', 1]],
    [
      { additionalProperties: integer, patternProperties: { '^is': boolean } },
      { a: '1', isB: 'true' },
      { a: 1, isB: true },
    ],
  ])('%j takes %j as %j', (schema, input, value) => gives('', schema, input, value))

  test.each([
    ...['', ' ', ' 1', '1 ', '1\n', '+1', '0x10', '1,5', '1px', 'NaN', 'Infinity', 'true'].map((text) => [
      number,
      text,
    ]),
    ...['9007199254740993', '0.1234567890123456789', '1e400', '1e-400'].map((text) => [number, text]),
    ...['2', 'yes', ''].map((text) => [boolean, text]),
    [integer, '1.5'],
    [integer, ['1', '2']],
    [integer, null],
    [string, 1],
    [list({}), null],
    [{ type: 'object' }, '{a}'],
    [{ prefixItems: [integer, integer] }, ['', '1']],
  ])('%j refuses %j', (schema, input) => {
    expect(cast(schema, input).valid).toBe(false)
  })

  test('an empty field is absent, unless it may be a string', () => {
    const schema = object({ a: integer, b: { ...integer, default: 5 }, c: string, d: list(string), e: {} })
    gives('', schema, { a: '', b: '', c: '', d: '', e: '' }, { b: 5, c: '', e: '' })
    expect(lines(cast(closed({ a: integer }), { a: '' }))).toEqual(['# Missing required property "a".'])
  })

  test('errors are about the converted value', () => {
    expect(lines(cast(object({ age: { ...integer, minimum: 18 } }), { age: '12' }))).toEqual([
      '#/age Expected at least 18 but got 12.',
    ])
  })
})

describe('defaults', () => {
  test.each([
    [
      'fill what is absent',
      object({ a: { default: 1 }, b: { default: 2 } }),
      { a: undefined, b: null },
      { a: 1, b: null },
    ],
    [
      'come through references',
      object({ a: { $ref: '#/$defs/a' } }, { $defs: { a: { default: 1 } } }),
      {},
      { a: 1 },
    ],
    [
      'beside a reference win',
      object({ a: { $ref: '#/$defs/a', default: null } }, { $defs: { a: { default: 1 } } }),
      {},
      { a: null },
    ],
    [
      'get their own defaults',
      object({ a: object({ b: { default: 1 } }, { default: {} }) }),
      {},
      { a: { b: 1 } },
    ],
    ['make no object that has none', object({ a: object({ b: { default: 1 } }) }), {}, {}],
    ['that their schema refuses are left out', object({ a: { ...string, default: null } }), {}, {}],
    [
      'that another part refuses are left out',
      { allOf: [object({ a: { default: 1 } }), closed({})] },
      {},
      {},
    ],
    ['are not filled inside themselves', object({ next: { $ref: '#', default: {} } }), {}, { next: {} }],
    ['complete a tuple', { prefixItems: [integer, { default: 2 }, {}, { default: 4 }] }, ['1'], [1, 2]],
    ['stand in for no input at all', { default: 1 }, undefined, 1],
  ])('%s', gives)

  test('are never shared', () => {
    const root = resolve(list(object({ tags: { default: [] } })))
    const [first, second] = cast(root, [{}, {}]).value
    first.tags.push(1)
    expect([second, ...cast(root, [{}]).value]).toEqual([{ tags: [] }, { tags: [] }])
  })
})

describe('dropping', () => {
  test.each([
    [
      'leaves out unknown keys at any depth',
      object({ a: list(object({ b: {} })) }),
      { a: [{ b: 1, z: 1 }], z: 1 },
      { a: [{ b: 1 }] },
    ],
    ['comes before additionalProperties: false', closed({ a: {} }), { a: 1, z: 1 }, { a: 1 }],
    [
      'comes before unevaluatedProperties: false',
      { allOf: [object({ a: {} })], unevaluatedProperties: false },
      { a: 1, z: 1 },
      { a: 1 },
    ],
    [
      'keeps the keys of every part of allOf',
      { allOf: [object({ a: {} }), object({ b: {} })] },
      { a: 1, b: 1, z: 1 },
      { a: 1, b: 1 },
    ],
    ['keeps what additionalProperties takes', object({}, { additionalProperties: true }), { z: 1 }, { z: 1 }],
    [
      'keeps what unevaluatedProperties takes',
      object({ a: string }, { unevaluatedProperties: integer }),
      { a: '1', z: '1' },
      { a: '1', z: 1 },
    ],
    [
      'keeps a key that is only required',
      object({}, { required: ['a'], dependentRequired: { a: ['b'] } }),
      { a: 1, b: 1, z: 1 },
      { a: 1, b: 1 },
    ],
    [
      'keeps a free-form object whole',
      object({ a: { type: 'object' } }),
      { a: { z: { y: '' } } },
      { a: { z: { y: '' } } },
    ],
  ])('%s', gives)
})

describe('branches', () => {
  const card = closed({ kind: { const: 'card' }, code: integer, save: { ...boolean, default: false } }, [
    'kind',
    'code',
  ])
  const bank = closed({ kind: { const: 'bank' }, code: string, days: { ...integer, default: 3 } }, [
    'kind',
    'code',
  ])
  const needs = (key) => object({ [key]: integer }, { required: [key] })
  const conditional = object(
    { age: integer },
    {
      if: { properties: { age: { minimum: 18 } } },
      then: object({ car: boolean }),
      else: object({ school: { default: 'none' } }),
    },
  )

  test.each([
    [
      'a tag selects',
      { oneOf: [card, bank] },
      { kind: 'bank', code: '12', save: 'true' },
      { kind: 'bank', code: '12', days: 3 },
    ],
    [
      'a tag is converted too',
      { oneOf: [closed({ v: { const: 1 }, a: string }), closed({ v: { const: 2 }, a: integer })] },
      { v: '2', a: '1' },
      { v: 2, a: 1 },
    ],
    [
      'one that fails leaves no trace',
      {
        anyOf: [object({ a: integer, b: { default: 1 }, c: {} }, { required: ['x'] }), object({ a: string })],
      },
      { a: '1', c: 1 },
      { a: '1' },
    ],
    [
      'the one that describes most wins',
      { anyOf: [closed({ a: integer }, []), closed({ b: integer }, [])] },
      { b: '1' },
      { b: 1 },
    ],
    [
      'one that needs no conversion wins',
      { oneOf: [closed({ a: integer }), closed({ a: string })] },
      { a: '1' },
      { a: '1' },
    ],
    [
      'all that pass keep their keys',
      { anyOf: [needs('a'), needs('b')] },
      { a: '1', b: '2', z: 1 },
      { a: 1, b: 2 },
    ],
    [
      'several unions each choose',
      {
        allOf: [
          { oneOf: [needs('a'), needs('b')] },
          { oneOf: [needs('c'), { anyOf: [needs('d'), needs('e')] }] },
        ],
      },
      { b: '1', e: '2', z: 1 },
      { b: 1, e: 2 },
    ],
    ['arrays choose too', { anyOf: [list(integer), list(boolean)] }, ['true'], [true]],
    [
      'then follows the converted value',
      conditional,
      { age: '30', car: 'true', school: 'x' },
      { age: 30, car: true },
    ],
    ['else follows the converted value', conditional, { age: '9', car: 'true' }, { age: 9, school: 'none' }],
    [
      'a condition converts what it tests',
      { if: { properties: { on: { const: true } } }, then: object({ a: integer }) },
      { on: 'true', a: '1' },
      { on: true, a: 1 },
    ],
    [
      'a condition that fails keeps what it tests',
      object({}, { if: { properties: { land: { const: 'US' } } }, then: { required: ['zip'] } }),
      { land: 'NL' },
      { land: 'NL' },
    ],
    [
      'a dependent schema applies with its trigger',
      object({}, { dependentSchemas: { a: object({ b: integer }), c: object({ d: integer }) } }),
      { a: 'x', b: '1', d: '1' },
      { a: 'x', b: 1 },
    ],
  ])('%s', gives)

  test('a clash in a oneOf is not settled by dropping one side', () => {
    expect(cast({ oneOf: [needs('a'), needs('b')] }, { a: '1', b: '2' }).valid).toBe(false)
  })

  test('errors are those of the branch that was meant', () => {
    expect(lines(cast({ oneOf: [bank, card] }, { kind: 'card', code: '12', save: 'maybe' }))).toEqual([
      '#/save Expected a boolean but got the string "maybe".',
    ])
  })
})

describe('input', () => {
  const schema = object({ page: integer, ids: list(integer), tags: list(string), upload: {} })

  test('may be a query string', () => {
    gives('', schema, new URLSearchParams('page=2&ids=1&ids=2&tags=a&utm=x'), {
      page: 2,
      ids: [1, 2],
      tags: ['a'],
    })
  })

  test('may be a form, whose files come through as they are', () => {
    const form = new FormData()
    form.append('page', '2')
    form.append('upload', new File([], ''))
    gives('', schema, form, { page: 2 })
    form.append('upload', new File(['text'], 'a.txt'))
    expect(cast(schema, form).value.upload).toBe(form.getAll('upload')[1])
  })

  test('may be the environment', () => {
    gives('', object({ PATH: string }), process.env, { PATH: process.env.PATH })
  })

  test.each(['__proto__', 'constructor', 'toString'])('may have the key %s', (key) => {
    const inner = { ...object({ polluted: boolean }), default: { polluted: true } }
    for (const [property, input, expected] of [
      [integer, new URLSearchParams([[key, '1']]), 1],
      [inner, { [key]: { polluted: 'true' } }, { polluted: true }],
      [inner, {}, { polluted: true }],
    ]) {
      const { value } = cast(object({ [key]: property }), input)
      expect(Object.entries(value)).toEqual([[key, expected]])
      expect(value.polluted).toBeUndefined()
    }
  })
})

test.each([
  [{ convert: false }, { a: 1, z: 1 }, { a: 1, b: 2 }],
  [{ convert: false }, { a: '1' }, undefined],
  [{ convert: false }, { a: '' }, undefined],
  [{ fillDefaults: false }, { a: '1', z: 1 }, { a: 1 }],
  [{ dropUnknown: false }, { a: '1', z: 1 }, { a: 1, b: 2, z: 1 }],
])('%j turns that step off for %j', (options, input, value) => {
  expect(cast(object({ a: integer, b: { default: 2 } }), input, options).value).toEqual(value)
})

test('the options of validate apply', () => {
  const { errors } = cast(
    object({ pin: integer }),
    { pin: 'x' },
    { errorFormatter: fieldFormatter, redact: true },
  )
  expect(errors).toEqual({ pin: ['Expected an integer but got a string.'] })
})

describe('on any schema and input', () => {
  const key = fc.constantFrom('a', 'b', 'c')
  const { schema, data } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(integer, string, boolean, {}, { const: 1 }, { ...integer, default: 1 }),
      tie('schema').map(list),
      fc.record(
        {
          properties: fc.dictionary(key, tie('schema')),
          required: fc.uniqueArray(key),
          additionalProperties: fc.boolean(),
        },
        { requiredKeys: ['properties'] },
      ),
      fc.dictionary(
        fc.constantFrom('anyOf', 'oneOf', 'allOf'),
        fc.array(tie('schema'), { minLength: 1, maxLength: 3 }),
      ),
      fc.record({ if: tie('schema'), then: tie('schema') }),
    ),
    data: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('1', 'true', '', 'x', 1, null),
      fc.array(tie('data'), { maxLength: 2 }),
      fc.dictionary(key, tie('data'), { noNullPrototype: true }),
    ),
  }))
  const holds = (check) => fc.assert(fc.property(schema, data, check), { seed: 1, numRuns: runs(1500) })

  test('the input stays as it was', () => {
    holds((schema, data) => {
      const before = structuredClone(data)
      cast(schema, data)
      expect(data).toEqual(before)
    })
  })

  test('with every step off it is validate on a copy', () => {
    holds((schema, data) => {
      const result = cast(schema, data, { convert: false, fillDefaults: false, dropUnknown: false })
      expect(result).toMatchObject(valid(schema, data) ? { value: data } : { valid: false })
      if (data && typeof data === 'object') expect(result.value).not.toBe(data)
    })
  })
})

describe('limits', () => {
  const nested = (depth, leaf, wrap) => Array.from({ length: depth }).reduce(wrap, leaf)
  const tree = { anyOf: [integer, closed({ of: { $ref: '#' }, a: {} }), closed({ of: { $ref: '#' } })] }

  test('a recursive union is cast as deep as data may be', () => {
    const chain = (leaf) => nested(500, leaf, (of) => ({ of }))
    expect(JSON.stringify(cast(tree, chain('1')).value)).toBe(JSON.stringify(chain(1)))
    expect(cast(tree, chain('x')).valid).toBe(false)
  })

  test('a value that is shared is cast once', () => {
    const shared = nested(100, '1', (inner) => [inner, inner])
    expect(cast({ anyOf: [integer, list({ $ref: '#' })] }, shared).valid).toBe(true)
  })

  test('a lone value is wrapped once', () => {
    expect(cast(list({ $ref: '#' }), 'x').valid).toBe(false)
  })

  const cyclic = {}
  cyclic.of = cyclic
  const $defs = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [n, { anyOf: [0, 1].map(() => ({ $ref: `#/$defs/${n + 1}` })) }]),
  )
  const eachOther = Object.fromEntries(
    [...'abcdefghijklmnop'].map((key) => [key, { $ref: '#', default: {} }]),
  )

  test.each([
    ['cyclic input', tree, cyclic, 'maxDepth'],
    ['cyclic input that nothing describes', true, cyclic, 'maxDepth'],
    ['deep input', true, nested(1e5, 1, (inner) => [inner]), 'maxDepth'],
    [
      'input deeper than the stack',
      resolve(true, { limits: { maxDepth: 1e6 } }),
      nested(1e5, 1, (inner) => [inner]),
      'maxDepth',
    ],
    [
      'unions that double at each step',
      { $ref: '#/$defs/0', $defs: { ...$defs, 40: {} } },
      {},
      'maxAttempts',
    ],
    ['defaults that fill each other', object(eachOther), {}, 'maxAttempts'],
  ])('%s is a LimitError', (_, schema, input, limit) => {
    expect(() => cast(schema, input)).toThrow(expect.objectContaining({ constructor: LimitError, limit }))
  })

  test('maxAttempts can be set', () => {
    expect(() => cast(tree, { of: 1 }, { limits: { maxAttempts: 1 } })).toThrow(/raise limits.maxAttempts/)
  })
})

test('a condition that a later branch comes to meet keeps and converts its keys', () => {
  const allOf = [
    { if: { required: ['tls'] }, then: object({ port: integer }) },
    { if: { required: ['cert'] }, then: object({ tls: { default: true } }) },
  ]
  expect(cast({ allOf }, { cert: 'a', port: '443' }).value).toEqual({ cert: 'a', port: 443, tls: true })
})
