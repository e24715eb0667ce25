import { expect, test } from 'vitest'
import { generate } from '../../src/entries/generate.js'
import { SchemaError } from '../../src/entries/index.js'
import { assay } from '../cli/assay.js'
import { inFolder } from '../node/scratch.js'
import { importModels } from './compile.js'
import { api, generateApi, json, number, object, ref, string } from './project.js'

const FAULTY = api({
  A: object({ a: { minLength: 'x' }, b: { maxLength: 'x' }, c: ref('Gone') }),
  B: { pattern: '(' },
  C: { allOf: [ref('D')] },
  D: { allOf: [ref('C')] },
  E: null,
  Fine: string,
})

test.each([false, true])('one run finds every fault (lenient: %s)', async (lenient) => {
  const error = await generateApi(FAULTY, { lenient }).catch((error) => error)
  expect(error).toBeInstanceOf(SchemaError)
  expect(error.errors.map(({ pointer }) => pointer.slice('/components/schemas/'.length)).sort()).toEqual([
    'A/properties/a/minLength',
    'A/properties/b/maxLength',
    'A/properties/c/$ref',
    'B/pattern',
    expect.stringMatching(/^[CD]/),
    'E',
  ])
})

test('the command prints the faults of every file, and a syntax error once', async () => {
  inFolder({
    'schemas/a.json': '{ "type": }',
    'schemas/b.json': { $ref: 'a.json' },
    'schemas/c.json': { minimum: 'x' },
    'schemas/d.json': { $schema: 'urn:unknown' },
    'schemas/e.json': {},
  })
  const { code, stderr } = await assay('generate schemas --out out')
  expect([code, stderr.match(/\w+(?=\.json:\d+:\d+: error)/g).sort()]).toEqual([2, ['a', 'c', 'd']])
  expect(await assay('generate schemas --out out --only E')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('warning'),
  })
  expect((await assay('generate schemas --out out --only A')).stderr).toContain('a.json:1:11: error')
})

test('the faults that no chosen model needs are warnings', async () => {
  const { models, warnings } = await generateApi(FAULTY, { only: ['Fine'] })
  expect([models, warnings.length]).toEqual([['Fine'], 6])
})

test('a fault in a parameter, or in a part that makes no model, costs only that part', async () => {
  const parameters = [
    {
      name: 'a',
      in: 'query',
      required: true,
      schema: { $schema: 'https://example.com/own', type: 'integer' },
    },
    { name: 'b', in: 'query', schema: ref('Gone') },
    { name: 'c', in: 'query', schema: number },
    { $ref: '#/components/parameters/gone' },
    { in: 'query', schema: number },
    { name: 'd', in: 'Query', schema: number },
  ]
  const responses = { 200: { ...json(ref('Lost')), headers: { Age: { schema: { minimum: 'x' } } } } }
  const paths = { '/a': { get: { parameters, responses } } }
  const { files, models, warnings } = await generateApi({ openapi: '3.1.0', paths })
  expect(models).toEqual(['GetAQuery'])
  expect(warnings.map((warning) => /get\/(\S+):/.exec(warning)[1]).sort()).toEqual([
    'parameters/0/schema/$schema',
    'parameters/1/schema/$ref',
    'parameters/3/$ref',
    'parameters/4',
    'parameters/5',
    'responses/200/content/application~1json/schema/$ref',
    'responses/200/headers/Age/schema/minimum',
  ])
  const { GetAQuery } = await importModels(files)
  expect(['a=x&b=y&c=1', 'c=1'].map((sent) => GetAQuery.cast(sent).value)).toEqual([
    { a: 'x', b: 'y', c: 1 },
    undefined,
  ])
})

const closed = object({ a: string }, { additionalProperties: false })

test.each([
  [{ type: 'integer', enum: ['0 - Off'] }, 'A: no value of its "enum"'],
  [object({ a: { type: 'integer', enum: ['0'] } }), 'this schema: no value of its "enum"'],
  [{ allOf: [string, number] }, 'no type of value'],
  [{ allOf: [{ enum: [1] }, { enum: [2] }] }, 'no value in common'],
  [{ ...string, minLength: 2, maxLength: 1 }, '"minLength" is above "maxLength"'],
  [{ allOf: [closed, { required: ['b'] }] }, 'it requires "b"'],
  [{ ...closed, anyOf: [{ required: ['b'] }, { required: ['c'] }] }, 'no branch of its "anyOf"'],
  [{ ...number, minimum: 1, maximum: 1, exclusiveMaximum: true }, 'no number lies between'],
  [{ type: 'array', minItems: 1, items: { allOf: [string, number] } }, 'it requires an item'],
  [object({ a: ref('A') }, { required: ['a'] }), 'it requires "a", where it starts over'],
  [{ ...string, oneOf: [{ title: 'One' }, { title: 'Two' }] }, 'none passes alone'],
  [{ ...number, minimum: 1, maximum: 1 }, undefined],
  [object({ a: { anyOf: [ref('A'), string] } }, { required: ['a'] }), undefined],
  [{ minLength: 2, maxLength: 1 }, undefined],
  [{ ...closed, nullable: true, required: ['b'] }, undefined],
  [{ ...closed, anyOf: [{ required: ['b'] }, { required: ['a'] }] }, undefined],
  [object({ a: ref('A') }, { required: ['a'], nullable: true }), undefined],
])('the model %j draws the warning %s', async (A, message) => {
  const { warnings } = await generateApi(api({ A }))
  expect(warnings).toEqual(message ? [expect.stringContaining(message)] : [])
})

test('--enforce-discriminators draws no advice about the repair that it makes', async () => {
  const U = { anyOf: [ref('A'), ref('B')], discriminator: { propertyName: 'kind' } }
  inFolder({ 'api.json': api({ U, A: object({ kind: string }), B: object({ kind: string }) }) })
  expect((await assay('generate api.json --out out')).stderr).toContain('Found a "discriminator"')
  expect((await assay('generate api.json --out out --enforce-discriminators')).stderr).toBe('')
})

test('local files do not count against the limit on documents', async () => {
  inFolder({ 'a.json': { anyOf: [{ $ref: 'b.json' }, { $ref: 'c.json' }] }, 'b.json': {}, 'c.json': {} })
  expect((await generate('a.json', { limits: { maxDocuments: 1 } })).models).toEqual(['A', 'B', 'C'])
})
