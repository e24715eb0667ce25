import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ResolvedSchema } from '../../src/core/api/resolved-schema.js'
import { buildGraph } from '../../src/core/resolve/graph.js'
import { Linker } from '../../src/core/resolve/linker.js'
import { settingsFrom } from '../../src/core/resolve/options.js'
import { bundle, lint, resolve, valid } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { compile, expectAgreement } from '../generate/standalone/compile.js'
import { runs } from '../runs.js'
import { API_REPAIRS, inApi, REPAIRS } from './repairs.js'

const lenient = { lenient: true }

describe.for([...REPAIRS, ...API_REPAIRS])('$about', ({ schema, options, passes, fails, told }) => {
  const root = () => resolve(schema, { ...options, ...lenient })
  const expectVerdicts = (plain, more?) => {
    const again = resolve(plain, more)
    expect(passes.filter((value) => !valid(again, value))).toEqual([])
    expect(fails.filter((value) => valid(again, value))).toEqual([])
  }

  test('its bundle gives the same verdicts without the option', () => expectVerdicts(bundle(root())))

  test('so does its Standard JSON Schema', () => {
    expectVerdicts(root()['~standard'].jsonSchema.input({ target: 'draft-2020-12' }), { formats: true })
  })

  test('so does a linker with no meta-schemas, as in a generated model', () => {
    const linker = new Linker(settingsFrom({ ...options, ...lenient }))
    const { entry, top } = linker.complete(buildGraph(linker, schema))
    expectVerdicts(new ResolvedSchema(entry, top, linker))
  })

  test('lint has a finding for each repair, and no error', () => {
    const findings = lint(schema, { ...options, ...lenient })
    const found = findings.map(({ code, location }) => `${code} ${location.slice(1)}`)
    expect(found).toEqual(expect.arrayContaining(told))
    expect(
      findings.filter(({ severity, code }) => severity === 'error' || code === 'ignored-keyword'),
    ).toEqual([])
  })
})

test("standalone code has the interpreter's verdicts and errors", () => {
  const rows = [...REPAIRS, ...API_REPAIRS]
  const roots = rows.map(({ schema, options }) => resolve(schema, { ...options, ...lenient }))
  compile(roots).forEach((model, index) => {
    const { about, passes, fails } = rows[index]
    for (const value of [...passes, ...fails]) expectAgreement(model, roots[index], value, about)
  })
})

describe('a generated schema', () => {
  const expectSame = (draft, meant, written) => {
    const agree = fc.property(schemas(draft), fc.array(data, { minLength: 10 }), (schema, values) => {
      const root = resolve(written(schema), lenient)
      const verdictsOf = (each) => [null, ...values].map((value) => valid(each, value))
      const expected = verdictsOf(resolve(meant(schema)))
      expect([verdictsOf(root), verdictsOf(resolve(bundle(root)))]).toEqual([expected, expected])
    })
    fc.assert(agree, { seed: 20_261_223, numRuns: runs(100) })
  }

  test.for([
    ['2020-12', '4'],
    ['2020-12', '7'],
    ['7', '4'],
    ['7', '2020-12'],
    ['4', '2020-12'],
  ])('of draft %s keeps its verdicts under the $schema of draft %s', ([draft, label]) => {
    expectSame(
      draft,
      (schema) => schema,
      (schema) => ({ ...schema, $schema: DRAFT_URIS[label] }),
    )
  })

  test('that is nullable is that schema, or null', () => {
    expectSame(
      '2020-12',
      ({ $schema, $defs, ...rest }) => ({ $defs, anyOf: [rest, { type: 'null' }] }),
      (schema) => ({ ...schema, nullable: true }),
    )
  })
})

test('a bundle stays in draft 7 if that can say it all', () => {
  const schema = { $schema: DRAFT_URIS[7], items: { $ref: '#', maxItems: 1 } }
  expect(bundle(resolve(schema, lenient))).toEqual({
    ...schema,
    items: { maxItems: 1, allOf: [{ $ref: '#' }] },
  })
})

test('a bundle that needs a later draft is in that draft throughout, and keeps its id', () => {
  const schema = {
    $schema: DRAFT_URIS[4],
    id: 'urn:a',
    items: [{ const: 1 }, { minimum: 0, exclusiveMinimum: true }],
  }
  expect(bundle(resolve(schema, lenient))).toEqual({
    $schema: DRAFT_URIS['2020-12'],
    $id: 'urn:a',
    prefixItems: [{ const: 1 }, { exclusiveMinimum: 0 }],
  })
})

test('a bundle has the repairs of a subschema that no rule leads to', () => {
  const options = { ...lenient, schemas: { 'urn:a': { then: { title: null } } } }
  expect(bundle(resolve({ $ref: 'urn:a' }, options)).$defs).toEqual({ a: { then: {} } })
})

test.for([
  ['a repeated anchor', { anyOf: [{ $anchor: 'a' }, { $anchor: 'a', not: {} }] }, {}],
  [
    'a flag with no bound',
    inApi('3.0.3', { A: { exclusiveMinimum: true } }),
    { entrypoint: '/components/schemas/A' },
  ],
])('a bundle goes without %s', ([, schema, options]) => {
  expect(valid(bundle(resolve(schema, { ...options, ...lenient })), 1)).toBe(true)
})

test('a malformed definition that is not used stops a bundle, which it would spoil', () => {
  const root = resolve({ $defs: { a: { minimum: 'x' } } }, lenient)
  expect(() => bundle(root)).toThrow('#/$defs/a/minimum')
  const dead = resolve({ else: { properties: { $ref: '#/none' } } }, lenient)
  expect(() => bundle(dead)).toThrow('#/else/properties/$ref')
})

test('a bundle keeps a closed parent apart from the open one that its child extends', () => {
  const { schema } = API_REPAIRS.find(({ about }) => about === 'a closed parent and child')
  const pair = {
    type: 'array',
    items: ['A', 'Animal'].map((name) => ({ $ref: `#/components/schemas/${name}` })),
  }
  const document = inApi('3.0.3', { ...schema.components.schemas, Pair: pair })
  const plain = resolve(bundle(resolve(document, { ...lenient, entrypoint: '/components/schemas/Pair' })))
  expect([valid(plain, [{ tricks: 1 }, {}]), valid(plain, [{}, { tricks: 1 }])]).toEqual([true, false])
})

test.for([
  ['a nullable enum', inApi('3.0.3', { A: { type: 'string', enum: ['a'], nullable: true } }), ['nullable']],
  ['a keyword that has a finding already', { $schema: DRAFT_URIS[4], const: 1 }, ['other-draft']],
  ['a keyword that is refused', { required: ['a', 'a'] }, ['invalid-schema']],
  ['a oneOf, which may be meant', inApi('3.1.0', { A: { oneOf: [{}, {}] } }), []],
])('without the option, lint finds in %s', ([, schema, codes]) => {
  expect(lint(schema).map(({ code }) => code)).toEqual(codes)
})
