import { expect, test } from 'vitest'
import {
  basicFormatter,
  defineModel,
  fieldFormatter,
  prettyFormatter,
  resolve,
  validate,
} from '../../src/entries/index.js'
import { compile, expectAgreement } from '../generate/standalone/compile.js'
import { CASES, OWN_MESSAGES } from './reasons.js'

test.each(OWN_MESSAGES)('errorMessage: %s', (_, schema, data, ...expected) => {
  for (const redact of [false, true]) {
    const paths = validate(schema, data, { redact }).errors.map(({ path }) => path)
    expect(paths).toEqual(expected.map((line) => line.split(' ')[0]))
  }
  expect(validate(schema, data).errors.map(({ path, message }) => `${path} ${message}`)).toEqual(expected)
})

test('errorMessage reaches whatever gives messages', () => {
  const schema = { required: ['name'], errorMessage: { required: { name: 'Who?' } } }
  const run = (errorFormatter) => validate(schema, {}, { errorFormatter }).errors
  expect(run(fieldFormatter)).toEqual({ name: ['Who?'] })
  expect(run(prettyFormatter)).toBe('#\n  Who?')
  expect(run(basicFormatter).errors[0].error).toBe('Who?')
  expect(resolve(schema)['~standard'].validate({}).issues).toEqual([{ message: 'Who?', path: ['name'] }])
  expect(() => defineModel(schema).parse({})).toThrow('#: Who?')
})

test('standalone code tells its errors all that the interpreter does', () => {
  const cases = [...Object.values(CASES).flat(), ...OWN_MESSAGES]
  const roots = cases.map(([, schema]) => resolve(schema))
  const models = compile(roots)
  cases.forEach(([name, , data], index) => {
    expectAgreement(models[index], roots[index], data, name)
  })
  expect(() => models[cases.indexOf(OWN_MESSAGES[0])].parse({})).toThrow('All.')
})

test('and places a keyword that the lenient reading has moved where it is written', () => {
  const root = resolve({ oneOf: [{ const: 1 }], nullable: true }, { lenient: true, onWarning() {} })
  expect(validate(root, 2, { errorFormatter: false }).errors[0].keywordLocation).toBe('/nullable')
  expectAgreement(compile([root])[0], root, 2, 'nullable')
})
