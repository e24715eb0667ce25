import { describe, expect, test } from 'vitest'
import { resolve, SchemaError, valid, validFragment } from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'

function faultOf(schema, options?) {
  try {
    resolve(schema, options)
  } catch (error) {
    expect(error).toBeInstanceOf(SchemaError)
    return error
  }
  expect.fail('The schema was accepted.')
}

const self = { $ref: '#' }
const failing = () => {
  throw new Error('offline')
}

test.for([
  ['text that is not JSON', '{\n  "type": }', 'parse', '#', 'line 2, column 11'],
  ['a number', 1, 'invalid-schema', '#', 'Expected an object or a boolean'],
  ['null', null, 'invalid-schema', '#', 'Expected an object or a boolean'],
  ['undefined', undefined, 'invalid-schema', '#', 'Expected an object or a boolean'],
  ['a promise', Promise.resolve({}), 'invalid-schema', '#', 'instance of Promise'],
  ['a buffer', Buffer.from('{}'), 'invalid-schema', '#', 'instance of Uint8Array'],
  ['a URL', new URL('file:///a.json'), 'invalid-schema', '#', 'instance of URL'],
  ['a resolved subschema', { items: resolve({}) }, 'invalid-schema', '#/items', 'a plain schema'],
  ['a slash in a key', { $ref: '#/$defs/a/b', $defs: { 'a/b': {} } }, 'unresolved-ref', '#/$ref', '"a~1b"'],
  [
    'a misspelt definition',
    { $ref: '#/$defs/Usr', $defs: { User: {} } },
    'unresolved-ref',
    '#/$ref',
    'mean "User"',
  ],
  [
    'a draft 4 id',
    { $ref: '#a', definitions: { a: { id: '#a' } } },
    'unresolved-ref',
    '#/$ref',
    "defaultDraft: '4'",
  ],
  ['a misspelt type', { items: { type: 'strng' } }, 'invalid-schema', '#/items/type', '"string"'],
  [
    'a negative length',
    { $defs: { a: { minLength: -1 } } },
    'invalid-schema',
    '#/$defs/a/minLength',
    'at least 0',
  ],
  ['a draft 7 tuple', { items: [{}] }, 'invalid-schema', '#/items', "defaultDraft: '7'"],
  ['a bad pattern', { pattern: '(' }, 'invalid-schema', '#/pattern', 'cannot be compiled'],
  [
    'a bad key pattern',
    { patternProperties: { 'a/(': {} } },
    'invalid-schema',
    '#/patternProperties/a~1(',
    '"a/("',
  ],
  [
    'one anchor for two schemas',
    { $defs: { a: { $anchor: 'x' }, b: { $anchor: 'x', type: 'null' } } },
    'invalid-schema',
    '#/$defs/b',
    '#/$defs/a',
  ],
  [
    'draft 3',
    { $schema: 'http://json-schema.org/draft-03/schema#' },
    'unknown-dialect',
    '#/$schema',
    '"draft" option',
  ],
  ['a missing definition', { $ref: '#/$defs/a' }, 'unresolved-ref', '#/$ref', 'has no "$defs"'],
  ['a missing anchor', { $ref: '#a' }, 'unresolved-ref', '#/$ref', 'no anchor "a"'],
  ['an inherited name', { $ref: '#/constructor' }, 'unresolved-ref', '#/$ref', 'has no "constructor"'],
  ['a reference to a string', { title: 'a', $ref: '#/title' }, 'unresolved-ref', '#/$ref', 'not a schema'],
  ['an unknown document', { $ref: 'https://example.com/a' }, 'unresolved-ref', '#/$ref', 'remoteResolver'],
  ['a reference to itself', self, 'ref-loop', '#', '# -> #'],
  ['a loop through anyOf', { anyOf: [{ type: 'null' }, self] }, 'ref-loop', '#/anyOf/1', 'loop'],
  ['a loop through not', { not: self }, 'ref-loop', '#/not', 'loop'],
  [
    'a loop through a dependency',
    { dependentSchemas: { a: self } },
    'ref-loop',
    '#/dependentSchemas/a',
    'loop',
  ],
  ['a root that includes itself', { allOf: [{ type: 'null' }, self] }, 'ref-loop', '#/allOf/1', 'loop'],
])('%s is refused with the place and the cause', ([, schema, code, location, words]) => {
  const fault = faultOf(schema)
  expect({ code: fault.code, location: fault.location }).toEqual({ code, location })
  expect(fault.message).toContain(words)
})

test('a fault in another document is placed there', () => {
  const fault = faultOf({ $ref: 'a.json' }, { schemas: { 'a.json': { minimum: 'low' } } })
  expect(fault).toMatchObject({ document: 'a.json', pointer: '/minimum' })
})

test.for([
  ['fails', failing, 'offline'],
  ['returns a promise', async () => ({}), 'resolveAsync'],
])('a resolver that %s is a remote fault', ([, remoteResolver, words]) => {
  const fault = faultOf({ $ref: 'https://example.com/a' }, { remoteResolver })
  expect(fault).toMatchObject({ code: 'remote', pointer: '/$ref', cause: expect.any(Error) })
  expect(fault.message).toContain(words)
})

test('control characters in a schema do not reach the message', () => {
  expect(faultOf({ properties: { '\x1b[2J': { $ref: '#/\x1b[2J' } } }).message).not.toContain('\x1b')
})

test('a broken definition fails only when it is used', () => {
  const root = resolve({ type: 'null', $defs: { broken: { $ref: '#/nowhere' } } })
  expect(valid(root, null)).toBe(true)
  for (let use = 0; use < 2; use++)
    expect(() => validFragment(root, '#/$defs/broken', 1)).toThrow(SchemaError)
})

test('a case of an if that includes itself is read without that entry', () => {
  const root = resolve({
    if: { type: 'string' },
    then: { $ref: '#/$defs/text' },
    $defs: { text: { allOf: [{ $ref: '#/$defs/text' }, { minLength: 2 }] } },
  })
  expect([valid(root, 'ab'), valid(root, 'a')]).toEqual([true, false])
})

describe('a custom meta-schema', () => {
  const $id = 'https://example.com/meta'
  const schemas = [{ $schema: DRAFT_URIS['2020-12'], $id, required: ['title'] }]

  test.for([
    ['its own rule', { $schema: $id }, `the meta-schema ${$id}`],
    ['a rule of its draft', { $schema: $id, title: 'a', minimum: 'low' }, 'draft 2020-12'],
  ])('is blamed only as it should be for %s', ([, schema, source]) => {
    expect(faultOf(schema, { schemas }).message).toContain(`This is a rule of ${source}.`)
  })

  test('may not require an unknown vocabulary', () => {
    const strict = [{ ...schemas[0], $vocabulary: { 'https://example.com/vocab': true } }]
    expect(faultOf({ $schema: $id }, { schemas: strict }).code).toBe('unknown-dialect')
  })
})

test.for([
  [{ draft: '5' }, 'must be one of'],
  [{ limits: { maxDepth: 0 } }, 'maxDepth'],
  [{ limits: { maxErrors: Number.NaN } }, 'maxErrors'],
])('the bad option %j is a TypeError', ([options, words]) => {
  expect(() => resolve({}, options)).toThrow(TypeError)
  expect(() => resolve({}, options)).toThrow(words)
})
