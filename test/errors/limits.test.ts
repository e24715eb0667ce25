import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/core/graph/budget.js'
import { valueAt } from '../../src/core/json/pointer.js'
import {
  ajvFormatter,
  basicFormatter,
  defaultFormatter,
  fieldFormatter,
  prettyFormatter,
  resolve,
  validate,
} from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { compile } from '../generate/standalone/compile.js'

test.for(Object.keys(DRAFT_URIS))(
  'data that fails a schema of draft %s has errors, at places that it has',
  (draft) => {
    const explained = fc.property(
      schemas(draft),
      fc.array(data, { minLength: 15, maxLength: 15 }),
      (schema, values) => {
        const root = resolve(schema)
        for (const value of values) {
          for (const redact of [false, true]) {
            const { valid, errors = [] } = validate(root, value, { redact })
            expect(errors.length === 0).toBe(valid)
            for (const { path } of errors) expect(valueAt(value, path.slice(1))).not.toBeUndefined()
          }
        }
      },
    )
    fc.assert(explained, { seed: 3, numRuns: 150 })
  },
)

const chain = Array.from({ length: 200 }).reduce((inner) => [inner], 'x')

test.each([
  ['many errors', { items: { type: 'null' } }, new Array(1000).fill(1)],
  [
    'a recursive union',
    { anyOf: [{ type: 'null' }, { type: 'array', items: { $ref: '#/additionalProperties' } }] },
    chain,
  ],
])('a huge key is not repeated for %s', (_, additionalProperties, value) => {
  const result = validate({ additionalProperties }, { ['k'.repeat(1e6)]: value }, { errorFormatter: false })
  expect(result.truncated).toBe(true)
  expect(result.errors).not.toHaveLength(0)
  expect(JSON.stringify(result).length).toBeLessThan(2e7)
})

test.each([
  ['an array', 'items', (values) => values],
  ['an object', 'additionalProperties', (values) => ({ ...values })],
])('past maxErrors, the rest of %s is not looked at', (_, keyword, make) => {
  const seen = new Set()
  const formats = { watched: (text) => !seen.add(text) }
  const root = resolve({ [keyword]: { format: 'watched' } }, { formats, limits: { maxErrors: 2 } })
  expect(validate(root, make([...'abcdefgh'])).truncated).toBe(true)
  expect([...seen]).toEqual(['a', 'b', 'c'])
})

describe('a small body gets a small answer', () => {
  const strings = { type: 'array', items: { type: 'string' } }
  const self = { $ref: '#' }
  const wrong = new Array(1000).fill(1)
  const under = (key, levels, value) =>
    Array.from({ length: levels }).reduce((inner) => ({ [key]: inner }), value)

  describe.for([
    ['one long key', { additionalProperties: strings }, under('k'.repeat(15_900), 1, wrong)],
    ['a key of a thousand characters', { additionalProperties: strings }, under('k'.repeat(1000), 1, wrong)],
    [
      'a long key over unions',
      {
        additionalProperties: {
          items: { anyOf: [{ type: 'null' }, strings, { required: ['a'], type: 'object' }] },
        },
      },
      under('k'.repeat(15_900), 1, wrong),
    ],
    [
      'many keys in a row',
      { additionalProperties: self, items: { type: 'string' } },
      under('k'.repeat(30), 400, wrong),
    ],
  ])('with %s', ([, schema, body]) => {
    test.for(
      Object.entries({ defaultFormatter, fieldFormatter, prettyFormatter, ajvFormatter, basicFormatter }),
    )('under %s', ([, errorFormatter]) => {
      const { errors, truncated } = validate(schema, body, { errorFormatter })
      expect(truncated).toBe(true)
      expect(JSON.stringify(errors).length).toBeLessThan(1e6)
    })
  })
})

test('a union whose branches were not all reached does not claim to want only the first', () => {
  const additionalProperties = { anyOf: [{ type: 'null' }, { type: 'string', minLength: 2 }] }
  const { errors } = validate({ additionalProperties }, { ['k'.repeat(1e6)]: 'a' })
  expect(errors.map(({ message }) => message)).toEqual(['Matches none of the alternatives.'])
})

describe('deep chains under a recursive oneOf', () => {
  const self = { $ref: '#' }
  const one = (key, value) => ({ type: 'object', required: [key], properties: { [key]: value } })
  const list = { type: 'array', items: self }
  const root = resolve({
    oneOf: [one('and', list), one('or', list), one('not', self), one('f', { enum: ['name', 'age'] })],
  })
  const chain = (levels) => JSON.parse(`${'{"not":'.repeat(levels)}{"f":"x"}${'}'.repeat(levels)}`)
  const chains = (length) => ({ and: Array.from({ length }, () => chain(200)) })

  test('are charged to the budget, and ten times as many cost no more', () => {
    const [few, many] = [20, 200].map((length) => {
      const body = chains(length)
      const budget = new Budget(body, 5e6)
      expect(root.explain(body, 1000, budget).truncated).toBe(true)
      return budget.spent
    })
    expect(few).toBeGreaterThan(1000)
    expect(many).toBe(few)
  })

  test('have their first error at the fault, however deep', () => {
    expect(validate(root, chains(20)).errors[0].path).toBe(`#/and/0${'/not'.repeat(200)}/f`)
    expect(validate(root, chain(500)).errors[0].path).toBe(`#${'/not'.repeat(500)}/f`)
  })
})

test('a call whose budget is used up keeps its verdict and a first error', () => {
  const result = validate({ items: { type: 'null' } }, [1, 2, 3], { limits: { maxSteps: 1 } })
  expect(result).toMatchObject({ valid: false, truncated: true, errors: [{ path: '#/0' }] })
})

test.for([
  ['unevaluatedProperties', { unevaluatedProperties: false }],
  ['propertyNames', { propertyNames: { maxLength: 1 } }],
])('a wide object that fails %s is not listed again for each level above it', ([, keyword]) => {
  const listings = [40, 400].map((levels) => {
    let count = 0
    const wide = Object.fromEntries(Array.from({ length: 30_000 }, (_, index) => [`key${index}`, 1]))
    let body = new Proxy(wide, { ownKeys: () => ++count && Object.keys(wide) })
    for (let level = 0; level < levels; level++) body = { c: body }
    validate({ properties: { c: { $ref: '#' } }, ...keyword }, body, { limits: { maxErrors: 1 } })
    return count
  })
  // A check that becomes hot on the way may list the object once more.
  expect(listings[1]).toBeLessThanOrEqual(listings[0] + 1)
})

test('only so many errors are compared with a long list of values, and the first gets its hint', () => {
  const words = Array.from({ length: 1000 }, (_, index) => `colour-${index}`)
  for (const items of [{ enum: words }, { anyOf: [{ type: 'null' }, { enum: words }] }]) {
    const { errors } = validate({ items }, new Array(200).fill('color-999'))
    expect(errors).toHaveLength(200)
    expect(errors[0].message).toContain('Did you mean "colour-999"?')
    expect(errors[199].message).not.toContain('Did you mean')
  }
})

test('standalone code keeps the errors in its branches as small', () => {
  const items = { anyOf: [{ type: 'null' }, { type: 'string' }] }
  const root = resolve({ anyOf: [{ type: 'null' }, { additionalProperties: { items } }] })
  const body = { ['k'.repeat(15_900)]: new Array(1000).fill(1) }
  const { errors } = compile([root])[0].validate(body)
  const text = JSON.stringify(errors, (key, value) => (key === 'value' ? undefined : value))
  expect(errors[0].branches[1].length).toBeGreaterThan(0)
  expect(text.length).toBeLessThan(1e6)
})
