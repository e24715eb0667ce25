import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import localize from 'ajv-i18n'
import { expect, test } from 'vitest'
import { ajvFormatter, defineModel, resolve, validate, validateJson } from '../../src/entries/index.js'
import { allowCodeGeneration } from '../fastify/stock.js'

allowCodeGeneration()

const errorsOf = (schema, data, options = {}) =>
  validate(resolve(schema, options), data, { errorFormatter: ajvFormatter }).errors
const string = { type: 'string' }

test.each([
  [string, 1],
  [{ type: ['string', 'null'] }, 1],
  [{ const: 1, enum: [2] }, 3],
  [{ maximum: 0, minimum: 2, exclusiveMaximum: 1, exclusiveMinimum: 1, multipleOf: 2 }, 1],
  [{ maxLength: 0, minLength: 2, pattern: '^b', format: 'date' }, 'a'],
  [{ maxItems: 1, minItems: 3, uniqueItems: true }, [1, 1]],
  [{ prefixItems: [string], items: false }, ['a', 1]],
  [{ prefixItems: [string], unevaluatedItems: false }, [1, 1]],
  [{ contains: string }, []],
  [{ contains: string, minContains: 2 }, ['a']],
  [{ contains: string, maxContains: 1 }, ['a', 'b']],
  [{ maxProperties: 0, minProperties: 2, required: ['b', 'c'] }, { a: 1 }],
  [{ dependentRequired: { a: ['b'] } }, { a: 1 }],
  [{ properties: { 'a/b c': { additionalProperties: false } } }, { 'a/b c': { 'd/e': 1 } }],
  [{ unevaluatedProperties: false }, { a: 1 }],
  [{ propertyNames: { maxLength: 0 } }, { a: 1 }],
  [{ properties: { a: false } }, { a: 1 }],
  [{ not: {} }, 1],
  [{ anyOf: [string, { oneOf: [string, { minimum: 2 }] }] }, 1],
  [{ oneOf: [{ minimum: 0 }, { minimum: 1 }] }, 1],
  [{ items: { $ref: '#/$defs/a' }, $defs: { a: { properties: { b: string } } } }, [{ b: 1 }]],
])("%j gives Ajv's errors for %j, also verbose and translated", (schema, data) => {
  const check = addFormats(new Ajv2020({ allErrors: true, strict: false })).compile(schema)
  expect(check(data)).toBe(false)
  expect(errorsOf(schema, data)).toEqual(check.errors)

  const verbose = addFormats(new Ajv2020({ allErrors: true, strict: false, verbose: true })).compile(schema)
  verbose(data)
  const root = resolve(schema)
  const errorFormatter = ajvFormatter.verbose(root, data)
  expect(validate(root, data, { errorFormatter }).errors).toEqual(verbose.errors)

  const ours = errorsOf(schema, data)
  for (const errors of [ours, check.errors]) localize.de(errors)
  expect(ours).toEqual(check.errors)
})

test('verbose errors find their subschemas in nested models, and behind a property named as a keyword', () => {
  const Inner = defineModel({ properties: { type: { type: 'integer' } } })
  const Outer = defineModel({ properties: { type: string, inner: Inner } })
  const data = { type: 1, inner: { type: 'a' } }
  expect(validate(Outer, data, { errorFormatter: ajvFormatter.verbose(Outer, data) }).errors).toMatchObject([
    { schema: 'string', parentSchema: string, data: 1 },
    { schema: 'integer', parentSchema: { type: 'integer' }, data: 'a' },
  ])
})

test('verbose errors have no data under redact', () => {
  const root = resolve(string)
  const [error] = validate(root, 1, { errorFormatter: ajvFormatter.verbose(root, 1), redact: true }).errors
  expect(error.parentSchema).toEqual(string)
  expect(error).not.toHaveProperty('data')
})

test('verbose asks for a resolved schema', () => {
  expect(() => ajvFormatter.verbose(string, 1)).toThrow('Call resolve first')
})

test('an errorMessage stands for the errors that it covers', () => {
  const schema = { properties: { a: { minLength: 2, pattern: '^b', errorMessage: 'Two letters' } } }
  expect(errorsOf(schema, { a: 'a' })).toMatchObject([
    {
      instancePath: '/a',
      keyword: 'errorMessage',
      message: 'Two letters',
      params: { errors: [{ keyword: 'minLength' }, { keyword: 'pattern' }] },
    },
  ])
})

test('a custom keyword and bad JSON give their reasons', () => {
  const keywords = { even: { compile: () => () => ({ remainder: 1, reason: 'must be even' }) } }
  expect(errorsOf({ even: true }, 1, { keywords })).toEqual([
    {
      instancePath: '',
      schemaPath: '#/even',
      keyword: 'even',
      params: { remainder: 1 },
      message: 'must be even',
    },
  ])
  const { errors } = validateJson({}, '{', { errorFormatter: ajvFormatter })
  expect(errors).toMatchObject([{ keyword: 'parse', params: { line: 1, column: 2 } }])
})
