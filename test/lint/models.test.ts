import { expect, test, vi } from 'vitest'
import {
  defineModel,
  defineModels,
  extend,
  lint,
  lintAsync,
  mergePatch,
  omit,
  partial,
  pick,
  refine,
  resolve,
  resolveAsync,
} from '../../src/entries/index.js'

const brief = (findings) => findings.map(({ code, location }) => `${code} ${location}`)
const pet = (name) => ({
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    name,
    age: { type: 'integer', default: 0 },
    kind: { enum: ['cat', 'dog'] },
    mother: { $ref: '#' },
  },
  required: ['id', 'name'],
  additionalProperties: false,
})
const generated = (schema, direction?) => defineModels()(() => ({ uri: '/pet.json', schema }), '', direction)

test.for([
  ['a resolved schema', resolve],
  ['a model', defineModel],
  ['a generated model', generated],
  ['a request', (schema) => generated(schema, 'request')],
  ['a model inside another', (schema) => defineModel({ type: 'array', items: defineModel(schema) })],
  ['partial', (schema) => partial(defineModel(schema))],
  ['pick', (schema) => pick(defineModel(schema), ['name'])],
  ['omit', (schema) => omit(generated(schema), ['id'])],
  ['extend', (schema) => extend(defineModel(schema), { properties: { more: { type: 'string' } } })],
  ['mergePatch', (schema) => mergePatch(defineModel(schema))],
  ['refine', (schema) => refine(defineModel(schema), () => true)],
])('lint takes %s, and raises no false alarm', ([, make]) => {
  expect(lint(make(pet({ type: 'string' })))).toEqual([])
  const found = brief(lint(make(pet({ type: 'string', minLenght: 1 }))))
  expect(found).toContainEqual(expect.stringMatching(/^misspelt-keyword #.*\/properties\/name\/minLenght$/))
})

test('a resolved schema has the findings of its text, under its own options', async () => {
  const schema = {
    properties: { a: { $ref: 'count', default: 'x' }, b: { minimun: 1 } },
    $defs: { c: { $ref: '#/d' } },
  }
  const remoteResolver = vi.fn(async () => ({ type: 'integer' }))
  const options = {
    baseUri: 'https://example.com/top',
    keywords: { minimun: { compile: () => () => true } },
    remoteResolver,
  }
  const root = await resolveAsync(schema, options)
  const findings = lint(root)
  expect(remoteResolver).toHaveBeenCalledOnce()
  expect(findings.map(({ code }) => code)).toEqual(['unresolved-ref', 'invalid-default'])
  expect(findings).toEqual(await lintAsync(schema, options))
  expect(await lintAsync(root)).toEqual(findings)
})

test('a repair is a finding, and is not told a second time', () => {
  const onWarning = vi.fn()
  const Model = defineModel({ type: 'string', nullable: true }, { lenient: true, onWarning })
  expect(lint(Model)).toHaveLength(1)
  expect(onWarning).toHaveBeenCalledOnce()
})
