import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import {
  defineModel,
  defineModels,
  getFragment,
  resolve,
  valid,
  validFragment,
} from '../../src/entries/index.js'
import { createModel } from '../../src/generate/standalone/runtime/model.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const Address = defineModel({
  type: 'object',
  properties: { town: { $ref: '#/$defs/name' }, floor: { type: 'integer', default: 0 } },
  required: ['town'],
  $defs: { name: { type: 'string' } },
})
const User = defineModel({ type: 'object', properties: { home: Address }, $defs: { name: { type: 'null' } } })

test.each(Object.keys(DRAFT_URIS))('a model of draft %s gives the same verdicts inside a schema', (draft) => {
  const outer = fc.constantFrom(...Object.values(DRAFT_URIS))
  fc.assert(
    fc.property(schemas(draft), outer, fc.array(data), (schema, $schema, values) => {
      const Inner = defineModel(schema)
      const Outer = defineModel({ $schema, items: Inner }, { formats: false })
      for (const value of values) expect(Outer.is([value])).toBe(Inner.is(value))
    }),
    { seed: 22, numRuns: runs(40) },
  )
})

test('an error inside a model has its whole path', () => {
  expect(User.validate({ home: { town: 2 } }, { errorFormatter: false }).errors).toMatchObject([
    { instanceLocation: '/home/town', keywordLocation: '/properties/home/$ref/properties/town/$ref/type' },
  ])
})

test('cast goes into a model', () => {
  expect(User.cast(new URLSearchParams('home.town=Oslo&home.x=1')).value).toEqual({
    home: { town: 'Oslo', floor: 0 },
  })
})

test('a model keeps its options, and lends them to no other schema', () => {
  const keywords = { even: { compile: () => (value) => value % 2 === 0 } }
  const Even = defineModel({ even: true, type: 'integer', nullable: true }, { keywords, lenient: true })
  const Pair = defineModel({ prefixItems: [Even, { even: true }] })
  expect([[2, 1], [null], [1]].map(Pair.is)).toEqual([true, true, false])
})

test('a generated model keeps its direction', () => {
  const schema = { properties: { id: { readOnly: true } }, required: ['id'] }
  const NewPet = defineModels()(() => ({ uri: '/pet.json', schema }), '', 'request')
  expect([[{}], [{ id: 1 }]].map(defineModel({ items: NewPet }).is)).toEqual([true, false])
})

test('two models may have one $id', () => {
  const [Text, Count] = ['string', 'integer'].map((type) => defineModel({ $id: 'urn:same', type }))
  const Pair = defineModel({ prefixItems: [Text, Count] })
  for (const root of [Pair, Pair.toJSON()])
    expect([valid(root, ['a', 1]), valid(root, ['a', 'a'])]).toEqual([true, false])
})

test('unevaluatedProperties sees what a model declares', () => {
  const Closed = defineModel({ allOf: [Address], unevaluatedProperties: false })
  expect([{ town: 'Oslo' }, { town: 'Oslo', x: 1 }].map(Closed.is)).toEqual([true, false])
})

test.for([
  ['the model of a resolved schema', { allOf: [defineModel(resolve({ type: 'string' }))] }, {}],
  ['a definition', { $ref: '#/$defs/a/properties/town', $defs: { a: Address } }, {}],
  ['a known document', { $ref: 'address#/properties/town' }, { schemas: { address: Address } }],
  ['a document with an id', { $ref: 'urn:a' }, { schemas: [defineModel({ $id: 'urn:a', type: 'string' })] }],
  ['a lenient parent', { allOf: [defineModel({ type: 'string' }), { minLength: 1 }] }, { lenient: true }],
])('it stands as, or in, %s', ([, schema, options]) => {
  const remoteResolver = vi.fn()
  expect(['a', 1].map(defineModel(schema, { ...options, remoteResolver }).is)).toEqual([true, false])
  expect(remoteResolver).not.toHaveBeenCalled()
})

test('its JSON Schema stands alone, however it is asked for', () => {
  const { jsonSchema } = User['~standard']
  for (const text of [User, User.metadata.schema, jsonSchema.input({ target: 'draft-07' })]) {
    const root = resolve(JSON.stringify(text))
    expect([valid(root, { home: { town: 'Oslo' } }), valid(root, { home: { town: 1 } })]).toEqual([
      true,
      false,
    ])
  }
  expect(valid(JSON.stringify(getFragment(User, '/properties/home')), {})).toBe(false)
  expect(validFragment(User, '/properties/home/properties/floor', 'top')).toBe(false)
})

test.for([
  [{ properties: Address }, 'Expected schemas by name but got a model'],
  [{ allOf: Address }, 'Expected an array'],
  [{ items: resolve({}) }, 'Make a model of it'],
  [{ $ref: '#/$defs/a/properties/zip', $defs: { a: Address } }, 'no subschema at "/properties/zip"'],
  [{ items: createModel({ check: () => false, metadata: {} }) }, '--standalone'],
])('what cannot work is refused: %#', ([schema, message]) => {
  expect(() => defineModel(schema)).toThrow(message)
})
