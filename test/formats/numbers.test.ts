import { expect, test } from 'vitest'
import { resolve, valid, validate } from '../../src/entries/index.js'

const formats = { small: { type: 'number', validate: (value) => value < 10 || 'Keep it below ten.' } }

test.for([
  [9.5, true],
  [10, false],
  [10n, false],
  ['10', true],
  [null, true],
])('a format of numbers gives %s the verdict %s', ([value, expected]) => {
  const root = resolve({ format: 'small', minimum: 0, maxLength: 5 }, { formats })
  expect([valid(root, value), validate(root, value).valid]).toEqual([expected, expected])
})

test('a format of numbers gives its reason', () => {
  expect(validate(resolve({ format: 'small' }, { formats }), 10).errors[0].message).toContain(
    'Keep it below ten.',
  )
})

test.for([null, { type: 'number' }, { type: 'string', validate: () => true }])(
  '%j is no checker',
  (small) => {
    expect(() => resolve({}, { formats: { small } })).toThrow('The format "small" must be')
  },
)
