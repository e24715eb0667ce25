import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runs } from '../runs.js'
import { allowCodeGeneration, answer, echo, echoing, json, ours, stock } from './stock.js'

allowCodeGeneration()

const name = fc.constantFrom('a', 'b', 'X-C')
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 })
const text = fc.constantFrom(
  '',
  ' ',
  'a',
  'ab',
  '0',
  '1',
  '007',
  '1.5',
  '1e1',
  '0x2',
  'true',
  'false',
  '2030-01-31',
)
const scalar = fc.oneof(text, fc.constantFrom(0, 1, 2, 1.5, -3, 2 ** 31, true, false, null))
const small = fc.nat(2)
const typeName = fc.constantFrom('string', 'number', 'integer', 'boolean', 'null', 'array', 'object')

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'X-C', 'd'), tie('value'), { noNullPrototype: true }),
  ),
}))

/** Schemas so many levels deep, which may have these references. */
function schemaOf(depth, references) {
  const assertions = [
    { type: typeName },
    { type: typeName },
    { type: fc.uniqueArray(typeName, { minLength: 1, maxLength: 3 }) },
    { type: typeName, nullable: fc.constant(true) },
    { const: scalar },
    { enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) },
    { default: value },
    { required: names },
    { pattern: fc.constant('^a') },
    { format: fc.constantFrom('date', 'int32') },
    { multipleOf: fc.constantFrom(2, 0.5) },
    { uniqueItems: fc.constant(true) },
    { dependencies: fc.dictionary(name, names, { noNullPrototype: true }) },
    ...['minimum', 'exclusiveMaximum', 'minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties'].map(
      (keyword) => ({ [keyword]: small }),
    ),
    ...references.map((reference) => ({ $ref: fc.constant(reference) })),
  ]
  const merged = (parts) =>
    fc
      .array(fc.oneof(...parts.map((part) => fc.record(part, { noNullPrototype: true }))), {
        minLength: 1,
        maxLength: 3,
      })
      .map((chosen) => Object.assign({}, ...chosen))
  if (depth === 0) return merged(assertions)
  const part = schemaOf(depth - 1, references)
  const parts = fc.array(part, { minLength: 1, maxLength: 3 })
  const properties = fc.dictionary(name, part, { minKeys: 1, noNullPrototype: true })
  const orFalse = fc.oneof(fc.constant(false), part)
  const applicators = [
    { properties },
    { type: fc.constant('object'), properties, additionalProperties: orFalse },
    { patternProperties: fc.record({ '^d': part }, { noNullPrototype: true }) },
    { propertyNames: part },
    { dependencies: properties },
    { type: fc.constant('array'), items: orFalse },
    { items: parts, additionalItems: orFalse },
    { contains: part },
    { anyOf: parts },
    { oneOf: parts },
    { allOf: parts },
    { not: part },
    { if: part, then: part, else: part },
  ]
  return merged([...assertions.slice(0, 8), ...applicators])
}

const flat = fc.dictionary(name, fc.oneof(text, fc.array(text, { minLength: 2, maxLength: 2 })))
const objectOf = (part) =>
  fc.record(
    {
      type: fc.constant('object'),
      properties: fc.dictionary(name, part, { noNullPrototype: true }),
      required: names,
      additionalProperties: fc.boolean(),
    },
    { requiredKeys: ['type', 'properties'], noNullPrototype: true },
  )

/** A union of records that are told apart by a tag or by their names, with bodies that nearly fit one. */
const kind = fc.constantFrom('a', 'ab', '1')
const record = fc
  .tuple(
    kind,
    fc.dictionary(name, fc.record({ type: typeName }, { noNullPrototype: true }), { noNullPrototype: true }),
    fc.boolean(),
    fc.boolean(),
    fc.boolean(),
  )
  .map(([tag, others, isTagFirst, requiresAll, isClosed]) => ({
    type: 'object',
    properties: isTagFirst ? { d: { const: tag }, ...others } : { ...others, d: { const: tag } },
    required: requiresAll ? ['d', ...Object.keys(others)] : ['d'],
    ...(isClosed && { additionalProperties: false }),
  }))
