import { expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'
import { sample } from '../../src/entries/solve.js'

const string = { type: 'string' }
const object = (properties, more) => ({ type: 'object', properties, ...more })

test.for([
  ['a default', { type: 'integer', default: 8080, examples: [1] }, 8080],
  ['an example, if the default fails', { type: 'integer', default: 'x', examples: [0.5, 7] }, 7],
  ['a plain value, if all fail', { type: 'integer', default: 'x' }, 1],
  [
    'a default beside a reference',
    { $ref: '#/$defs/a', default: 'near', $defs: { a: { default: 'far' } } },
    'near',
  ],
  ['the example of a branch', { anyOf: [{ type: 'null' }, { ...string, examples: ['Ada'] }] }, 'Ada'],
  ['the name of a property', object({ city: string }, { required: ['city'] }), { city: 'city' }],
  [
    'each its own default, where the schemas are alike',
    object({ a: { ...string, default: 'x' }, b: { ...string, default: 'y' } }, { required: ['a', 'b'] }),
    { a: 'x', b: 'y' },
  ],
  ['the form of a format that is not checked', { ...string, format: 'email' }, 'name@example.com'],
  ['an object, where only properties are given', { properties: { a: true } }, {}],
  ['one item', { type: 'array', items: { type: 'boolean' } }, [true]],
  ['no optional property', object({ a: string }), {}],
])('takes %s', ([, schema, value]) => {
  expect(sample(schema)).toEqual({ verdict: 'found', value })
})

test.for([
  [
    'at every depth',
    object({ a: object({ b: string }), c: { type: 'array', items: object({ d: string }) } }),
    { a: { b: 'b' }, c: [{ d: 'd' }] },
  ],
  [
    'but for those that are forbidden',
    object({ a: string, b: false, c: string }, { not: { required: ['a', 'c'] } }),
    { a: 'a' },
  ],
  [
    'with those that they need',
    object({ a: string }, { dependentRequired: { a: ['z'] } }),
    { a: 'a', z: 'z' },
  ],
  [
    'of the branch that is taken',
    {
      oneOf: [
        object({ k: { const: 1 }, a: string }, { required: ['k'] }),
        object({ k: { const: 2 }, b: string }, { required: ['k'] }),
      ],
    },
    { k: 1, a: 'a' },
  ],
  [
    'of a condition that they meet',
    object({ a: string }, { if: { required: ['a'] }, then: { properties: { b: string } } }),
    { a: 'a', b: 'b' },
  ],
  [
    'beside those of a default',
    object({ a: string, b: string }, { default: { a: 'x' } }),
    { a: 'x', b: 'b' },
  ],
  [
    'once in a recursive schema',
    object({ name: string, parent: { $ref: '#' } }),
    { name: 'name', parent: {} },
  ],
])('full fills in optional properties %s', ([, schema, value]) => {
  expect(sample(schema, { full: true })).toEqual({ verdict: 'found', value })
})

test('full stays small where shared definitions multiply', () => {
  const level = (index) =>
    object(Object.fromEntries([...'abc'].map((name) => [name, { $ref: `#/$defs/d${index + 1}` }])))
  const $defs = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`d${index}`, level(index)]))
  const { value } = sample({ $ref: '#/$defs/d0', $defs: { ...$defs, d30: string } }, { full: true })
  expect(Object.keys(value)).toEqual(['a', 'b', 'c'])
  expect(JSON.stringify(value).length).toBeLessThan(100_000)
})

test('a seed makes samples vary, and repeat', () => {
  const root = resolve(
    object(
      {
        id: { ...string, pattern: '^[A-Z]{2}\\d{4}$' },
        size: { enum: ['S', 'M', 'L'] },
        price: { type: 'number', minimum: 0 },
      },
      { required: ['id', 'size', 'price'] },
    ),
  )
  const samples = () => Array.from({ length: 20 }, (_, seed) => sample(root, { seed }).value)
  const values = samples()
  expect(samples()).toEqual(values)
  expect(values.every((value) => valid(root, value))).toBe(true)
  expect(new Set(values.map(({ id }) => id)).size).toBe(20)
  expect(new Set(values.map(({ size }) => size)).size).toBe(3)
})

test('a sample shares nothing with the schema, nor one part with another', () => {
  const root = resolve({ type: 'array', minItems: 2, items: { const: { a: [] } } })
  const { value } = sample(root)
  value[0].a.push(1)
  expect([value[1], sample(root).value[0]]).toEqual([{ a: [] }, { a: [] }])
})

test('takes __proto__ for a name like any other', () => {
  const { value } = sample(
    '{"type": "object", "required": ["__proto__"], "properties": {"__proto__": {"const": {"a": 1}}}}',
  )
  expect(JSON.stringify(value)).toBe('{"__proto__":{"a":1}}')
})

test('"impossible" is a proof', () => {
  expect(sample({ type: 'integer', minimum: 1, maximum: 6, multipleOf: 7 })).toEqual({
    verdict: 'impossible',
  })
})

test.for([
  ['a string', { ...string, minLength: 2 ** 31 }, /^An example would be a string of 2147483648 characters/],
  ['an array', { type: 'array', minItems: 2 ** 31 }, /^An example would be an array of 2147483648 items/],
  [
    'arrays within arrays',
    [1, 2, 3, 4].reduce((items) => ({ type: 'array', minItems: 500, items }), string),
    /^An example would have more than/,
  ],
  [
    'a number',
    { type: 'number', exclusiveMinimum: 1, exclusiveMaximum: 1.0000000000000002 },
    /more digits than a JavaScript number has/,
  ],
])('says "unknown" of %s that cannot be written', ([, schema, reason]) => {
  expect(sample(schema)).toEqual({ verdict: 'unknown', reason: expect.stringMatching(reason) })
})

test("only the schema's own example may pass a custom keyword", () => {
  const options = { keywords: { secret: { compile: () => (value) => value === 'open sesame' } } }
  const withSecret = (more) =>
    resolve(object({ a: { ...string, secret: true, ...more } }, { required: ['a'] }), options)
  expect(sample(withSecret({ examples: ['open sesame'] })).value).toEqual({ a: 'open sesame' })
  expect(sample(withSecret())).toEqual({
    verdict: 'unknown',
    reason: 'The keyword "secret" is code, so it can only be tried (at #/properties/a).',
  })
})

test('says "unknown" of a value that the validator may not check', () => {
  const $defs = { d9: string }
  for (let index = 0; index < 9; index++)
    $defs[`d${index}`] = { type: 'array', minItems: 1, items: { $ref: `#/$defs/d${index + 1}` } }
  const root = resolve({ $ref: '#/$defs/d0', $defs }, { limits: { maxDepth: 6 } })
  expect(sample(root).reason).toBe("An example is past the validator's limit maxDepth (at #).")
})
