import { describe, expect, test } from 'vitest'
import {
  bundle,
  defineModel,
  defineModels,
  extend,
  LimitError,
  mergePatch,
  partial,
  refine,
  resolve,
  valid,
  validate,
} from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'

const text = { type: 'string' }
const exported = (root) => root['~standard'].jsonSchema.input({ target: 'draft-07' })
const asText = (schema) => resolve(JSON.stringify(schema))

function warningsOf(root, options) {
  const warnings = []
  bundle(root, { ...options, onWarning: (message) => warnings.push(message) })
  return warnings
}

describe.for([
  ['a bundle', (root) => bundle(root)],
  ['an inlined bundle', (root) => bundle(root, { inline: true })],
  ['a bundle in 2020-12', (root) => bundle(root, { draft: '2020-12' })],
  ['an export', exported],
])('%s', ([, write]) => {
  const verdicts = (root, ...values) => values.map((value) => valid(asText(write(root)), value))

  test('keeps the direction of a request model', () => {
    const schema = { properties: { id: { readOnly: true } }, required: ['id'] }
    const request = defineModels()(() => ({ uri: '/pet.json', schema }), '', 'request')
    expect(verdicts(request, {}, { id: 1 })).toEqual([true, false])
  })

  test('keeps both of two patterns that have one translation', () => {
    const root = resolve({ patternProperties: { '^\\_a': text, '^_a': { minLength: 2 } } })
    expect(verdicts(root, { _a: 'xy' }, { _a: 'x' }, { _a: 1 })).toEqual([true, false, false])
  })

  test('keeps a bound of int64 as JSON can say it', () => {
    const root = resolve({ type: 'integer', minimum: -(2n ** 63n), maximum: 2n ** 63n - 1n })
    expect(verdicts(root, -(2 ** 63), 2 ** 62, 2 ** 63)).toEqual([true, true, false])
  })

  test('says which draft it is in, once a repair has needed another', () => {
    const properties = { pair: { items: [text], additionalItems: false }, other: { prefixItems: [text] } }
    const written = write(resolve({ $schema: DRAFT_URIS[7], properties }, { lenient: true }))
    const root = resolve(written, { defaultDraft: '4' })
    expect(
      [{ pair: ['a'] }, { pair: ['a', 'b'] }, { other: [1] }].map((value) => valid(root, value)),
    ).toEqual([true, false, false])
  })

  test('has what nested and derived models demand', () => {
    const Home = defineModel({
      type: 'object',
      properties: { city: text },
      required: ['city'],
      additionalProperties: false,
    })
    const model = defineModel({
      properties: {
        some: partial(Home),
        more: extend(Home, { properties: { zip: text } }),
        patch: mergePatch(Home),
        checked: refine(Home, () => true),
      },
    })
    const homes = [{}, { city: 'Oslo' }, { city: null }, { city: 'Oslo', zip: '1' }]
    const values = ['some', 'more', 'patch', 'checked'].flatMap((key) =>
      homes.map((home) => ({ [key]: home })),
    )
    expect(verdicts(model, ...values)).toEqual(values.map(model.is))
  })
})

test.for([bundle, exported])('the mapping of a discriminator follows its branches', (write) => {
  const having = (key) => ({ properties: { via: text }, required: ['via', key] })
  const mapping = { post: '#/components/schemas/Letter', sms: '#/components/schemas/Text' }
  const Notice = {
    oneOf: Object.values(mapping).map(($ref) => ({ $ref })),
    discriminator: { propertyName: 'via', mapping },
  }
  const schemas = { Notice, Letter: having('street'), Text: having('phone') }
  const written = write(
    resolve({ openapi: '3.1.0', components: { schemas } }, { entrypoint: '/components/schemas/Notice' }),
  )
  expect(Object.values(written.discriminator.mapping)).toEqual(written.oneOf.map(({ $ref }) => $ref))
  expect(validate(written, { via: 'sms' }).errors[0].message).toContain('"phone"')
})

test('an export has no boolean as the schema of a property', () => {
  expect(exported(resolve({ properties: { id: false, any: true } })).properties).toEqual({
    id: { not: {} },
    any: {},
  })
})

test('a resolved schema with a bound of int64 survives JSON.stringify', () => {
  expect(JSON.parse(JSON.stringify(resolve({ maximum: 2n ** 63n - 1n }))).maximum).toBe(2 ** 63)
})

