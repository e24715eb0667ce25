import { expect, test } from 'vitest'
import { fieldFormatter, prettyFormatter, validate } from '../../src/entries/index.js'

const schema = {
  maxProperties: 2,
  properties: {
    name: { minLength: 2, pattern: '^[A-Z]' },
    address: { required: ['city'], dependentRequired: { street: ['number'] } },
    tags: { items: { type: 'string' } },
  },
}
const data = { name: 'a', address: { street: 'High' }, tags: [1] }

test('fieldFormatter groups by field, with a missing property under its own name', () => {
  expect(validate(schema, data, { errorFormatter: fieldFormatter }).errors).toEqual({
    '': ['Expected at most 2 properties but got 3.'],
    name: [
      'Expected at least 2 characters but got 1.',
      'Expected a string that matches /^[A-Z]/ but got "a".',
    ],
    'address.city': ['Missing required property "city".'],
    'address.number': ['Missing property "number", which is required with "street".'],
    'tags.0': ['Expected a string but got the integer 1.'],
  })
})

test.each(['__proto__', 'constructor', 'a/b~c'])('fieldFormatter takes %s as an ordinary name', (name) => {
  const { errors } = validate(
    { additionalProperties: false },
    { [name]: 1 },
    { errorFormatter: fieldFormatter },
  )
  expect(Object.entries(errors)).toEqual([[name, [`Property "${name}" is not allowed.`]]])
})

test('prettyFormatter puts the messages of a place under its path', () => {
  expect(validate(schema, { name: 'a', tags: [1] }, { errorFormatter: prettyFormatter }).errors).toBe(
    [
      '#/name',
      '  Expected at least 2 characters but got 1.',
      '  Expected a string that matches /^[A-Z]/ but got "a".',
      '#/tags/0',
      '  Expected a string but got the integer 1.',
    ].join('\n'),
  )
})

test('prettyFormatter cuts a long key short', () => {
  const long = { ['k'.repeat(1e5)]: 1 }
  const { errors } = validate({ additionalProperties: false }, long, { errorFormatter: prettyFormatter })
  expect(errors.length).toBeLessThan(200)
})
