import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { jsonEqual } from '../../src/core/json/equal.js'
import { isObject, typeOf } from '../../src/core/json/types.js'
import { whyEmpty } from '../../src/core/shape/emptiness.js'
import { listedValues, requiredNames, tagValues } from '../../src/core/shape/every-branch.js'
import { shapeOf } from '../../src/core/shape/shape.js'
import { resolve, valid } from '../../src/entries/index.js'
import { data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'
import { judge } from './admits.js'

const shape = (schema) => shapeOf(resolve(schema).node)
const samples = fc.array(data, { minLength: 20, maxLength: 20 })

describe.for(['4', '7', '2019-09', '2020-12'])('on generated schemas of draft %s', (draft) => {
  test('whatever valid accepts, the shape admits, and the converse where the shape is exact', () => {
    const counts = { accepted: 0, refused: 0 }
    const agrees = (schema, values) => {
      const root = resolve(schema)
      for (const value of values) {
        const { isAdmitted, isExact } = judge(shapeOf(root.node), value)
        const isValid = valid(root, value)
        if (!isValid && !isExact) continue
        expect(isAdmitted).toBe(isValid)
        counts[isValid ? 'accepted' : 'refused']++
      }
    }
    fc.assert(fc.property(schemas(draft), samples, agrees), { seed: 19, numRuns: runs(750) })
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(runs(750))
  })

  test('what is said to hold in every branch holds of every valid value', () => {
    const holds = (schema, values) => {
      const root = resolve(schema)
      const whole = shapeOf(root.node)
      for (const value of values) {
        if (whole.certainTypes & typeOf(value)) expect(valid(root, value)).toBe(true)
        if (!valid(root, value)) continue
        expect(listedValues(whole)?.some((listed) => jsonEqual(listed, value))).not.toBe(false)
        if (!isObject(value)) continue
        for (const name of requiredNames(whole)) expect(value).toHaveProperty(name)
        for (const [name, tags] of tagValues(whole)) if (name in value) expect(tags).toContain(value[name])
      }
    }
    fc.assert(fc.property(schemas(draft), samples, holds), { seed: 19, numRuns: runs(750) })
  })

  test('no valid value has a shape that is called empty', () => {
    let proofs = 0
    const isRight = (schema, values) => {
      const root = resolve(schema)
      for (const value of values) {
        if (!whyEmpty(shapeOf(root.node), typeOf(value))) continue
        proofs++
        expect(valid(root, value)).toBe(false)
      }
    }
    fc.assert(fc.property(schemas(draft), samples, isRight), { seed: 19, numRuns: runs(750) })
    expect(proofs).toBeGreaterThan(0)
  })
})

test.for([
  [[{ minimum: 0 }, { minimum: 1024 }], 'minimum', 1024],
  [[{ minimum: 5 }, { exclusiveMinimum: 5 }], 'exclusiveMinimum', 5],
  [[{ minimum: 6 }, { exclusiveMinimum: 5 }], 'minimum', 6],
])('the tightest bound of %j counts, in either order', ([parts, keyword, limit]) => {
  for (const allOf of [parts, parts.toReversed()])
    expect(shape({ allOf }).number.lower).toMatchObject({ keyword, limit })
})

test.for([
  [{ allOf: [{ enum: ['a', 'b'] }, { enum: ['b', 'c'] }] }, ['b']],
  [{ type: 'string', enum: ['a', 1, 'long'], maxLength: 2 }, ['a']],
  [{ enum: [1, 2, 4, [1]], minimum: 2, multipleOf: 4 }, [4, [1]]],
  [{ enum: ['a', 'b', 'c'], anyOf: [{ const: 'a' }, { const: 'c' }, false] }, ['a', 'c']],
  [{ anyOf: [{ const: 'a' }, { type: 'string' }] }, undefined],
])('the values left by %j are %j', ([schema, values]) => {
  expect(listedValues(shape(schema))).toEqual(values)
})

test('a condition that must be met tags its schema', () => {
  const condition = { properties: { kind: { const: 'menu' } } }
  expect(tagValues(shape({ if: condition, else: false })).get('kind')).toEqual(['menu'])
  expect(tagValues(shape({ if: condition, then: { required: ['icons'] } })).size).toBe(0)
})

test('the same subschemas give the same shape, also where a schema recurs', () => {
  const tree = shape({ properties: { child: { $ref: '#' } } })
  expect(tree.property('child').property('child')).toBe(tree.property('child'))
})
