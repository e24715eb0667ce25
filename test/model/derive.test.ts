import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  defineModel,
  defineModels,
  extend,
  getFragment,
  mergePatch,
  omit,
  parameterModel,
  partial,
  pick,
  refine,
  resolve,
  SchemaError,
  valid,
} from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const text = { type: 'string' }
const count = { type: 'integer' }
const object = (properties, required = [], more = {}) => ({ type: 'object', properties, required, ...more })
const closed = { additionalProperties: false }

/** Holds a model, and the JSON Schema that it gives, to some verdicts. */
function expectVerdicts(model, accepted, refused) {
  for (const root of [model, resolve(JSON.stringify(model))]) {
    expect(accepted.filter((value) => !valid(root, value))).toEqual([])
    expect(refused.filter((value) => valid(root, value))).toEqual([])
  }
}

const Pet = defineModel({
  title: 'Pet',
  allOf: [{ $ref: '#/$defs/entity' }, object({ name: text, age: { ...count, default: 0 } }, ['name'])],
  properties: { name: { minLength: 1 } },
  unevaluatedProperties: false,
  $defs: { entity: object({ id: count }, ['id']) },
})

const Animal = defineModel({
  oneOf: [{ $ref: '#/$defs/cat' }, { $ref: '#/$defs/dog' }, { type: 'null' }],
  $defs: {
    cat: object({ id: count, kind: { const: 'cat' }, lives: count }, ['id', 'kind', 'lives'], closed),
    dog: object({ id: count, kind: { const: 'dog' }, bark: text }, ['id', 'kind'], closed),
  },
})

describe('through $ref and allOf', () => {
  test('partial', () =>
    expectVerdicts(partial(Pet), [{}, { name: 'a' }], [{ name: '' }, { id: '' }, { x: 1 }, 1]))
  test('pick', () => expectVerdicts(pick(Pet, ['id', 'age']), [{ id: 1 }], [{}, { id: 1, name: 'a' }]))
  test('omit', () => expectVerdicts(omit(Pet, ['id']), [{ name: 'a' }], [{}, { id: 1, name: 'a' }]))
  test('extend', () => {
    const Owned = extend(Pet, { properties: { owner: { format: 'email' } }, required: ['owner', 'age'] })
    const pet = { id: 1, name: 'a', age: 1, owner: 'a@b.example' }
    expectVerdicts(
      Owned,
      [pet],
      [
        { ...pet, x: 1 },
        { id: 1, name: 'a', age: 1 },
        { ...pet, age: undefined },
      ],
    )
    expect(Owned.is({ ...pet, owner: 'a' })).toBe(false)
  })

  test('the JSON Schema is one flat object', () => {
    expect(pick(Pet, ['id']).metadata).toMatchObject({ title: 'Pet' })
    expect(pick(Pet, ['id']).toJSON()).toEqual({
      $schema: DRAFT_URIS['2020-12'],
      title: 'Pet',
      ...object({ id: count }, ['id'], closed),
    })
  })
})

