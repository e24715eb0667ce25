import { FieldApi, FormApi } from '@tanstack/form-core'
import { expect, test } from 'vitest'
import { casting, defineModel } from '../../src/entries/index.js'
import { boolean, integer, list, object } from './schemas.js'

const email = { type: 'string', format: 'email' }
const SignUp = defineModel(
  object(
    {
      name: { type: 'string', minLength: 1 },
      email,
      age: { ...integer, minimum: 13 },
      news: { ...boolean, default: false },
      friends: list(object({ email })),
    },
    { required: ['name'] },
  ),
)

test('TanStack Form shows each error at its field, and submits once they are mended', async () => {
  const schema = casting(SignUp)
  const submitted = []
  const form = new FormApi({
    defaultValues: { name: '', email: '', age: '9', friends: [{ email: '' }, { email: 'bob' }] },
    validators: { onChange: schema },
    onSubmit: ({ value }) => submitted.push(schema['~standard'].validate(value).value),
  })
  form.mount()
  const fields = ['name', 'email', 'age', 'friends[1].email'].map((name) => new FieldApi({ form, name }))
  for (const field of fields) field.mount()

  await form.handleSubmit()
  expect(fields.map(({ state }) => state.meta.errors.map(({ message }) => message))).toEqual([
    ['Missing required property "name".'],
    [],
    ['Expected at least 13 but got 9.'],
    [expect.stringContaining('"bob"')],
  ])
  expect(submitted).toEqual([])

  for (const [index, text] of ['Ada', '', '36', 'bob@example.com'].entries()) fields[index].handleChange(text)
  await form.handleSubmit()
  expect(submitted).toEqual([
    { name: 'Ada', age: 36, news: false, friends: [{}, { email: 'bob@example.com' }] },
  ])
})

test.each([
  ['a list with blank items', { ids: ['', '1', Number.NaN, 'x'] }, ['ids', 3]],
  ['a lone value', { ids: 'x' }, ['ids']],
  ['nested names', new URLSearchParams('ids[]=1&ids[]=x'), ['ids', 1]],
])('an issue in %s names the field that was sent', (_, input, path) => {
  const { issues } = casting(object({ ids: list(integer) }))['~standard'].validate(input)
  expect(issues.map((issue) => issue.path)).toEqual([path])
})

test('the options of cast apply', () => {
  const { validate } = casting(SignUp, { fillDefaults: false, redact: true, limits: { maxErrors: 1 } })[
    '~standard'
  ]
  expect(validate({ name: 'Ada' })).toEqual({ value: { name: 'Ada' } })
  expect(validate({ age: 'secret', news: 'secret', name: 'Ada' })).toEqual({
    issues: [{ path: ['age'], message: 'Expected an integer but got a string.' }],
  })
})

test('it describes itself as its schema does', () => {
  const target = { target: 'draft-07' }
  expect(casting(SignUp)['~standard'].jsonSchema.output(target)).toEqual(
    SignUp['~standard'].jsonSchema.output(target),
  )
})

test('its messages can be translated', () => {
  const messages = { required: ({ params }) => `${params.property} fehlt.` }
  expect(casting(SignUp, { messages })['~standard'].validate({})).toEqual({
    issues: [{ path: ['name'], message: 'name fehlt.' }],
  })
})

test('the input schema does not require what a default fills in', () => {
  const query = {
    allOf: [{ required: ['page', 'text', 'size'] }],
    properties: { page: { default: 1 }, text: {}, size: { type: 'integer', default: 'all' } },
    not: { required: ['page', 'cursor'] },
  }
  const required = (side, options) => {
    const schema = casting(query, options)['~standard'].jsonSchema[side]({ target: 'draft-2020-12' })
    expect(schema.not).toEqual(query.not)
    return schema.allOf[0].required
  }
  expect(required('input')).toEqual(['text', 'size'])
  expect(required('output')).toEqual(['page', 'text', 'size'])
  expect(required('input', { fillDefaults: false })).toEqual(['page', 'text', 'size'])
})
