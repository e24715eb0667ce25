import { describe, expect, test } from 'vitest'
import {
  annotate,
  cast,
  getFragment,
  resolve,
  valid,
  validate,
  validFragment,
} from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'
import { API_REPAIRS, inApi, REPAIRS } from './repairs.js'

const lenient = { lenient: true }

function resolveTelling(schema, options) {
  const repairs = []
  const root = resolve(schema, { ...options, lenient: true, onRepair: (repair) => repairs.push(repair) })
  return { root, told: repairs.map(({ name, place }) => `${name} ${place.pointer}`) }
}

/** The verdicts of the default reading, or its refusal. */
function byDefault(schema, options, values) {
  try {
    const root = resolve(schema, options)
    return values.map((value) => valid(root, value))
  } catch (error) {
    return error
  }
}

describe.for([...REPAIRS, ...API_REPAIRS])('$about', ({ schema, options, passes, fails, told }) => {
  const values = [...passes, ...fails]
  const verdicts = values.map((_, index) => index < passes.length)

  test('gets its verdicts, and each repair is told once', () => {
    const before = structuredClone(schema)
    const { root, told: actual } = resolveTelling(schema, options)
    expect(values.map((value) => valid(root, value))).toEqual(verdicts)
    expect(values.map((value) => validate(root, value).valid)).toEqual(verdicts)
    expect(actual.sort()).toEqual([...told].sort())
    expect(schema).toEqual(before)
  })

  test('is read otherwise by default, or refused with the name of the option', () => {
    const result = byDefault(schema, options, values)
    if (result instanceof Error) {
      expect(result.message).toContain('the option lenient: true')
      expect(result.advice).toContainEqual({ option: 'lenient', value: true })
    } else {
      expect(result).not.toEqual(verdicts)
    }
  })
})

test.for([
  ['data that looks like a schema', { const: { nullable: true, required: true }, default: { items: [] } }],
  ['properties named like keywords', { properties: { nullable: true, required: true, $ref: {}, const: {} } }],
  ['a description beside $ref', { $schema: DRAFT_URIS[7], items: { $ref: '#', description: 'd' } }],
  ['a word under a keyword of another draft', { $schema: DRAFT_URIS[4], if: 'ready', contains: 'nuts' }],
  ['a label under id', { id: 'label', $defs: { a: {} }, items: { id: 'item', $ref: '#/$defs/a' } }],
  ['properties and oneOf outside OpenAPI', { properties: {}, oneOf: [{}, {}] }],
  ['nullable where OpenAPI 3.0 has it', inApi('3.0.3', { A: { type: 'string', nullable: true } })],
  [
    'a part of a schema that has a type',
    inApi('3.1.0', { A: { type: ['object', 'null'], allOf: [{ properties: {} }], not: { items: {} } } }),
  ],
  [
    'properties beside a branch of another type',
    inApi('3.1.0', { A: { properties: {}, anyOf: [{ type: 'string' }] } }),
  ],
])('nothing is repaired in %s', ([, schema]) => {
  expect(resolveTelling(schema).told).toEqual([])
})

test.for([
  ['a misspelt type', { properties: { a: { type: 'strnig' } } }, '/properties/a/type'],
  ['a fault beside nullable', { nullable: true, not: {}, minLength: -1 }, '/minLength'],
  ['a fault in a tuple', { items: [{}, { minimum: 'x' }] }, '/items/1/minimum'],
  ['a tuple of no schemas', { items: [5] }, '/items/0'],
  ['a map of properties that is not there', { properties: { $ref: '#/fields' } }, '/properties/$ref'],
  [
    'a repeated id that is referred to',
    { $ref: 'a', $defs: { a: { $id: 'a' }, b: { $id: 'a', not: {} } } },
    '/$defs/b',
  ],
  [
    'a repeated anchor that is referred to',
    { $ref: '#a', $defs: { a: { $anchor: 'a' }, b: { $anchor: 'a', not: {} } } },
    '/$defs/b',
  ],
])('%s is still refused, at its written place', ([, schema, pointer]) => {
  expect(() => resolve(schema, lenient)).toThrow(expect.objectContaining({ pointer, advice: [] }))
})

test('a refusal that no repair would mend does not name the option', () => {
  expect(() => resolve({ nullable: true, type: 'strnig' })).toThrow(expect.objectContaining({ advice: [] }))
})

test('the option is named for a map of properties in a document that is not fetched', () => {
  const remoteResolver = () => expect.fail('Nothing needs fetching.')
  expect(() => resolve({ properties: { $ref: 'fields' } }, { remoteResolver })).toThrow('lenient: true')
})

test('required: true is answered with where the name belongs', () => {
  const schema = { items: { properties: { name: { required: true } } } }
  expect(() => resolve(schema)).toThrow('list "name" under "required" in the parent, at #/items.')
  expect(() => resolve({ properties: { name: { required: false } } })).toThrow(
    /^(?!.*To require it).*lenient/s,
  )
})

