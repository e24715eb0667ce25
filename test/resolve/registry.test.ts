import { describe, expect, test } from 'vitest'
import { lint, resolve, valid } from '../../src/entries/index.js'

const META = 'https://example.com/meta'
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#'
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'
const ownedRoot = { required: ['owner'] }

test.each([
  ['through allOf', { [META]: { $schema: `${META}#`, allOf: [ownedRoot, { $ref: DRAFT_4 }] } }],
  ['by $ref', { [META]: { $schema: META, $ref: DRAFT_4 } }],
  [
    'through another meta-schema',
    {
      [META]: { $schema: META, allOf: [{ $ref: 'base' }] },
      'https://example.com/base': { $schema: DRAFT_4, allOf: [{ $ref: DRAFT_4 }] },
    },
  ],
])('a meta-schema that names itself has the draft that it extends %s', (_, schemas) => {
  const root = resolve(
    { $schema: META, owner: 'us', items: [{ minimum: 1, exclusiveMinimum: true }] },
    { schemas },
  )
  expect([valid(root, [1]), valid(root, [2, 0])]).toEqual([false, true])
})

describe.each([META, DRAFT_7])('under a meta-schema written in %s', ($schema) => {
  const untitled = {
    properties: { title: false, properties: { additionalProperties: { $ref: '#/definitions/untitled' } } },
  }
  const meta = {
    $schema,
    allOf: [ownedRoot, { $ref: DRAFT_7 }, { $ref: '#/definitions/untitled' }],
    definitions: { untitled },
  }
  const options = { schemas: { [META]: meta } }
  const owned = (properties) => ({ $schema: META, owner: 'us', properties })

  test('a root must keep the rules for roots', () => {
    expect(() => resolve({ $schema: META }, options)).toThrow('"owner"')
  })

  test('the neighbours of a malformed subschema need not', () => {
    const found = lint(owned({ a: { type: 'string' }, b: { type: 'strng' } }), options)
    expect(found.map(({ location }) => location)).toEqual(['#/properties/b/type'])
  })

  test('a subschema that is used alone answers only for its own faults', () => {
    const schemas = { ...options.schemas, 'urn:a': owned({ a: { type: 'string' }, ab: { title: 'No' } }) }
    expect(valid(resolve({ $ref: 'urn:a#/properties/a' }, { schemas }), 1)).toBe(false)
    expect(() => resolve({ $ref: 'urn:a#/properties/ab' }, { schemas })).toThrow('/properties/ab/title')
  })
})
