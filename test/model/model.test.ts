import { expect, test, vi } from 'vitest'
import { generateSource } from '../../src/entries/generate.js'
import { defineModels, LimitError, ValidationError, valid, validateJson } from '../../src/entries/index.js'
import { typeErrors } from '../generate/compile.js'

const schema = {
  title: 'User',
  type: 'object',
  properties: { age: { type: 'integer' }, role: { default: 'guest' }, boss: { $ref: '#' } },
  required: ['age'],
}
const document = () => ({ uri: '/user.json', schema })
const User = defineModels()(document)

test('is, validate and parse need no this', () => {
  const { is, validate, parse } = User
  expect([{ age: 1 }, {}].map(is)).toEqual([true, false])
  expect(validate({ age: 1 })).toEqual({ valid: true, value: { age: 1 } })
  expect(validate({}, { errorFormatter: false })).toMatchObject({ errors: [{ keyword: 'required' }] })
  expect(parse({ age: 1 })).toEqual({ age: 1 })
  expect(() => parse({})).toThrow(ValidationError)
})

test('cast converts, fills in and drops', () => {
  expect(User.cast(new URLSearchParams('age=7&admin=1'))).toEqual({
    valid: true,
    value: { age: 7, role: 'guest' },
  })
})

test('metadata holds the schema as it was written', () => {
  expect(User.metadata).toMatchObject({ title: 'User', schema })
})

test('a model is a Standard Schema, and a root for any function', () => {
  expect(User['~standard'].validate({ age: '' })).toMatchObject({ issues: [{ path: ['age'] }] })
  expect([valid(User, {}), validateJson(User, '{"age":1}').valid]).toEqual([false, true])
})

test('a document is read on first use, and once for all its models', () => {
  const read = vi.fn(document)
  const model = defineModels()
  const [Whole, Age] = [model(read), model(read, '/properties/age')]
  expect(read).not.toHaveBeenCalled()
  expect([Whole.is({ age: 1 }), Age.is('')]).toEqual([true, false])
  expect(read).toHaveBeenCalledOnce()
})

test('the depth limit holds', () => {
  const nested = (depth) => ({ age: 1, ...(depth > 0 && { boss: nested(depth - 1) }) })
  const Shallow = defineModels({ limits: { maxDepth: 10 } })(document)
  expect(() => Shallow.is(nested(20))).toThrow(LimitError)
})

test('every function is typed by the model', () => {
  const text = `${generateSource(schema)}
    import type { StandardSchemaV1 } from '@standard-schema/spec'
    import { assertValid } from 'json-assay'
    declare const data: unknown
    if (User.is(data)) data.age satisfies number
    User.parse(data).age satisfies number
    assertValid(User, data).age satisfies number
    const counted = User.validate(data, { errorFormatter: (errors) => errors.length })
    if (!counted.valid) counted.errors satisfies number
    // @ts-expect-error
    User.parse(data).age satisfies string
    for (const result of [User.validate(data), User.cast(data)]) result.valid ? result.value.age : result.errors[0].message
    const raw = User.validate(data, { errorFormatter: false })
    if (!raw.valid) raw.errors[0].keyword
    export const age = (user: StandardSchemaV1.InferOutput<typeof User>): number => user.age`
  expect(typeErrors([{ path: 'user.ts', text }])).toEqual([])
})
