import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { tell } from '../../src/core/errors/default-formatter.js'
import { loneFault } from '../../src/core/errors/lone-fault.js'
import { resolve, validate } from '../../src/entries/index.js'
import { data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

/** Whether the fast path took the errors of a value. If it did, the general path must say the same. */
function isTaken(root, value, redact = false) {
  const { errors = [] } = validate(root, value, { errorFormatter: false, redact })
  const fault = loneFault(errors)
  const told = tell(errors).map(({ path, message }) => ({ path, message }))
  if (fault) expect([fault], JSON.stringify(errors)).toEqual(told)
  return fault !== undefined
}

const closed = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
})
const role = { type: 'string', enum: ['admin', 'editor', '1'] }
const card = closed({ method: { const: 'card' }, number: { type: 'integer', minimum: 1 } })
const cash = closed({ method: { const: 'cash' } })

describe('the fast path for a lone fault', () => {
  test.for([
    ['a wrong type', { type: ['integer', 'null'] }, '12345678901234567890'],
    ['a limit', { items: { maximum: 1 } }, [0, 2]],
    ['a misspelt value', role, 'Admin'],
    ['a listed value of another type', role, 1],
    ['a constant of another type', { type: 'string', const: 'true' }, true],
    ['a missing key', { required: ['name'] }, {}],
    ['a missing key in a Map', { required: ['name'] }, new Map([['name', 1]])],
    ['a misspelt key', { required: ['name'] }, { nmae: 1 }],
    ['a misspelt key in a closed object', closed({ 'a/name': role }), { 'a/nmae': 1 }],
    ['an extra key', { patternProperties: { '^x-': true }, additionalProperties: false }, { y: 1 }],
    ['a misspelt tag', { oneOf: [card, cash] }, { method: 'crad', number: 1 }],
    ['a fault in a tagged branch', { oneOf: [card, cash] }, { method: 'card', nubmer: 1 }],
  ])('takes %s', ([, schema, value]) => {
    expect(isTaken(schema, value)).toBe(true)
  })

  test.for(['7', '2020-12'])(
    'says what the general path says, under generated schemas of draft %s',
    (draft) => {
      let taken = 0
      const agrees = fc.property(
        schemas(draft),
        fc.array(data, { minLength: 12, maxLength: 12 }),
        (schema, values) => {
          const root = resolve(schema)
          taken += values.filter((value) => isTaken(root, value)).length
        },
      )
      fc.assert(agrees, { seed: 21, numRuns: runs(200) })
      expect(taken).toBeGreaterThan(runs(200))
    },
  )

  test('and where the errors have a context', () => {
    const settings = [
      (schema) => schema,
      (schema) => ({ ...schema, errorMessage: 'No.' }),
      (schema) => ({ ...schema, writeOnly: true }),
      (schema) => ({
        allOf: [schema, { properties: { nubmer: true, method: { enum: ['card', 'cheque'] } } }],
      }),
      (schema) => ({ if: { required: ['method'] }, then: schema }),
      (schema) => ({ ...schema, properties: { numbers: true }, additionalProperties: { type: 'string' } }),
      (schema) => ({ oneOf: [schema, cash] }),
      (schema) => ({
        oneOf: [schema, cash].map((branch) => ({
          ...branch,
          errorMessage: { properties: { method: 'Pick one.' } },
        })),
      }),
      (schema) => ({
        anyOf: [schema, cash, { properties: { method: { pattern: '^x' } }, required: ['id'] }],
      }),
    ]
    const objects = fc.dictionary(
      fc.constantFrom('method', 'number', 'nubmer', 'mehtod'),
      fc.constantFrom('card', 'card', 'cash', 'crad', 'x', 0, 1, undefined),
    )
    const agrees = fc.property(
      fc.shuffledSubarray(settings, { maxLength: 3 }),
      fc.array(objects, { minLength: 20, maxLength: 20 }),
      fc.boolean(),
      (around, values, redact) => {
        const root = resolve(around.reduce((schema, setting) => setting(schema), card))
        for (const value of values) isTaken(root, value, redact)
      },
    )
    fc.assert(agrees, { seed: 21, numRuns: runs(300) })
  })
})