test('onWarning is told each repair with its place', () => {
  const warnings = []
  const options = { lenient: true, baseUri: 'a.json', onWarning: (message) => warnings.push(message) }
  resolve({ $defs: { unused: { type: 'string', nullable: true } } }, options)
  expect(warnings).toEqual(['a.json#/$defs/unused/nullable: "nullable" lets null pass.'])
})

test.for([
  ['a tuple', { items: [{}, { type: 'null' }] }, [1, 2], '/items/1/type'],
  ['a false item of a tuple', { items: [false] }, [1], '/items/0'],
  [
    'the rest of a tuple',
    { items: [{}], additionalItems: { type: 'null' } },
    [1, 2],
    '/additionalItems/type',
  ],
  [
    'a keyword beside $ref',
    { $schema: DRAFT_URIS[7], items: { $ref: '#', minimum: 2 } },
    [1],
    '/items/minimum',
  ],
  [
    'a followed property',
    { properties: { $ref: '#/fields' }, fields: { a: { type: 'null' } } },
    { a: 1 },
    '/properties/$ref/type',
  ],
])('the error of %s has its written place', ([, schema, data, keywordLocation]) => {
  const { errors } = validate(resolve(schema, lenient), data, { errorFormatter: false })
  expect(errors).toMatchObject([{ keywordLocation }])
})

test('references and fragments go by the text as written', () => {
  const schema = { items: [{ type: 'null' }], nullable: true, allOf: [{ maxItems: 1 }] }
  const root = resolve({ $defs: { a: schema }, $ref: '#/$defs/a/items/0' }, lenient)
  expect([valid(root, null), valid(root, 1)]).toEqual([true, false])
  expect(validFragment(root, '#/$defs/a/allOf/0', [1, 2])).toBe(false)
  expect(getFragment(root, '#/$defs/a')).toEqual(schema)
})

test('a schema that is passed as a fragment is read leniently too', () => {
  expect(validFragment(resolve({}, lenient), { type: 'string', nullable: true }, null)).toBe(true)
})

test('cast follows the repairs', () => {
  const properties = {
    pair: { items: [{ type: 'integer' }] },
    size: { nullable: true, allOf: [{ type: 'integer' }] },
  }
  const result = cast(resolve({ properties }, lenient), { pair: ['1'], size: '2' })
  expect(result).toMatchObject({ valid: true, value: { pair: [1], size: 2 } })
})

test('content keywords stay as annotations', () => {
  const root = resolve({ $schema: DRAFT_URIS[7], contentMediaType: 'application/json' }, lenient)
  expect(JSON.stringify(annotate(root, '{'))).toContain('application/json')
})

test('a binary string may be a Blob', () => {
  const document = inApi('3.0.3', { A: { type: 'string', format: 'binary' } })
  const entrypoint = '/components/schemas/A'
  const { root, told } = resolveTelling(document, { entrypoint })
  expect([new Blob([]), 'text', {}].map((value) => valid(root, value))).toEqual([true, true, false])
  expect(told).toEqual([`binary ${entrypoint}/format`])
  expect(valid(resolve(document, { entrypoint }), new Blob([]))).toBe(false)
})

test('a closed parent that is used alone stays closed over its own keys', () => {
  const { schema } = API_REPAIRS.find(({ about }) => about === 'a closed parent and child')
  expect(
    validFragment(resolve(schema, lenient), '#/components/schemas/Animal', { name: 'R', tricks: 1 }),
  ).toBe(false)
})

test('a custom meta-schema still sees the whole schema, and only from its top', () => {
  const meta = { $id: 'urn:meta', required: ['title'], properties: { items: { required: ['type'] } } }
  const options = { lenient: true, schemas: [meta] }
  expect(valid(resolve({ $schema: 'urn:meta', title: 'T', items: { type: 'null' } }, options), [1])).toBe(
    false,
  )
  expect(() => resolve({ $schema: 'urn:meta', title: 'T', items: {} }, options)).toThrow('urn:meta')
})

test('a parent that lists the children which extend it is a loop, until it is repaired', () => {
  const to = (name) => ({ $ref: `#/components/schemas/${name}` })
  const Cat = { allOf: [to('Pet'), { required: ['lives'] }] }
  const document = {
    openapi: '3.0.3',
    components: { schemas: { Pet: { type: 'object', oneOf: [to('Cat')] }, Cat } },
  }
  const entrypoint = '/components/schemas/Pet'
  expect(() => resolve(document, { entrypoint })).toThrow('the option lenient: true')

  const warnings = []
  const root = resolve(document, {
    entrypoint,
    lenient: true,
    onWarning: (message) => warnings.push(message),
  })
  expect([{ lives: 9 }, {}, 1].map((value) => valid(root, value))).toEqual([true, false, false])
  expect(warnings).toEqual([expect.stringContaining('#/components/schemas/Pet: The children')])
})
