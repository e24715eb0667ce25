import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ResolvedSchema } from '../../src/core/api/resolved-schema.js'
import { Variants } from '../../src/core/resolve/variants.js'
import {
  basicFormatter,
  cast,
  defaultFormatter,
  defineModel,
  fieldFormatter,
  prettyFormatter,
  resolve,
  validate,
  withMessages,
} from '../../src/entries/index.js'
import { schemas } from '../arbitraries.js'
import { compile, expectAgreement, filesFor, typeErrors } from '../generate/standalone/compile.js'

const SECRET = 'opensesame'
const upper = { pattern: '[A-Z]' }
const at = (name, schema) => ({ properties: { [name]: schema } })

const casesFor = (mark) => [
  ['beside the keyword', { ...mark, ...upper }, SECRET],
  ['of the wrong type', { ...mark, type: 'integer' }, SECRET],
  ['beside a reference', { ...mark, $ref: '#/$defs/a', $defs: { a: upper } }, SECRET],
  ['behind a reference', { ...upper, $ref: '#/$defs/a', $defs: { a: mark } }, SECRET],
  ['in one branch of a union', { anyOf: [{ ...mark, type: 'integer' }, upper] }, SECRET],
  [
    'in another part of the object',
    { allOf: [at('a', at('b', upper)), at('a', at('b', mark))] },
    { a: { b: SECRET } },
  ],
  ['around the value', { ...mark, ...at('a', { items: upper }) }, { a: [SECRET] }],
  ['within the value', { ...at('a', mark), enum: [{}] }, { a: SECRET }],
  [
    'within a value of the wrong type',
    { items: mark, anyOf: [{ type: 'null' }, { type: 'string', ...upper }] },
    [SECRET],
  ],
  ['on a tuple', { prefixItems: [true, { ...mark, ...upper }] }, [1, SECRET]],
  ['on every entry of a map', { additionalProperties: mark, allOf: [at('a', upper)] }, { a: SECRET }],
  [
    'deep in a tree',
    { properties: { a: { ...mark, ...upper }, b: { $ref: '#' } } },
    { b: { b: { a: SECRET } } },
  ],
  [
    'on what a condition tests',
    { ...at('a', mark), if: at('a', { minLength: 1 }), then: { required: ['b'] } },
    { a: SECRET },
  ],
  [
    'on a tag',
    { ...at('a', mark), oneOf: [at('a', { const: 'x' }), at('a', { const: 'y' })] },
    { a: SECRET },
  ],
]

describe.for([{ format: 'password' }, { writeOnly: true }])('no message quotes a value with %o', (mark) => {
  const cases = casesFor(mark)

  test.for(cases)('%s', ([, schema, value]) => {
    const root = resolve(schema)
    const results = [defaultFormatter, fieldFormatter, prettyFormatter, basicFormatter].map(
      (errorFormatter) => validate(root, value, { errorFormatter }),
    )
    expect(results[0].valid).toBe(false)
    const said = [results, root['~standard'].validate(value), cast(root, value).errors]
    expect(JSON.stringify(said)).not.toContain(SECRET)
  })

  test('and standalone code marks the same errors', () => {
    const roots = cases.map(([, schema]) => resolve(schema))
    for (const [index, model] of compile(roots).entries())
      expectAgreement(model, roots[index], cases[index][2], cases[index][0])
  })
})

test('under generated schemas, a secret is never quoted', () => {
  const holding = fc.constantFrom(SECRET, [SECRET], { a: SECRET }, { b: [SECRET] })
  fc.assert(
    fc.property(schemas('2020-12'), holding, (schema, value) => {
      const { errors } = validate(
        { writeOnly: true, $ref: 'urn:inner', $defs: { inner: { ...Object(schema), $id: 'urn:inner' } } },
        value,
      )
      expect(JSON.stringify(errors ?? [])).not.toContain(SECRET)
    }),
    { numRuns: 200, seed: 1 },
  )
})

const messagesOf = (root, value, options?) =>
  validate(root, value, options).errors.map(({ message }) => message)
const pin = { writeOnly: true, enum: ['1234', 'admin'] }

test('the values beside a secret are still quoted, and keys are still named', () => {
  const schema = { properties: { name: upper, pin }, required: ['role'], not: { required: ['name', 'pin'] } }
  expect(messagesOf(schema, { name: 'ada', pin: 1234, rloe: 1 })).toEqual([
    'Expected a string that matches /[A-Z]/ but got "ada".',
    'Expected "1234" or "admin".',
    'Missing required property "role". Did you mean it instead of "rloe"?',
    'Must not have all of the properties "name", "pin".',
  ])
})

test('the tag of an object that holds a secret is still quoted', () => {
  const oneOf = ['x', 'y'].map((kind) => ({ properties: { kind: { const: kind }, pin } }))
  expect(messagesOf({ oneOf }, { kind: 'z', pin: '1234' })).toEqual(['Expected "x" or "y" but got "z".'])
})

test('a table of messages is not given the value, and a raw error keeps it', () => {
  const errorFormatter = withMessages(defaultFormatter, { enum: ({ value }) => `Not ${value}.` })
  expect(messagesOf(pin, SECRET, { errorFormatter })).toEqual(['Not undefined.'])
  expect(validate(pin, SECRET, { errorFormatter: false }).errors).toMatchObject([
    { value: SECRET, secret: true },
  ])
})

test('a model keeps its secrets inside another', () => {
  const Login = defineModel({ properties: { pin: defineModel(pin) } })
  expect(() => Login.parse({ pin: SECRET })).toThrow(/Expected "1234" or "admin"\.$/)
})

test('a property that travels only one way is told so, in standalone code too', () => {
  const root = resolve({ properties: { id: { readOnly: true }, pin } })
  const [request, response] = (['request', 'response'] as const).map(
    (direction) => new ResolvedSchema(new Variants(direction).of(root.node), root.base, root.linker),
  )
  const value = { id: 1, pin: '1234' }
  expect(messagesOf(request, value)).toEqual([
    'Property "id" is read-only, so it is not allowed in a request.',
  ])
  expect(messagesOf(response, value)).toEqual([
    'Property "pin" is write-only, so it is not allowed in a response.',
  ])
  for (const variant of [request, response])
    expectAgreement(compile([variant])[0], variant, value, 'withheld')
  expect(typeErrors(filesFor([response]))).toEqual([])
})
