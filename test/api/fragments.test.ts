import { expect, test } from 'vitest'
import {
  getFragment,
  LimitError,
  metadata,
  resolve,
  SchemaError,
  valid,
  validateFragment,
  validFragment,
} from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'

const root = resolve({
  $id: 'https://example.com/root',
  title: 'Root',
  properties: { 'a/b c': { $ref: 'old' }, never: false },
  $defs: {
    old: {
      $schema: DRAFT_URIS['4'],
      id: 'old',
      description: 'Positive.',
      default: 1,
      minimum: 0,
      exclusiveMinimum: true,
    },
    named: { $anchor: 'positive', $ref: 'old' },
  },
})

test.for([
  '#/properties/a~1b%20c',
  '#/properties/a~1b c',
  '/properties/a~1b c',
  '#positive',
  'old',
  'https://example.com/old',
  'https://example.com/root#/$defs/old',
])('%s keeps its base URI and draft', (ref) => {
  const fragment = getFragment(root, ref)
  expect([1, 0].map((data) => validFragment(root, ref, data))).toEqual([true, false])
  expect([1, 0].map((data) => validFragment(root, fragment, data))).toEqual([true, false])
  expect([1, 0].map((data) => valid(fragment, data))).toEqual([true, false])
})

test.for(['#/properties/b', '#nobody', 'https://example.com/other', '#/title'])('%s is unknown', (ref) => {
  expect(() => getFragment(root, ref)).toThrow(SchemaError)
  expect(() => validFragment(root, ref, 1)).toThrow(SchemaError)
})

test('a boolean subschema is a fragment', () => {
  expect(getFragment(root, '#/properties/never')).toBe(false)
  expect(validFragment(root, false, 1)).toBe(false)
})

test("a schema that is not in the root may refer to the root's definitions", () => {
  expect(validateFragment(root, { items: { $ref: '#positive' } }, [1, 0]).errors).toMatchObject([
    { path: '#/1' },
  ])
})

test('changing a fragment or metadata does not change the schema', () => {
  getFragment(root, 'old').minimum = 5
  metadata(root, 'old').schema.minimum = 5
  expect(getFragment(root, 'old').minimum).toBe(0)
})

test('a fragment that went past a limit does not later pass as an empty schema', () => {
  const wide = { allOf: [{ type: 'null' }, ...Array(7).fill(true)] }
  const limited = resolve({ $defs: { wide } }, { limits: { maxSubschemas: 6 } })
  for (let use = 0; use < 3; use++)
    expect(() => validFragment(limited, '#/$defs/wide', 1)).toThrow(LimitError)
})

test('metadata describes the root, or a fragment through its reference', () => {
  expect(metadata(root)).toMatchObject({
    id: 'https://example.com/root',
    dialect: DRAFT_URIS['2020-12'],
    title: 'Root',
  })
  expect(metadata(root, '#positive')).toMatchObject({ id: undefined, description: 'Positive.', default: 1 })
  expect(metadata(root, 'old').dialect).toBe(DRAFT_URIS['4'])
})
