import fc from 'fast-check'
import { expect, test } from 'vitest'
import { valueAt } from '../../src/core/json/pointer.js'
import { resolve, validate } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'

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
