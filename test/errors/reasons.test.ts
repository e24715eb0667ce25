import { describe, expect, test } from 'vitest'
import { exampleOf } from '../../src/core/errors/describe.js'
import { builtInFormats } from '../../src/core/formats/built-in.js'
import {
  defaultFormatter,
  defaultMessages,
  resolve,
  validate,
  withMessages,
} from '../../src/entries/index.js'
import { CASES } from './reasons.js'

const lines = (errors) => errors.map(({ path, message }) => `${path} ${message}`)

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases)('%s', (_, schema, data, ...expected) => {
    expect(lines(validate(schema, data).errors)).toEqual(expected)
  })
})

const everyCase = Object.values(CASES).flat()

test('under redact, those errors are at the same places, unless the choice took the keys or the tag', () => {
  for (const [name, schema, data] of everyCase.filter(([name]) => !/knows the keys|inner union/.test(name))) {
    const first = (redact) => validate(schema, data, { redact }).errors[0].path
    expect(first(true), name).toBe(first(false))
  }
})

test('a condition keeps the value that it tested out under redact', () => {
  const schema = { if: { properties: { pin: { const: 'hunter2' } } }, then: { required: ['a'] } }
  const run = (errorFormatter) =>
    validate(schema, { pin: 'hunter2' }, { redact: true, errorFormatter }).errors
  expect(lines(run(undefined))).toEqual(['# Missing required property "a" when "pin" has this value.'])
  expect(JSON.stringify(run(false))).not.toContain('hunter2')
})

test('every word of those errors comes from the table', () => {
  const marks = Object.fromEntries(Object.keys(defaultMessages).map((name) => [name, () => '*']))
  const errorFormatter = withMessages(defaultFormatter, marks)
  for (const [name, schema, data] of everyCase) {
    for (const { message } of validate(schema, data, { errorFormatter }).errors)
      expect(message, name).toMatch(/^[* ]+$/)
  }
})

describe('a translated entry', () => {
  const schema = { dependentSchemas: { a: { required: ['b'] } } }
  const run = (table) =>
    validate(schema, { a: 1 }, { errorFormatter: withMessages(defaultFormatter, table) }).errors[0].message

  test('gets no English condition', () => {
    expect(run({ required: ({ params }) => `${params.property} fehlt.` })).toBe('b fehlt.')
  })

  test('suggests the spelling of a key in its own words', () => {
    const map = { properties: { timeout: true }, additionalProperties: { type: 'string' } }
    const table = { type: () => 'Falscher Typ.', didYouMean: (meant) => `Meinten Sie ${meant}?` }
    const { errors } = validate(map, { timout: 3 }, { errorFormatter: withMessages(defaultFormatter, table) })
    expect(lines(errors)).toEqual(['#/timout Falscher Typ. Meinten Sie timeout?'])
  })

  test('may word the condition itself', () => {
    const table = {
      required: (problem, wording) => `b fehlt${wording.describeCondition(problem, wording)}.`,
      describeCondition: ({ when }) => `, da ${when[0].property} da ist`,
    }
    expect(run(table)).toBe('b fehlt, da a da ist.')
  })
})

test('raw errors without gists, as earlier generated code gives them, still get a message', () => {
  const errors = validate({ not: { const: 1 } }, 1, { errorFormatter: false }).errors
  const bare = errors.map(({ gists, actual, ...error }) => error)
  expect(lines(defaultFormatter.format(bare))).toEqual(['# Must not be a match for {"const": 1}.'])
})

test('a formatter cannot change the schema through a gist', () => {
  const root = resolve({ not: { enum: [1] } })
  validate(root, 1, { errorFormatter: false }).errors[0].gists[0].enum.pop()
  expect(validate(root, 1).valid).toBe(false)
})

test.each(Object.keys(builtInFormats))('the example of %s is valid', (format) => {
  const [, example] = /"(.*)"/.exec(exampleOf({ format }))
  expect(validate({ format }, example).valid).toBe(true)
})

test.each([
  [new Date(0), 'a Date'],
  [new Map(), 'a Map'],
  [new File([], 'a.txt'), 'a File'],
  [new ArrayBuffer(0), 'an ArrayBuffer'],
  [Object.create(null), 'an object'],
  [{ constructor: { name: 'Date' } }, 'an object'],
])('%o is called %s', (value, name) => {
  expect(validate({ type: 'string' }, value).errors[0].message).toBe(`Expected a string but got ${name}.`)
})

test('a Map is named where its entries are missed as properties', () => {
  const [{ message }] = validate({ required: ['a'] }, new Map([['a', 1]])).errors
  expect(message).toBe('Missing required property "a" in a Map.')
})
