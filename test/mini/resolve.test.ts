import fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { DRAFTS } from '../../src/core/dialects/drafts.js'
import * as main from '../../src/entries/index.js'
import {
  defineModel,
  isEmail,
  LimitError,
  resolve,
  SchemaError,
  valid,
  validate,
} from '../../src/entries/mini.js'
import { KEYWORDS } from '../../src/tools/mini/keywords.js'
import { data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

function refusalOf(use) {
  try {
    use()
  } catch (error) {
    if (error instanceof SchemaError) return error
    throw error
  }
}

test('it knows every keyword of 2020-12 that has a rule', () => {
  const ruled = [...DRAFTS['2020-12'].keywords].filter(([, read]) => read).map(([name]) => name)
  expect(Object.keys(KEYWORDS)).toEqual(expect.arrayContaining(ruled))
})

test('it gives the verdicts and the raw errors of the main entry', () => {
  const places = ({ errors = [] }) =>
    errors.map((error) => [error.keyword, error.instanceLocation, error.absoluteKeywordLocation])
  const verdicts = new Set()
  const agree = fc.property(schemas('2020-12'), fc.array(data, { minLength: 10 }), (schema, values) => {
    const [small, whole] = [resolve(schema), main.resolve(schema)]
    for (const value of values) {
      const expected = main.validate(whole, value, { errorFormatter: false })
      expect(valid(small, value)).toBe(expected.valid)
      expect(places(validate(small, value, { errorFormatter: false }))).toEqual(places(expected))
      expect(!validate(small, value).errors?.length).toBe(expected.valid)
      verdicts.add(expected.valid)
    }
  })
  fc.assert(agree, { seed: 14, numRuns: runs(300) })
  expect(verdicts.size).toBe(2)
})

test('it refuses the value of a keyword just where the meta-schema does', () => {
  const scalars = [null, true, false, -1, 0, 1, 0.5, '', 'a', 'string', '(', '#a', 'toString']
  const lists = [[], [1], ['a'], ['a', 'a'], ['null', 'string'], [{}], [true, 1]]
  const objects = [{}, { a: 1 }, { a: {} }, { a: ['b'] }, { a: [1] }, { type: 1 }]
  // These are refused for what they name, and not for their form.
  const naming = ['$schema', '$ref', '$dynamicRef', '$recursiveRef']
  const keywords = Object.keys(KEYWORDS).filter((name) => !naming.includes(name))
  const disagreements = keywords
    .flatMap((keyword) => [...scalars, ...lists, ...objects].map((value) => ({ [keyword]: value })))
    .filter((schema) => !refusalOf(() => resolve(schema)) !== !refusalOf(() => main.resolve(schema)))
  expect(disagreements).toEqual([])
})

test.for([
  ['another draft', { $schema: 'http://json-schema.org/draft-07/schema#' }, 'unknown-dialect', '/$schema'],
  ['an outside reference', { items: { $ref: 'https://example.com/a' } }, 'unresolved-ref', '/items/$ref'],
  ['a relative reference', { $ref: 'other.json' }, 'unresolved-ref', '/$ref'],
  ['a pointer to nothing', { $ref: '#/$defs/a' }, 'unresolved-ref', '/$ref'],
  ['a pointer to what is no schema', { $ref: '#/title', title: 'a' }, 'invalid-schema', '/title'],
  [
    'a dynamic reference',
    { $dynamicAnchor: 'a', not: { $dynamicRef: '#a' } },
    'invalid-schema',
    '/not/$dynamicRef',
  ],
  ['a recursive reference of 2019-09', { $recursiveRef: '#' }, 'invalid-schema', '/$recursiveRef'],
  ['a malformed annotation', { writeOnly: 'yes' }, 'invalid-schema', '/writeOnly'],
  ['a loop', { anyOf: [{ $ref: '#' }] }, 'ref-loop', '/anyOf/0'],
  ['a tuple of an older draft', { items: [{}] }, 'invalid-schema', '/items'],
  [
    'a malformed keyword that nothing uses',
    { $defs: { a: { minimum: '1' } } },
    'invalid-schema',
    '/$defs/a/minimum',
  ],
  ['a pattern for another engine', { pattern: '\\Aa' }, 'invalid-schema', '/pattern'],
  ['one anchor twice', { $anchor: 'a', not: { $anchor: 'a' } }, 'invalid-schema', '/not'],
  ['a promise', Promise.resolve({}), 'invalid-schema', ''],
  ['nothing', undefined, 'invalid-schema', ''],
  ["another library's validator", { items: z.string() }, 'invalid-schema', '/items'],
  ['a model of the main entry', { items: main.defineModel({}) }, 'invalid-schema', '/items'],
])('%s is refused, with what to use instead', ([, schema, code, pointer]) => {
  const error = refusalOf(() => resolve(schema))
  expect(error).toMatchObject({ code, pointer })
  expect(error.message).toMatch(/main entry.*assay bundle --to 2020-12/)
})

const whole = { type: 'integer' }

test.for([
  ['an escaped pointer', { $ref: '#/$defs/a~1b%20c', $defs: { 'a/b c': whole } }],
  ['a pointer into an unknown keyword', { $ref: '#/components/a', components: { a: whole } }],
  ['an anchor', { $ref: '#a', $defs: { a: { $anchor: 'a', ...whole } } }],
  ['its own id', { $id: 'urn:example:a', $ref: 'urn:example:a#/$defs/a', $defs: { a: whole } }],
  ['an embedded id', { $ref: 'b/c', $defs: { c: { $id: 'b/c', $ref: 'd' }, d: { $id: 'b/d', ...whole } } }],
  ['a model', { allOf: [defineModel(whole)] }],
  ["Zod's JSON Schema", z.toJSONSchema(z.int())],
])('it reads %s', ([, schema]) => {
  expect([valid(schema, 1), valid(schema, 'a')]).toEqual([true, false])
})

test('it checks the formats that it is given, and no others', () => {
  const isValid = (format, formats) => valid(resolve({ format }, { formats }), 'a')
  expect(isValid('email', { email: isEmail })).toBe(false)
  expect(isValid('date', { email: isEmail })).toBe(true)
  expect(isValid('toString', {})).toBe(true)
  expect(isValid('date', { '*': /b/ })).toBe(false)
  expect(() => isValid('email', true)).toThrow(/pass them by name/)
  expect(() => isValid('email', { email: 'yes' })).toThrow(TypeError)
})

test('a later change to the schema changes no verdict', () => {
  const schema = { enum: [1] }
  const root = resolve(schema)
  schema.enum.push(2)
  expect(valid(root, 2)).toBe(false)
})

test('it keeps to its limits', () => {
  const cycle = {}
  cycle.items = cycle
  expect(() => resolve(cycle)).toThrow(LimitError)
  const root = resolve({ items: { $ref: '#' }, type: 'array' }, { limits: { maxDepth: 2, maxErrors: 2 } })
  expect(() => valid(root, [[[]]])).toThrow(LimitError)
  expect(validate(root, [1, 2, 3])).toMatchObject({ errors: { length: 2 }, truncated: true })
  expect(() => resolve({}, { limits: { maxDepth: 0 } })).toThrow(TypeError)
})
