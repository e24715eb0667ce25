import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LimitError, resolve, valid } from '../../src/entries/index.js'
import { runs } from '../runs.js'

const passOf = (root) => root.node.objectCheck.holds.name

/** A root that has been shown a document so often that it has made up its mind about such objects. */
function accustomed(schema, document, options) {
  const root = resolve(schema, options)
  for (let turn = 0; turn < 20; turn++) valid(root, document)
  return root
}

const keyed = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]))
const numbered = (length) => Array.from({ length }, (_, index) => `k${index}`)

test('the pass for records agrees with the plain rules, whatever the keys and their order', () => {
  const names = ['a', 'b', '', '0', '__proto__', 'toString', 'a name of some length']
  const leaf = fc.constantFrom(
    {},
    { type: 'integer' },
    { maximum: 1 },
    { enum: [1, 'x'] },
    { required: ['a'] },
  )
  const schemas = fc.record({
    declared: fc.uniqueArray(fc.tuple(fc.constantFrom(...names), leaf), {
      minLength: 2,
      selector: ([name]) => name,
    }),
    required: fc.subarray(names, { maxLength: 2 }),
    additionalProperties: fc.oneof(fc.boolean(), leaf),
  })
  const entries = fc.array(
    fc.tuple(fc.constantFrom(...names, 'z'), fc.constantFrom(1, 1, 1, 2, 'x', {}, undefined)),
  )
  const objects = fc
    .tuple(entries, fc.oneof(entries.map(Object.fromEntries), fc.constantFrom(null, Object.prototype)))
    .map(([own, prototype]) => Object.setPrototypeOf(Object.fromEntries(own), prototype))
  const verdicts = new Set()
  const agree = fc.property(
    schemas,
    fc.array(objects, { minLength: 20, maxLength: 20 }),
    ({ declared, ...rest }, values) => {
      const usual = keyed(
        [...declared.map(([name]) => name), ...(rest.additionalProperties ? rest.required : [])],
        1,
      )
      const root = accustomed({ properties: Object.fromEntries(declared), ...rest }, usual)
      expect(passOf(root)).toBe('holdsForRecord')
      for (const value of values) {
        const verdict = valid(root, value)
        expect(verdict).toBe(root.explain(value).errors.length === 0)
        verdicts.add(verdict)
      }
    },
  )
  fc.assert(agree, { seed: 5, numRuns: runs(500) })
  expect(verdicts.size).toBe(2)
})

test.for([
  ['a sparse object', { properties: keyed(numbered(9), {}) }, { k1: 1 }],
  ['a map', { additionalProperties: { type: 'integer' } }, keyed(numbered(9), 1)],
  ['an empty object', { additionalProperties: false }, {}],
  ['an object under patterns', { properties: { a: {} }, patternProperties: { b: false } }, { a: 1 }],
  ['a very wide object', { required: numbered(200) }, keyed(numbered(200), 1)],
  ['an object with no prototype', { required: ['a', 'b'] }, { __proto__: null, a: 1, b: 1 }],
])('%s is not taken for a record', ([, schema, document]) => {
  expect(passOf(accustomed(schema, document))).toBe('holdsForAny')
})

const linked = { properties: { a: { $ref: '#' }, b: { $ref: '#' } } }

test('records keep to the depth limit, and an inherited cycle is not entered', () => {
  const root = accustomed(linked, { a: 1, b: 1 }, { limits: { maxDepth: 3 } })
  const prototype = {}
  prototype.a = Object.create(prototype)
  expect([valid(root, { a: { b: {} } }), valid(root, prototype.a)]).toEqual([true, true])
  expect(() => valid(root, { a: { b: { a: {} } } })).toThrow(LimitError)
})

test('records that are reached by exponentially many routes get their verdict', () => {
  let shared = 1
  for (let level = 0; level < 60; level++) shared = { a: shared, b: shared }
  expect(valid(accustomed(linked, { a: 1, b: 1 }), shared)).toBe(true)
})

test('a record that changes between calls gets a new verdict', () => {
  const record = { a: 1, b: 1 }
  const root = accustomed({ properties: { a: { maximum: 1 }, b: {} } }, record)
  record.a = 2
  expect(valid(root, record)).toBe(false)
})
