import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PresenceCheck } from '../../src/core/readers/presence-check.js'
import { LimitError, resolve, valid } from '../../src/entries/index.js'
import { runs } from '../runs.js'
import { ODDITIES } from './bodies.js'

const name = fc.constantFrom('a', 'b', 'c', '', '__proto__', 'toString')
const names = fc.uniqueArray(name, { maxLength: 2 })
const byName = (value) => fc.array(fc.tuple(name, value), { maxLength: 3 }).map(Object.fromEntries)

const { schema: schemas } = fc.letrec((tie) => {
  const inner = tie('schema')
  const branches = fc.array(inner, { minLength: 2, maxLength: 3 })
  const properties = byName(fc.constantFrom(true, false, { const: 1 }, { type: 'integer' }))
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.record({ properties, required: names }, { requiredKeys: [] }),
      fc.record({ properties, required: names, additionalProperties: fc.constant({ const: 1 }) }),
      fc.record({ dependentRequired: byName(names) }),
      fc.record({ dependentSchemas: byName(inner) }),
      fc.record({ allOf: branches }),
      fc.record({ anyOf: branches }),
      fc.record({ oneOf: branches }),
      fc.record({ not: inner }),
      fc.record({ if: inner, then: inner, else: inner }),
    ),
  }
})

const objects = fc
  .tuple(byName(fc.constantFrom(1, 2, 'x')), name, fc.constantFrom(...ODDITIES))
  .map(([object, key, oddity]) => oddity({ ...object }, key))

function planned(schema, options) {
  const root = resolve(schema, options)
  // Spares the hundreds of objects that it takes to be in use.
  root.node.countdown = 1
  valid(root, {})
  return root
}

test('planning by the properties that are there changes no verdict', () => {
  const seen = { true: 0, false: 0, planned: 0 }
  const agree = fc.property(schemas, fc.array(objects, { minLength: 20 }), (schema, values) => {
    const [root, plain] = [planned(schema), resolve(schema)]
    if (root.node.objectCheck instanceof PresenceCheck) seen.planned++
    for (const value of values) {
      const verdict = plain.explain(value).errors.length === 0
      expect(valid(root, value)).toBe(verdict)
      seen[verdict]++
    }
  })
  fc.assert(agree, { seed: 8, numRuns: runs(400) })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(runs(100))
})

test('a schema is planned that way once it is in use', () => {
  const root = resolve({ dependentRequired: { a: ['b'] } })
  valid(root, {})
  expect(root.node.objectCheck).toBeUndefined()
  for (let turn = 0; turn < 1000; turn++) valid(root, {})
  expect(root.node.objectCheck).toBeInstanceOf(PresenceCheck)
})

test('data cannot make it keep a plan for every set of names', () => {
  const keys = [...'abcdefghij']
  const root = planned({ dependentRequired: Object.fromEntries(keys.map((key) => [key, ['a']])) })
  for (let set = 1; set < 1024; set++) {
    const object = Object.fromEntries(keys.filter((_, index) => (set >> index) & 1).map((key) => [key, 1]))
    expect(valid(root, object)).toBe('a' in object)
  }
  expect(root.node.objectCheck.plans.size).toBeLessThan(100)
})

test('a schema with exponentially many parts is left as it is', () => {
  const $defs = { d0: { required: ['a'] } }
  for (let level = 1; level <= 40; level++) {
    const $ref = `#/$defs/d${level - 1}`
    $defs[`d${level}`] = { anyOf: [{ $ref }, { not: { $ref } }] }
  }
  expect(planned({ $defs, $ref: '#/$defs/d40' }).node.objectCheck).toBeUndefined()
})

test('the depth limit holds', () => {
  const schema = { properties: { a: { $ref: '#' } }, not: { required: ['b'] } }
  const root = planned(schema, { limits: { maxDepth: 3 } })
  expect(valid(root, { a: { a: {} } })).toBe(true)
  expect(() => valid(root, { a: { a: { a: {} } } })).toThrow(LimitError)
  expect(() => valid(root, { a: { a: { a: {} } }, b: 1 })).toThrow(LimitError)
})