test.for([
  [{ minimum: -(2n ** 63n), maximum: 2n ** 63n - 1n }, 0],
  [{ exclusiveMinimum: 2n ** 63n - 1n }, 0],
  [{ minimum: -(2n ** 63n) + 1n }, 0],
  [{ minimum: 2n ** 63n - 1n }, 1],
  [{ exclusiveMaximum: 2n ** 63n - 1n }, 1],
  [{ maximum: 2n ** 53n + 1n }, 1],
])('a rounded bound gets a warning if, and only if, a bigint changes sides: %#', ([schema, count]) => {
  const near = Object.values(schema).flatMap((limit) => [limit - 1n, limit, limit + 1n])
  const copy = resolve(bundle(schema))
  expect(near.filter((value) => valid(copy, value) !== valid(schema, value))).toHaveLength(count)
  expect(warningsOf(schema)).toHaveLength(count)
})

test('a listed integer that no number equals is refused by name', () => {
  expect(() => bundle({ properties: { id: { const: 2n ** 63n - 1n } } })).toThrow(
    /#\/properties\/id\/const: "const" holds 9223372036854775807/,
  )
})

describe('a move to another draft', () => {
  test('reads as a person would have written it', () => {
    const old = {
      $schema: DRAFT_URIS[4],
      id: 'https://example.com/order.json',
      description: 'An order',
      properties: { total: { $ref: '#price' }, pair: { items: [text], additionalItems: false } },
      dependencies: { total: ['pair'] },
      definitions: { price: { id: '#price', minimum: 0, exclusiveMinimum: true }, spare: { title: 'Spare' } },
    }
    const moved = {
      $schema: DRAFT_URIS['2020-12'],
      $id: old.id,
      description: 'An order',
      properties: { total: { $ref: '#/$defs/price' }, pair: { prefixItems: [text], items: false } },
      dependentRequired: { total: ['pair'] },
      $defs: { price: { $anchor: 'price', exclusiveMinimum: 0 }, spare: { title: 'Spare' } },
    }
    expect(JSON.stringify(bundle(old, { draft: '2020-12' }))).toBe(JSON.stringify(moved))
  })

  test('warns where a format stops being checked', () => {
    const root = resolve({ $schema: DRAFT_URIS[7], items: { format: 'date' } })
    expect(warningsOf(root, { draft: '2020-12' })).toEqual([
      expect.stringMatching(/^#\/items\/format: This format is checked here/),
    ])
    expect(warningsOf(root, { draft: '7' })).toEqual([])
  })

  test('refuses what the draft cannot say', () => {
    expect(() => bundle({ items: { contains: text, minContains: 2 } }, { draft: '7' })).toThrow(
      /#\/items: "minContains" cannot be said in draft 7/,
    )
  })
})

describe('inlining', () => {
  test('leaves a reference only where the schema recurs', () => {
    const $defs = {
      name: text,
      list: { properties: { name: { $ref: '#/$defs/name' }, next: { $ref: '#/$defs/list' } } },
    }
    expect(bundle({ items: { $ref: '#/$defs/list' }, $defs }, { inline: true })).toEqual({
      items: { $ref: '#/$defs/list' },
      $defs: { list: { properties: { name: text, next: { $ref: '#/$defs/list' } } } },
    })
  })

  test('warns that a discriminator can no longer name its branches', () => {
    const discriminator = { propertyName: 'via', mapping: { post: '#/$defs/Letter' } }
    const schema = {
      oneOf: [{ $ref: '#/$defs/Letter' }],
      discriminator,
      $defs: { Letter: { type: 'object' } },
    }
    expect(bundle(schema, { inline: true }).discriminator).toEqual({ propertyName: 'via' })
    expect(warningsOf(schema, { inline: true })).toEqual([expect.stringMatching(/Letter" is inlined/)])
  })

  test('refuses a schema that doubles at each step', () => {
    const twice = (_, level) => [
      level,
      { prefixItems: [{ $ref: `#/$defs/${level + 1}` }], items: { $ref: `#/$defs/${level + 1}` } },
    ]
    const $defs = { ...Object.fromEntries(Array.from({ length: 40 }, twice)), 40: text }
    expect(() => bundle({ $ref: '#/$defs/0', $defs }, { inline: true })).toThrow(LimitError)
  })
})