const OF_TYPE = { string: '1', number: 1.5, integer: 1, boolean: true, null: null, array: [1], object: {} }
const fitting = ({ type, properties }) =>
  properties
    ? Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, each.const ?? fitting(each)]))
    : OF_TYPE[type]
const union = fc
  .tuple(
    fc.constantFrom('anyOf', 'oneOf'),
    fc.array(fc.oneof(record, record, fc.record({ type: typeName }, { noNullPrototype: true })), {
      minLength: 2,
      maxLength: 3,
    }),
  )
  .map(([keyword, branches]) => [{ body: { [keyword]: branches } }, branches.map(fitting).map(json)])

const references = ['plain#', 'tree#', 'tree#/properties/a']
const route = fc.oneof(
  { weight: 3, arbitrary: union },
  {
    weight: 4,
    arbitrary: fc.tuple(
      fc.record({ body: schemaOf(2, references) }),
      fc.array(value.map(json), { minLength: 8, maxLength: 8 }),
    ),
  },
  fc.tuple(
    fc.record({ querystring: objectOf(schemaOf(1, references)) }),
    fc.array(fc.record({ query: flat }), { minLength: 4, maxLength: 4 }),
  ),
  fc.tuple(
    fc.record({ headers: objectOf(schemaOf(0, [])) }),
    fc.array(fc.record({ headers: fc.dictionary(name, text) }), { minLength: 4, maxLength: 4 }),
  ),
)

/** Ajv skips the keywords that follow a tuple if the array is shorter, which is a fault that we do not share. */
function hasKnownDifference(schema) {
  if (typeof schema !== 'object' || schema === null) return false
  const skips = Array.isArray(schema.items) && (schema.contains || schema.uniqueItems)
  return skips || Object.values(schema).some(hasKnownDifference)
}

test.each([
  ["Fastify's defaults", {}],
  ['all errors', { allErrors: true }],
  ['no changes', { coerceTypes: false, useDefaults: false, removeAdditional: false }],
  ['the other modes', { coerceTypes: true, useDefaults: 'empty', removeAdditional: 'all' }],
  ['removal of what fails', { removeAdditional: 'failing' }],
])('generated routes answer generated requests as in stock Fastify, with %s', async (_, customOptions) => {
  const statuses = new Set()
  const server = fc.tuple(schemaOf(1, []), schemaOf(0, []), fc.array(route, { minLength: 18, maxLength: 18 }))
  for (const [plain, leaf, routes] of fc.sample(server, { seed: 12, numRuns: runs(15) })) {
    const shared = [
      { $id: 'plain', ...plain },
      { $id: 'tree', ...leaf, properties: { a: leaf, b: { $ref: '#' } } },
    ]
    const apps = [ours, stock].map((make) => {
      // Ajv's strict mode refuses much of what chance writes, such as a default in a union.
      const app = echoing(make({ ajv: { customOptions: { ...customOptions, strict: false } } }))
      for (const schema of shared) app.addSchema(schema)
      for (const [index, [schema]] of routes.entries())
        app.post(`/${index}`, { schema: JSON.parse(JSON.stringify(schema)) }, echo)
      return app
    })
    for (const [index, [schema, requests]] of routes.entries()) {
      if (hasKnownDifference([schema, plain])) continue
      for (const request of requests) {
        const [actual, expected] = await Promise.all(
          apps.map((app) => answer(app, { ...request, url: `/${index}` })),
        )
        // Ajv throws when it tries to convert the name of a property.
        if (expected.message === 'Assignment to constant variable.') continue
        expect(actual, JSON.stringify({ schema, request, shared })).toEqual(expected)
        statuses.add(actual.status)
      }
    }
  }
  expect([...statuses].sort()).toEqual([200, 400])
})
