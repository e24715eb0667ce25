import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolve, resolveFragment, SchemaError, valid } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const TARGETS = { 'draft-2020-12': '2020-12', 'draft-2019-09': '2019-09', 'draft-07': '7' }
const write = (root, target) => root['~standard'].jsonSchema.input({ target })
const ref = (name, section = '$defs') => ({ $ref: `#/${section}/${name}` })

test.for([
  [
    'a plain schema stays as it is',
    { type: 'object', title: 'A', properties: { a: { enum: [1], default: 1 } }, required: ['a'], 'x-a': 1 },
    'draft-07',
  ],
  [
    'a tuple is spelt the old way',
    { prefixItems: [{ type: 'string' }], items: false },
    'draft-07',
    { items: [{ type: 'string' }], additionalItems: false },
  ],
  [
    'keywords beside a reference stay in force',
    { ...ref('a'), minimum: 1, $defs: { a: { type: 'integer' } } },
    'draft-07',
    { minimum: 1, allOf: [ref('a', 'definitions')], definitions: { a: { type: 'integer' } } },
  ],
  [
    'keywords that were ignored stay out of force',
    {
      $schema: DRAFT_URIS[4],
      const: 1,
      not: { $ref: '#/definitions/a', maxLength: 1 },
      definitions: { a: {} },
    },
    'draft-2020-12',
    { not: ref('a'), $defs: { a: {} } },
  ],
  [
    'a flag on a bound becomes the bound',
    { $schema: DRAFT_URIS[4], minimum: 1, exclusiveMinimum: true },
    'draft-2020-12',
    { exclusiveMinimum: 1 },
  ],
  [
    'a reference at the top gives way to its target',
    { ...ref('a'), title: 'Outer', $defs: { a: { title: 'Inner', type: 'array', items: ref('a') }, b: {} } },
    'draft-2020-12',
    { title: 'Outer', type: 'array', items: { $ref: '#' } },
  ],
  [
    'a simple unevaluatedProperties closes the object',
    { properties: { a: true }, unevaluatedProperties: false },
    'draft-07',
    { properties: { a: {} }, additionalProperties: false },
  ],
  [
    'a pattern is spelt as every engine reads it, unless that takes flags',
    { pattern: '\\Aa\\_\\z', patternProperties: { '(?i)b': {} } },
    'draft-07',
    { pattern: '^a_$', properties: {}, patternProperties: { '(?i)b': {} } },
  ],
  ['true is an object', true, 'draft-07', {}],
  ['false is an object', false, 'draft-07', { not: {} }],
])('%s', ([, schema, target, expected = schema]) => {
  expect(write(resolve(schema), target)).toEqual({ $schema: DRAFT_URIS[TARGETS[target]], ...expected })
})

test('other documents come along, under names of their own', () => {
  const root = resolve(
    { anyOf: [{ $ref: 'urn:x:a#/$defs/id' }, { $ref: 'urn:x:b#/$defs/id' }] },
    { remoteResolver: (uri) => ({ $defs: { id: { const: uri } } }) },
  )
  expect(write(root, 'draft-2020-12')).toMatchObject({
    anyOf: [ref('id'), ref('id.2')],
    $defs: { id: { const: 'urn:x:a' }, 'id.2': { const: 'urn:x:b' } },
  })
})

test("OpenAPI's nullable becomes a type", () => {
  const root = resolve({ type: 'string', nullable: true }, { draft: 'openapi-3.0' })
  expect(write(root, 'draft-07')).toEqual({ $schema: DRAFT_URIS[7], type: ['string', 'null'] })
})

test('what a draft cannot say is refused with its place', () => {
  const root = resolve({ items: { contains: {}, minContains: 2 } })
  expect(() => write(root, 'draft-07')).toThrow('#/items: "minContains" cannot be said in draft 7.')
  expect(() => write(root, 'openapi-3.0')).toThrow(/"openapi-3.0", but must be one of draft-2020-12, /)
})

test.for(Object.keys(DRAFT_URIS))('a schema of draft %s gives the same verdicts in every target', (draft) => {
  let [written, refused] = [0, 0]
  const agree = fc.property(
    schemas(draft),
    fc.array(data, { minLength: 15, maxLength: 15 }),
    (schema, values) => {
      const root = resolve(schema, { formats: false })
      for (const [target, name] of Object.entries(TARGETS)) {
        try {
          const copy = resolve(write(root, target), { formats: false })
          expect(values.map((value) => valid(copy, value))).toEqual(values.map((value) => valid(root, value)))
          written++
        } catch (error) {
          const mayRefuse = name !== draft && draft.length > 1
          if (!(mayRefuse && error instanceof SchemaError && error.reason.includes('cannot be said')))
            throw error
          refused++
        }
      }
    },
  )
  fc.assert(agree, { seed: 11, numRuns: runs(200) })
  expect(written).toBeGreaterThan(2 * refused)
})

test('JSON.stringify gives the schema, and for a part one that stands alone', () => {
  const schema = { $defs: { a: { items: ref('b') }, b: { type: 'null' } } }
  const root = resolve(schema)
  expect(JSON.stringify(root)).toBe(JSON.stringify(schema))
  expect(JSON.parse(JSON.stringify(resolveFragment(root, '#/$defs/a')))).toMatchObject({
    items: ref('b'),
    $defs: { b: { type: 'null' } },
  })
})
