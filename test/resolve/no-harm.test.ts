import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { resolve, SchemaError, valid, validFragment } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const lenient = { lenient: true }
const seed = 20_261_224

function loads(schema, options?) {
  try {
    return Boolean(resolve(schema, options))
  } catch (error) {
    if (error instanceof SchemaError) return false
    throw error
  }
}

/** What one draft ignores and another reads, some of it malformed or broken. */
const STRAYS = [
  { id: 'https://example.com/a' },
  { $id: 'https://example.com/b' },
  { id: '#here' },
  { $id: '#here' },
  { $anchor: 'here' },
  { $dynamicRef: '#nowhere' },
  { $recursiveRef: '#' },
  { if: { $ref: '#/nowhere' }, then: {} },
  { if: { $ref: '#' }, then: {} },
  { prefixItems: [{ type: 'text' }] },
  { contains: { pattern: '(' } },
  { dependentSchemas: { a: { $ref: 'missing.json' } } },
  { unevaluatedProperties: 5 },
  { nullable: true },
]

/** Adds the strays to some of the subschemas, by their order in the text. */
function withStrays(schema, strays) {
  let count = 0
  const isSchema = (value) => ['$ref', 'type', 'properties', 'items', 'allOf'].some((key) => value?.[key])
  return JSON.parse(JSON.stringify(schema), (_key, value) =>
    isSchema(value) ? { ...strays[count++ % strays.length], ...value } : value,
  )
}

describe('the lenient reading loads whatever the default reading loads', () => {
  test.for(['4', '7', '2020-12'])('in draft %s', (draft) => {
    const ignored = STRAYS.filter((stray) => loads({ $schema: DRAFT_URIS[draft], ...stray }))
    const strays = fc.array(fc.constantFrom({}, {}, ...ignored), { minLength: 1, maxLength: 8 })
    let loaded = 0
    const holds = fc.property(schemas(draft), strays, (schema, strays) => {
      const written = withStrays(schema, strays)
      if (!loads(written)) return
      loaded++
      resolve(written, lenient)
    })
    fc.assert(holds, { seed, numRuns: runs(300) })
    expect(loaded).toBeGreaterThan(10)
  })

  test("when another draft's id stands around a reference", () => {
    const hull = { id: 'https://example.com/hull', properties: { beam: { $ref: '#/definitions/size' } } }
    const schema = { $schema: DRAFT_URIS[7], definitions: { size: { type: 'number' } }, properties: { hull } }
    expect(valid(resolve(schema, lenient), { hull: { beam: 'wide' } })).toBe(false)
  })
})

describe('no repair refuses an example that the default reading accepts', () => {
  test.for([
    ['3.0.3', '4'],
    ['3.1.0', '2020-12'],
  ])('in a generated schema of OpenAPI %s', ([openapi, draft]) => {
    const entrypoint = '/components/schemas/It'
    const holds = fc.property(schemas(draft), fc.array(data, { minLength: 5 }), (schema, examples) => {
      const text = JSON.stringify({ ...schema, $schema: undefined, examples })
      const It = JSON.parse(text.replaceAll('"$ref":"#', `"$ref":"#${entrypoint}`))
      const document = { openapi, components: { schemas: { It } } }
      const [plain, repaired] = [{}, lenient].map((options) => resolve(document, { ...options, entrypoint }))
      const refused = It.examples.filter((example) => valid(plain, example) && !valid(repaired, example))
      expect(refused).toEqual([])
    })
    fc.assert(holds, { seed, numRuns: runs(200) })
  })

  const untyped = { properties: { a: { type: 'string' } } }
  const schema = { properties: { loose: { $ref: '#/components/schemas/Loose' } } }
  const example = { loose: 'text' }
  test.for([
    ['example', { example }],
    ['examples', { examples: { one: { value: example } } }],
    ['a shared example', { examples: { one: { $ref: '#/components/examples/One' } } }],
  ])('of a media type, under %s, and every other repair is still made', ([, beside]) => {
    const responses = { 200: { content: { 'application/json': { schema, ...beside } } } }
    const components = { schemas: { Loose: untyped, Tight: untyped }, examples: { One: { value: example } } }
    const root = resolve({ openapi: '3.0.3', paths: { '/': { get: { responses } } }, components }, lenient)
    const takesText = (name) => validFragment(root, `#/components/schemas/${name}`, 'text')
    expect([takesText('Loose'), takesText('Tight')]).toEqual([true, false])
  })

  test.for([
    ['request', 'readOnly'],
    ['response', 'writeOnly'],
  ])('of a %s, which lacks a required %s property', ([, mark]) => {
    const properties = { key: { [mark]: true }, loose: { $ref: '#/components/schemas/Loose' } }
    const schemas = { Loose: untyped, Tight: untyped, Boat: { properties, required: ['key'], example } }
    const root = resolve({ openapi: '3.0.3', components: { schemas } }, lenient)
    const takesText = (name) => validFragment(root, `#/components/schemas/${name}`, 'text')
    expect(['Loose', 'Tight', 'Boat'].map(takesText)).toEqual([true, false, false])
  })

  const branches = [{ required: ['nick'] }, { required: ['firm'] }]
  test.for([
    ['a list', branches],
    ['an anyOf', { anyOf: branches }],
  ])('%s under items, which some vendors write for a union, implies no array', ([, items]) => {
    const definitions = { Owner: { items } }
    const root = resolve({ swagger: '2.0', definitions }, { ...lenient, entrypoint: '/definitions/Owner' })
    expect(valid(root, { nick: 'kit' })).toBe(true)
  })
})
