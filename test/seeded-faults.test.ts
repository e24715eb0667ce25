import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { valueAt } from '../src/core/json/pointer.js'
import { faultKinds, seedFaults } from '../suite/seeded-faults.js'

const schema = { properties: { 'a/b': { items: { properties: { colour: { enum: ['red'] } } } } } }
const original = () => ({ 'a/b': [{ colour: 'red', size: 1 }] })
const unchanged = (document) => isDeepStrictEqual(document, original())

test('seeds each kind of fault at the place that it names, in a copy', () => {
  const documents = Array.from({ length: 20 }, original)
  const faults = seedFaults(schema, documents, unchanged)
  expect(faults.map(({ kind }) => kind)).toEqual(documents.flatMap(() => faultKinds))
  for (const { kind, document, place } of faults) {
    expect(valueAt(document, place)).not.toEqual(valueAt(original(), place))
    if (kind === 'outside-enum') expect(place).toBe('/a~1b/0/colour')
  }
  expect(documents.every(unchanged)).toBe(true)
})

test('keeps only the copies that became invalid', () => {
  expect(seedFaults(schema, [original()], () => true)).toEqual([])
})

test('gives the same faults for the same seed', () => {
  const run = (seed) => seedFaults(schema, [original(), original()], unchanged, seed)
  expect(run(5)).toEqual(run(5))
  expect(run(5)).not.toEqual(run(6))
})
