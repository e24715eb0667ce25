import { describe, expect, test, vi } from 'vitest'
import { Retrieved, resolve, resolveAsync, valid, validFragment } from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'

const HOME = 'https://example.com'
const draft4Bound = { minimum: 0, exclusiveMinimum: true }

test.for([
  ['JSON text with a byte-order mark', '\ufeff{ "type": "null" }', {}, null, 1],
  [
    'a $schema with another scheme',
    { $schema: 'https://json-schema.org/draft-04/schema', ...draft4Bound },
    {},
    1,
    0,
  ],
  ['a forced draft', { $schema: DRAFT_URIS['7'], ...draft4Bound }, { draft: '4' }, 1, 0],
  [
    "a document in the root's draft",
    { $schema: DRAFT_URIS['4'], $ref: 'a' },
    { schemas: { a: draft4Bound } },
    1,
    0,
  ],
  ['a pattern that the u flag refuses', { pattern: '^\\_$' }, {}, '_', 'a'],
  ['an unencoded pointer', { $ref: '#/$defs/100% a', $defs: { '100% a': { type: 'null' } } }, {}, null, 1],
  ['a reference into an unknown keyword', { $ref: '#/x/y', x: { y: { type: 'null' } } }, {}, null, 1],
  [
    'equal copies under one id',
    { anyOf: [1, 2].map(() => ({ $id: `${HOME}/a`, type: 'null' })) },
    {},
    null,
    1,
  ],
  ['an empty enum in draft 7', { $schema: DRAFT_URIS['7'], items: { enum: [] } }, {}, [], [1]],
  ['an overflowing bound', '{ "minimum": 0, "maximum": 1.8e308 }', {}, Number.MAX_VALUE, -1],
  [
    'an entrypoint',
    { type: 'string', $defs: { a: { type: 'null' } } },
    { entrypoint: '/$defs/a' },
    null,
    'a',
  ],
])('%s is read', ([, schema, options, good, bad]) => {
  const root = resolve(schema, options)
  expect([valid(root, good), valid(root, bad)]).toEqual([true, false])
})

test("later changes to the caller's schemas do not reach a resolved one", () => {
  const other = { $id: `${HOME}/a`, enum: [1] }
  const schema = { required: ['a'], $defs: { late: { $ref: other.$id } } }
  const root = resolve(schema, { schemas: [other] })
  schema.required.push('b')
  other.enum.push(2)
  expect(valid(root, { a: 1 })).toBe(true)
  expect(validFragment(root, '#/$defs/late', 2)).toBe(false)
})

test('a known document is read only when it is referenced', () => {
  expect(valid(resolve({ type: 'null' }, { schemas: { broken: { type: 1 } } }), null)).toBe(true)
})

describe('the remote resolver', () => {
  const schema = { $id: `${HOME}/root`, allOf: [{ $ref: 'a#/$defs/x' }, { $ref: 'a' }, { $ref: 'b' }] }

  test('is asked once a document, without the fragment', () => {
    const remoteResolver = vi.fn(() => ({ $defs: { x: { $ref: 'b' } } }))
    resolve(schema, { remoteResolver })
    expect(remoteResolver.mock.calls.map(([uri]) => uri)).toEqual([`${HOME}/a`, `${HOME}/b`])
  })

  test('is asked for documents together when it may wait', async () => {
    const events = []
    await resolveAsync(schema, {
      async remoteResolver() {
        events.push('asked')
        await null
        events.push('answered')
        return { $defs: { x: true } }
      },
    })
    expect(events).toEqual(['asked', 'asked', 'answered', 'answered'])
  })

  test('is never asked for a bundled meta-schema', () => {
    const remoteResolver = vi.fn()
    expect(valid(resolve({ $ref: DRAFT_URIS['6'] }, { remoteResolver }), { type: 1 })).toBe(false)
    expect(remoteResolver).not.toHaveBeenCalled()
  })

  test('may say where a document really came from', () => {
    const answers = {
      [`${HOME}/old`]: new Retrieved({ $ref: 'b' }, `${HOME}/new/a`),
      [`${HOME}/new/b`]: { type: 'null' },
    }
    expect(valid(resolve({ $ref: `${HOME}/old` }, { remoteResolver: (uri) => answers[uri] }), 1)).toBe(false)
  })
})

describe('an OpenAPI document', () => {
  const holding = (version, A) =>
    version === '2.0'
      ? { swagger: version, definitions: { A } }
      : { openapi: version, components: { schemas: { A } } }

  test.for([
    ['3.0.3', { type: 'string', nullable: true }, null, true],
    ['3.0.3', { allOf: [{ type: 'string' }], nullable: true }, null, false],
    ['3.0.3', { type: 'string', enum: ['a'], nullable: true }, null, false],
    ['3.0.3', draft4Bound, 0, false],
    ['3.0.3', { required: [] }, {}, true],
    ['3.0.3', { exclusiveMinimum: false, exclusiveMaximum: true }, 1, true],
    ['3.0.3', { oneOf: [{ required: ['a'] }], discriminator: { propertyName: 'kind' } }, { a: 1 }, true],
    ['3.1.0', { type: 'string', nullable: true }, null, false],
    ['3.1.0', { prefixItems: [{ const: 1 }] }, [2], false],
    ['2.0', { type: 'string', 'x-nullable': true }, null, true],
    ['2.0', { type: 'file' }, 'bytes', true],
  ])('of version %s reads %j', ([version, schema, data, expected]) => {
    const pointer = version === '2.0' ? '#/definitions/A' : '#/components/schemas/A'
    expect(validFragment(resolve(holding(version, schema)), pointer, data)).toBe(expected)
  })

  test('has its schemas checked at once', () => {
    expect(() => resolve(holding('3.0.3', { type: 'text' }))).toThrow('#/components/schemas/A/type')
  })
})

test('documents that are known by relative paths refer to each other', () => {
  const schemas = {
    'orders/order.json': { $ref: '../common/money.json' },
    'common/money.json': { minimum: 0 },
  }
  expect(valid(resolve({ $ref: 'orders/order.json' }, { schemas }), -1)).toBe(false)
})

describe('a schema inside a document that is not one', () => {
  const tool = { input: { $schema: DRAFT_URIS['4'], items: draft4Bound } }

  test('is read in the draft that it declares', () => {
    expect(valid(resolve(tool, { entrypoint: '/input' }), [0])).toBe(false)
    expect(validFragment(resolve(tool), '#/input', [0])).toBe(false)
  })

  test('is read in the draft that is forced', () => {
    expect(() => resolve(tool, { entrypoint: '/input', draft: '7' })).toThrow('a rule of draft 7')
  })

  test('may have a meta-schema that must be fetched', () => {
    const document = { input: { $schema: `${HOME}/meta`, $id: `${HOME}/input`, type: 'null' } }
    const remoteResolver = () => ({ $schema: DRAFT_URIS['2020-12'] })
    expect(valid(resolve(document, { entrypoint: '/input', remoteResolver }), 1)).toBe(false)
    expect(validFragment(resolve(document, { remoteResolver }), '#/input', 1)).toBe(false)
  })
})

test('a checker for a location does not wake a format that $ref hides', () => {
  const schema = {
    $schema: DRAFT_URIS['7'],
    $ref: '#/definitions/a',
    format: 'email',
    definitions: { a: {} },
  }
  expect(valid(resolve(schema, { formats: { '#/elsewhere': /a/ } }), 'x')).toBe(true)
})
