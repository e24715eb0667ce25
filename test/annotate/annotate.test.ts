import { describe, expect, test } from 'vitest'
import { annotate, LimitError, resolve } from '../../src/entries/index.js'

const draft7 = 'http://json-schema.org/draft-07/schema#'
const lines = (...parameters) =>
  annotate(...parameters).annotations.map(
    ({ instanceLocation, keywordLocation, value }) => `#${instanceLocation} ${keywordLocation} ${value}`,
  )

test('an annotation says where it applies, and where it comes from', () => {
  const schema = {
    $id: 'https://example.com/user',
    properties: { 'a/b': { $ref: '#/$defs/old' } },
    $defs: { old: { 'x why': ['renamed'] } },
  }
  const data = { 'a/b': 1 }
  expect(annotate(schema, data)).toEqual({
    valid: true,
    value: data,
    annotations: [
      {
        keyword: 'x why',
        value: ['renamed'],
        instanceLocation: '/a~1b',
        keywordLocation: '/properties/a~1b/$ref/x why',
        absoluteKeywordLocation: 'https://example.com/user#/$defs/old/x%20why',
      },
    ],
  })
})

test.each([
  [
    'locations come in the order of the data, and outer schemas first',
    {
      allOf: [{ title: 'inner', properties: { b: { title: 'B' } } }],
      properties: { a: { title: 'A' } },
      title: 'outer',
    },
    { b: 1, a: 1 },
    [
      '# /title outer',
      '# /allOf/0/title inner',
      '#/b /allOf/0/properties/b/title B',
      '#/a /properties/a/title A',
    ],
  ],
  [
    'a branch that fails says nothing, at any depth',
    { anyOf: [{ items: { title: 'no' }, minItems: 2 }, { items: { title: 'yes' } }] },
    [1],
    ['#/0 /anyOf/1/items/title yes'],
  ],
  [
    'a schema that is reached twice speaks once',
    { allOf: [{ $ref: '#/$defs/a' }, { $ref: '#/$defs/a' }], $defs: { a: { readOnly: true } } },
    1,
    ['# /allOf/0/$ref/readOnly true'],
  ],
  ['an absent property has none', { properties: { a: { default: 1 } } }, { a: undefined }, []],
  ['assertions and comments are none', { type: 'integer', minimum: 0, $comment: 'c', $anchor: 'a' }, 1, []],
  ['nor are definitions that a draft does not know', { $schema: draft7, $defs: { a: {} } }, 1, []],
  ['a keyword of a later draft is unknown', { $schema: draft7, deprecated: true }, 1, ['# /deprecated true']],
  [
    'draft 7 ignores what stands beside $ref',
    { $schema: draft7, $ref: '#/definitions/a', title: 'no', definitions: { a: { title: 'yes' } } },
    1,
    ['# /$ref/title yes'],
  ],
  [
    '__proto__ is an ordinary keyword and key',
    '{"properties": {"__proto__": {"__proto__": 1}}}',
    JSON.parse('{"__proto__": 0}'),
    ['#/__proto__ /properties/__proto__/__proto__ 1'],
  ],
])('%s', (_, schema, data, expected) => {
  expect(lines(schema, data)).toEqual(expected)
})

test('data that fails has errors and no annotations', () => {
  expect(annotate({ title: 'Age', type: 'integer' }, 'x', { redact: true })).toEqual({
    valid: false,
    errors: [{ path: '#', message: 'Expected an integer but got a string.' }],
    truncated: false,
    annotations: [],
  })
})

test('only picks keywords', () => {
  expect(lines({ title: 'a', deprecated: true }, 1, { only: ['deprecated'] })).toEqual(['# /deprecated true'])
  expect(() => annotate({}, 1, { only: 'title' })).toThrow('must be an array')
})

test('changing a value does not reach the schema', () => {
  const root = resolve({ default: [] })
  annotate(root, 1).annotations[0].value.push(1)
  expect(annotate(root, 1).annotations[0].value).toEqual([])
})

describe('limits', () => {
  const nested = (depth, leaf, wrap) => Array.from({ length: depth }).reduce(wrap, leaf)
  const shared = nested(100, 1, (inner) => [inner, inner])
  const cyclic = []
  cyclic.push(cyclic)

  test('a recursive union is followed as deep as data may be', () => {
    const branch = (title) => ({ title, type: 'object', properties: { of: { $ref: '#' } } })
    const data = nested(500, 1, (of) => ({ of }))
    const { annotations } = annotate({ anyOf: [{ type: 'integer' }, branch('a'), branch('b')] }, data)
    expect(annotations).toHaveLength(1000)
  })

  test('definitions that double at each step are each read once', () => {
    const $defs = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [
        n,
        { title: 't', allOf: [0, 1].map(() => ({ $ref: `#/$defs/${n + 1}` })) },
      ]),
    )
    expect(lines({ $ref: '#/$defs/0', $defs: { ...$defs, 40: {} } }, 1)).toHaveLength(40)
  })

  test('shared data with nothing to say is not spelled out', () => {
    expect(lines({ items: { $ref: '#' } }, shared)).toEqual([])
  })

  test('shared data is annotated at each of its places', () => {
    const long = new Array(100).fill(0)
    const schema = { prefixItems: [{ items: {} }], items: { prefixItems: [{ title: 't' }], items: {} } }
    expect(lines(schema, [long, long, long]).map((line) => line.split(' ')[0])).toEqual(['#/1/0', '#/2/0'])
  })

  test.each([
    ['cyclic data', resolve({ items: { $ref: '#' } }), cyclic, 'maxDepth'],
    [
      'data deeper than the stack',
      resolve({ items: { $ref: '#' } }, { limits: { maxDepth: 1e6 } }),
      nested(1e5, 1, (inner) => [inner]),
      'maxDepth',
    ],
    ['data with too many annotations', { title: 't', items: { $ref: '#' } }, shared, 'maxAnnotations'],
  ])('%s is a LimitError', (_, root, data, limit) => {
    expect(() => annotate(root, data, { limits: { maxAnnotations: 1000 } })).toThrow(
      expect.objectContaining({ constructor: LimitError, limit }),
    )
  })
})
