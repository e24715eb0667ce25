import { expect, test } from 'vitest'
import * as main from '../../src/entries/index.js'
import { builtInFormats, defineModel, ValidationError, validate } from '../../src/entries/mini.js'
import { typeErrorsIn } from '../type-errors.js'

const closed = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
})
const payment = {
  oneOf: [
    closed({ method: { const: 'card' }, token: { type: 'string' } }),
    closed({ method: { const: 'invoice' }, days: { maximum: 60 } }),
  ],
}

test.for([
  ['a type', { items: { type: 'string' } }, ['a', 1]],
  ['a bound and a length', closed({ a: { minimum: 1 }, b: { maxLength: 1 } }), { a: 0, b: 'bb' }],
  ['a format', { format: 'date' }, 'today'],
  ['a misspelt value', { enum: ['pending', 'shipped'] }, 'shiped'],
  ['a listed value of the wrong type', { type: 'string', enum: ['a', 'b'] }, 1],
  ['a misspelt key', closed({ colour: {} }), { color: 1 }],
  ['a value that may be null', { anyOf: [closed({ a: { type: 'string' } }), { type: 'null' }] }, { a: 1 }],
  ['a value of none of the types', { anyOf: [{ type: 'string' }, { type: 'integer' }] }, true],
  ['the branch that a tag selects', payment, { method: 'invoice', days: 90 }],
  ['an unknown tag', payment, { method: 'invoise', days: 30 }],
])("its message for %s is the main entry's", ([, schema, value]) => {
  const { errors } = defineModel(schema, { formats: builtInFormats }).validate(value)
  expect(errors.length).toBeGreaterThan(0)
  expect(errors).toEqual(main.validate(schema, value).errors)
})

const Pet = defineModel(closed({ name: { type: 'string' }, tags: { items: { type: 'string' } } }))

test('a model tests, parses, and stands for a root', () => {
  const { is, parse } = Pet
  const pet = { name: 'Rex', tags: [] }
  expect([is(pet), is({}), parse(pet), validate(Pet, pet)]).toEqual([
    true,
    false,
    pet,
    { valid: true, value: pet },
  ])
  expect(() => parse({})).toThrow(ValidationError)
})

test('a model is a Standard Schema', () => {
  expect(Pet['~standard'].validate({ tags: [1] }).issues).toEqual([
    { path: ['tags', 0], message: 'Expected a string but got the integer 1.' },
    { path: ['name'], message: 'Missing required property "name".' },
  ])
})

test('a model takes a formatter, and can redact', () => {
  const wrong = { name: 123, tags: [] }
  expect(Pet.validate(wrong, { errorFormatter: (errors) => errors.length }).errors).toBe(1)
  expect(Object.keys(Pet.validate(wrong, { errorFormatter: main.fieldFormatter }).errors)).toHaveLength(1)
  expect(JSON.stringify(Pet.validate(wrong, { redact: true }))).not.toContain('123')
})

test.for([{ writeOnly: true }, { format: 'password' }])(
  'no value is quoted if a subschema has %j',
  (mark) => {
    const Login = defineModel({ properties: { word: { allOf: [mark, { pattern: '\\d' }] } } })
    const results = [Login.validate({ word: 'sesame' }), Login['~standard'].validate({ word: 'sesame' })]
    expect(JSON.stringify(results)).toMatch(/matches/)
    expect(JSON.stringify(results)).not.toContain('sesame')
  },
)

test('the main entry refuses such a model, and does not take it for a schema that accepts all', () => {
  expect(() => main.valid(Pet, {})).toThrow(main.SchemaError)
})

test('types are inferred, also through a nested model', () => {
  const program = `
    import { defineModel, type Infer, resolve, valid, validate } from '../../src/entries/mini.js'
    const Name = defineModel({ type: 'string' })
    const Pet = defineModel({ type: 'object', properties: { name: Name }, required: ['name'] })
    export const pet: Infer<typeof Pet> = { name: Pet.parse({}).name.trim() }
    // @ts-expect-error A name is a string.
    export const wrong: Infer<typeof Pet> = { name: 1 }
    export const length = (data: unknown) => valid(resolve<string>({}), data) && data.length
    export const name: string | undefined = validate(Pet, {}).value?.name
    // @ts-expect-error It has no cast.
    Pet.cast({})`
  expect(typeErrorsIn(program)).toEqual([])
})
