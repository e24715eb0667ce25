import { expect, test, vi } from 'vitest'
import {
  ajvFormatter,
  basicFormatter,
  casting,
  defineModel,
  detailedFormatter,
  fieldFormatter,
  prettyFormatter,
  refine,
} from '../../src/entries/index.js'

const schema = {
  type: 'object',
  properties: { pin: { type: 'string' }, again: { type: 'string' } },
  required: ['pin', 'again'],
}
const Fields = defineModel(schema)
const message = 'The two differ.'
const SignUp = refine(Fields, ({ pin, again }) => pin === again || { path: ['again'], message })
const differing = { pin: '1', again: '2' }

test.for([
  ['default', undefined, [{ path: '#/again', message }]],
  ['field', fieldFormatter, { again: [message] }],
  ['pretty', prettyFormatter, `#/again\n  ${message}`],
  ['ajv', ajvFormatter, [{ instancePath: '/again', keyword: 'refine', message }]],
  ['basic', basicFormatter, { errors: [{ instanceLocation: '/again', error: message }] }],
  ['detailed', detailedFormatter, { errors: [{ instanceLocation: '/again', error: message }] }],
  [
    'raw',
    false,
    [{ keyword: 'refine', instanceLocation: '/again', value: '2', params: { reason: message } }],
  ],
])('the %s formatter has the error at its field', ([, errorFormatter, errors]) => {
  expect(SignUp.validate(differing, { errorFormatter })).toMatchObject({ errors })
})

test('so have Standard Schema issues, also inside another model', () => {
  const List = defineModel({ type: 'array', items: { anyOf: [SignUp, { type: 'null' }] } })
  for (const standard of [List, casting(List)])
    expect(standard['~standard'].validate([differing]).issues).toEqual([{ path: [0, 'again'], message }])
})

test('a rule sees only values that have passed the schema, and the rules before it', () => {
  const rule = vi.fn(() => true)
  const Twice = refine(SignUp, rule)
  const Holder = defineModel({ allOf: [Twice, { required: ['pin'] }], properties: { self: Twice } })
  for (const value of [null, 'a', {}, { pin: 1, again: 1 }, differing]) {
    for (const model of [Twice, Holder])
      expect([model.validate(value).valid, model.cast(value).valid]).toEqual([false, false])
  }
  expect(rule).not.toHaveBeenCalled()
  expect(Twice.is({ pin: '1', again: '1' })).toBe(true)
})

test('cast runs it on the converted value', () => {
  const Range = refine(
    defineModel({ additionalProperties: { type: 'integer' } }),
    ({ low, high }) => low < high,
  )
  expect(Range.cast(new URLSearchParams('low=9&high=10')).value).toEqual({ low: 9, high: 10 })
})

test.for([
  [false, [{ path: '#', message: 'Does not satisfy "refine".' }]],
  [undefined, [{ path: '#', message: 'Does not satisfy "refine".' }]],
  ['No.', [{ path: '#', message: 'No.' }]],
  [[], undefined],
  [
    [{ message: 'A.' }, { path: ['not/here', 0], message: 'B.' }],
    [
      { path: '#', message: 'A.' },
      { path: '#/not~1here/0', message: 'B.' },
    ],
  ],
])('a rule may return %j', ([outcome, errors]) => {
  expect(refine(Fields, () => outcome).validate(differing).errors).toEqual(errors)
})

test('the JSON Schema is that of the source', () => {
  expect(SignUp.toJSON()).toEqual({ $schema: expect.any(String), ...schema })
})

test('a rule or a keyword that returns a promise is a TypeError', () => {
  const late = () => Promise.reject(new Error('late'))
  const Keyword = defineModel({ free: true }, { keywords: { free: { compile: () => late } } })
  for (const { is, validate, cast } of [refine(Fields, late), Keyword]) {
    for (const check of [is, validate, cast])
      expect(() => check(differing)).toThrow(
        expect.objectContaining({ name: 'TypeError', message: expect.stringContaining('promise') }),
      )
  }
})
