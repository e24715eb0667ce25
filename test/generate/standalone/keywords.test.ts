import { beforeAll, describe, expect, test } from 'vitest'
import { resolve } from '../../../src/entries/index.js'
import { DRAFT_URIS } from '../../arbitraries.js'
import { compile, expectAgreement, filesFor, typeErrors } from './compile.js'

const times = (length, make) => Array.from({ length }, (_, index) => make(index))
const manyNames = Object.fromEntries(
  times(40, (index) => ['p'.repeat(1 + (index % 5)) + index, { const: index }]),
)
const tagged = (tag, others) => ({ type: 'object', properties: { kind: { const: tag } }, ...others })
const HUGE = 2n ** 64n + 1n

/** Code that generated schemas are too small or too plain to bring about. Each has data of both verdicts. */
const CASES = [
  ['bigint bounds', { minimum: HUGE, multipleOf: HUGE }, [HUGE, HUGE - 1n, HUGE + 1n, 2 ** 64, 'a']],
  ['bigint constants', { enum: [HUGE, 1n, [2n]] }, [HUGE, 2 ** 64, 1, 1n, [2], 2]],
  ['a bound that overflows', '{ "maximum": 1e999, "minimum": -1e999, "maxLength": 1 }', [1, HUGE, 'ab']],
  ['a long enum', { enum: [...times(20, String), 1, null, { a: [] }] }, ['7', 7, 1n, null, { a: [] }, {}]],
  [
    'a type that only fractions meet',
    { type: ['number', 'object'], enum: [0.5, {}], minimum: 0 },
    [0.5, 1, {}],
  ],
  [
    'a tag beside an enum',
    { type: 'object', enum: [{ kind: 'a' }, { kind: 'c' }], anyOf: [tagged('a'), tagged('b')] },
    [{ kind: 'a' }, { kind: 'b' }, { kind: 'c' }],
  ],
  ['enum beside const', { enum: ['a', 'b', 1], const: 'b', type: 'string' }, ['a', 'b', 1]],
  ['a union of constants', { oneOf: [{ const: 'a' }, { type: 'string', enum: ['b', 1] }] }, ['a', 'b', 1]],
  ['a constant in two branches', { oneOf: [{ const: 'a' }, { enum: ['a', 'b'] }] }, ['a', 'b', 'c']],
  [
    'tags of every type',
    { oneOf: [1, '1', null, true, 0.5].map((tag) => tagged(tag, { required: ['kind'] })) },
    [{ kind: 1n }, { kind: null }, { kind: 0.5 }, { kind: 2 }, {}],
  ],
  [
    'a discriminator',
    {
      anyOf: [{ $ref: '#/$defs/a' }, { $ref: '#/$defs/b' }],
      discriminator: { propertyName: 'kind' },
      $defs: { a: { required: ['a'] }, b: { required: ['b'] } },
    },
    [{ kind: 'a', b: 1 }, { kind: 'a' }, { kind: 'c' }],
  ],
  [
    'many properties, and no others',
    { properties: manyNames, required: ['p0'], additionalProperties: false },
    [{ p0: 0, pp36: 36 }, { p0: 0, pp36: 1 }, { p0: 0, px: 1 }, { p0: 0, 'a long name': 1 }, {}],
  ],
  [
    'many properties, and patterns',
    { properties: manyNames, patternProperties: { '^p': { minimum: 1 } } },
    [{ p0: 0 }, { p5: 5, px: 1, q: 0 }, { px: 0 }],
  ],
  [
    'many evaluated properties',
    { allOf: [{ properties: manyNames }], unevaluatedProperties: false },
    [{ p5: 5 }, { p6: 6 }],
  ],
  [
    'names that every object inherits',
    { properties: { constructor: { type: 'string' }, toString: false } },
    [{}, { constructor: 'a' }, { constructor: 1 }, { toString: 1 }],
  ],
  [
    'a required name that every object inherits',
    { required: ['__proto__'] },
    [{}, JSON.parse('{ "__proto__": 1 }')],
  ],
  [
    'a required property that is refused, before a tag',
    {
      type: ['object', 'null'],
      required: ['a'],
      properties: { a: false },
      anyOf: [tagged('a'), tagged('b'), { type: 'null' }],
    },
    [null, {}, { a: 1 }],
  ],
  ['a very long allOf', { allOf: times(2000, (index) => ({ not: { const: index } })) }, [-1, 0, 1999]],
  ['a very long anyOf', { anyOf: times(2000, (index) => ({ const: index })) }, [-1, 0, 1999]],
  [
    'base64 that holds JSON',
    { $schema: DRAFT_URIS[7], contentEncoding: 'base64', contentMediaType: 'application/json' },
    ['e30=', 'ew==', '*'],
  ],
  [
    'an embedded resource',
    { properties: { 'a b': { $id: 'urn:example:a', items: { $ref: '#/$defs/b' }, $defs: { b: false } } } },
    [{ 'a b': [] }, { 'a b': [1] }],
  ],
]

describe('standalone code', () => {
  const roots = CASES.map(([, schema]) => resolve(schema))
  let models = []
  beforeAll(() => {
    models = compile(roots)
  })

  test.for(CASES.map(([name, , values], index) => ({ name, values, index })))(
    'agrees with the interpreter on $name',
    ({ values, index }) => {
      const verdicts = values.map((value) => expectAgreement(models[index], roots[index], value))
      expect(new Set(verdicts)).toEqual(new Set([true, false]))
    },
  )

  test('passes tsc for all of those', () => expect(typeErrors(filesFor(roots))).toEqual([]))
})