describe('in each branch of a union', () => {
  test('partial', () =>
    expectVerdicts(partial(Animal), [{}, { lives: 1 }, null], [{ kind: 'dog', lives: 1 }, { lives: '' }]))
  test('pick', () =>
    expectVerdicts(
      pick(Animal, ['id', 'lives']),
      [{ id: 1 }, { id: 1, lives: 1 }],
      [{}, { id: 1, bark: '' }],
    ))
  test('omit', () =>
    expectVerdicts(omit(Animal, ['id']), [{ kind: 'dog' }], [{ kind: 'cat' }, { id: 1, kind: 'dog' }]))
  test('extend', () => {
    const Aged = extend(Animal, { properties: { age: count }, required: ['age'] })
    const dog = { id: 1, kind: 'dog' }
    expectVerdicts(Aged, [{ ...dog, age: 1 }, null], [dog, { ...dog, age: '' }, { ...dog, age: 1, x: 1 }])
  })

  test('oneOf stays exclusive where the change does not bear on it', () => {
    const Contact = defineModel(
      object({ id: count }, [], { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
    )
    expectVerdicts(omit(Contact, ['id']), [{ a: 1 }], [{}, { a: 1, b: 1 }])
  })

  test('unevaluatedProperties still closes a union', () => {
    const branches = [object({ a: text }, ['a']), object({ b: text }, ['b'])]
    const Either = defineModel({ properties: { id: count }, oneOf: branches, unevaluatedProperties: false })
    expectVerdicts(
      extend(Either, { properties: { c: count } }),
      [{ a: '', c: 1 }],
      [{ a: '', d: 1 }, { c: 1 }],
    )
    expectVerdicts(omit(Either, ['id']), [{ a: '' }], [{ a: '', id: 1 }])
  })
})

describe('extend', () => {
  const Named = defineModel(object({ name: text }, ['name'], closed))

  test('replaces a property of the same name', () =>
    expectVerdicts(extend(Named, { properties: { name: count } }), [{ name: 1 }], [{ name: '' }, {}]))

  test('takes a model, closed or not', () => {
    const Both = extend(Named, defineModel(object({ id: count }, ['id'], closed)))
    expectVerdicts(Both, [{ name: '', id: 1 }], [{ name: 1, id: 1 }, { name: '' }, { name: '', id: 1, x: 1 }])
  })

  test("checks the new properties with the source's keywords", () => {
    const keywords = { odd: { compile: () => (value) => value % 2 === 1 } }
    const Odd = extend(defineModel({ type: 'object' }, { keywords }), { properties: { n: { odd: true } } })
    expect([{ n: 1 }, { n: 2 }].map(Odd.is)).toEqual([true, false])
  })

  test('keeps a rule in code', () => {
    const Short = refine(Named, ({ name }) => name.length < 3)
    const Extended = extend(Short, { properties: { id: count } })
    expect([{ name: 'a', id: 1 }, { name: 'long' }, {}].map(Extended.is)).toEqual([true, false, false])
  })
})

describe('a rule across fields', () => {
  const card = { card: text, code: text, note: text }
  const withRule = (rule) => defineModel(object(card, ['card'], rule))
  const condition = { if: { properties: { card: { const: 'x' } } }, then: { required: ['code'] } }
  const more = { properties: { more: text } }
  const either = (keyword) => ({ [keyword]: [{ required: ['code'] }, { required: ['note'] }] })

  test.for([
    ['dependentRequired', () => omit(withRule({ dependentRequired: { card: ['code'] } }), ['code'])],
    ['if', () => pick(withRule(condition), ['card'])],
    ['if', () => partial(withRule(condition))],
    ['if', () => extend(withRule(condition), { properties: { card: count } })],
    ['not', () => omit(withRule({ not: { required: ['card', 'code'] } }), ['code'])],
    ['oneOf', () => partial(withRule(either('oneOf')))],
    ['anyOf', () => omit(withRule(either('anyOf')), ['code'])],
    ['oneOf', () => omit(withRule(either('oneOf')), ['code'])],
    ['minProperties', () => pick(withRule({ minProperties: 2 }), ['card'])],
    ['maxProperties', () => extend(withRule({ maxProperties: 3 }), more)],
    ['propertyNames', () => extend(withRule({ propertyNames: { enum: ['card'] } }), more)],
    ['const', () => partial(withRule({ const: { card: '' } }))],
    ['refine', () => partial(refine(withRule({}), () => true))],
    [
      'refine',
      () =>
        omit(
          refine(withRule({}), () => true),
          ['note'],
        ),
    ],
  ])('%s is refused by name where it cannot be carried over', ([keyword, derive]) => {
    expect(derive).toThrow(SchemaError)
    expect(derive).toThrow(`cannot carry "${keyword}" over`)
  })

  test('is kept where the change does not bear on it', () => {
    expectVerdicts(omit(withRule(condition), ['note']), [{ card: 'y' }], [{ card: 'x' }])
    expectVerdicts(partial(withRule({ dependentRequired: { card: ['code'] } })), [{}], [{ card: '' }])
  })

  test('is kept where it asks only whether a replaced property is there', () => {
    const counted = (rule) => extend(withRule(rule), { properties: { code: count } })
    const coded = { card: '', code: 1 }
    expectVerdicts(counted(either('oneOf')), [coded], [{ card: '' }, { ...coded, note: '' }])
    expectVerdicts(counted({ dependentRequired: { card: ['code'] } }), [coded], [{ card: '' }])
  })

  test.each(['anyOf', 'oneOf'])('goes when all that its %s chooses between does', (keyword) =>
    expectVerdicts(pick(withRule(either(keyword)), ['card']), [{ card: '' }], [{}]),
  )

  test('goes when all its properties do', () =>
    expectVerdicts(pick(withRule(condition), ['note']), [{}], [{ note: 1 }]))
})

test.for([
  [
    () => pick(Pet, ['nmae']),
    'pick() was given "nmae", but the model has no such property. Did you mean "name"?',
  ],
  [() => omit(Pet, ['toString']), 'no such property'],
  [() => extend(Pet, { required: ['owner'] }), 'extend() was given "owner"'],
  [() => extend(Pet, { owner: text }), '"owner" is no keyword'],
  [() => extend(Pet, { friend: Pet }), '"friend" is no keyword'],
  [() => pick(Pet, 'id'), 'as an array'],
  [() => partial(defineModel(text)), 'a model of objects'],
  [() => mergePatch(text), 'mergePatch() takes a model'],
])('a mistake is a TypeError: %#', ([derive, message]) => {
  expect(derive).toThrow(TypeError)
  expect(derive).toThrow(message)
})

test('a derived model casts, nests, derives and gives fragments', () => {
  const NewPet = omit(Pet, ['id'])
  expect(NewPet.cast(new URLSearchParams('name=a&id=1')).value).toEqual({ name: 'a', age: 0 })
  expectVerdicts(defineModel({ items: partial(NewPet) }), [[{}]], [[{ id: 1 }]])
  expect(valid(getFragment(NewPet, '/properties/age'), '')).toBe(false)
  expect(() => getFragment(NewPet, '/properties/id')).toThrow(SchemaError)
})

test('a generated model keeps its direction, and its way to read parameters', () => {
  const schema = object({ id: { readOnly: true }, name: text, tags: { type: 'array' } }, ['id', 'name'])
  const model = defineModels()
  const source = () => ({ uri: '/pet.json', schema })
  const [NewPet, Query] = [model(source, '', 'request'), parameterModel(model(source), { kind: 'header' })]
  expectVerdicts(pick(NewPet, ['name']), [{ name: '' }], [{ name: '', id: 1 }])
  expect(pick(Query, ['tags']).cast({ Tags: 'a,b' }).value).toEqual({ tags: ['a', 'b'] })
})

test.each(Object.keys(DRAFT_URIS))(
  'draft %s: what a derived model accepts follows from its source',
  (draft) => {
    const unlessRefused = (derive) => {
      try {
        return derive()
      } catch (error) {
        if (/cannot carry|no such property|accepts none/.test(error.message)) return undefined
        throw error
      }
    }
    fc.assert(
      fc.property(schemas(draft), fc.array(data, { minLength: 10 }), (schema, values) => {
        const Source = defineModel(schema)
        const Same = unlessRefused(() => omit(Source, []))
        const Without = unlessRefused(() => omit(Source, ['a']))
        const Extended = unlessRefused(() => extend(Source, { properties: { fresh: count } }))
        for (const value of values) {
          const isValid = Source.is(value)
          if (Same) expect(Same.is(value)).toBe(isValid)
          if (Extended) expect(Extended.is(value)).toBe(isValid)
          if (Without && isValid && value?.constructor === Object)
            expect(Without.is({ ...value, a: undefined })).toBe(true)
        }
      }),
      { seed: 22, numRuns: runs(150) },
    )
  },
)

test('a program that derives no model has none of this in its bundle', async () => {
  const bundleOf = async (names) => {
    const resolveDir = fileURLToPath(new URL('../../dist', import.meta.url))
    const stdin = { contents: `export { ${names} } from './index.js'`, resolveDir }
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      format: 'esm',
      write: false,
      logLevel: 'silent',
    })
    return outputFiles[0].text
  }
  const marks = ['cannot carry', 'given to refine()', 'takes a model, from']
  const [lean, full] = [await bundleOf('defineModel'), await bundleOf('partial, refine')]
  expect(marks.filter((mark) => lean.includes(mark))).toEqual([])
  expect(marks.filter((mark) => full.includes(mark))).toEqual(marks)
})
