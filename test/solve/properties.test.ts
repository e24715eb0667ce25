import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { valueAt } from '../../src/core/json/pointer.js'
import { resolve, valid } from '../../src/entries/index.js'
import { compare, sample } from '../../src/entries/solve.js'
import { SMALLEST } from '../../src/tools/solve/search/preferences.js'
import { Search } from '../../src/tools/solve/setup.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const documents = fc.array(data, { minLength: 40, maxLength: 40 })
const settings = (full) => ({ seed: Number(process.env.SEED ?? 25), numRuns: runs(full) })

/** Every object in a schema, so that one can be changed. */
function objectsIn(value) {
  if (typeof value !== 'object' || value === null) return []
  return [...(Array.isArray(value) ? [] : [value]), ...Object.values(value).flatMap(objectsIn)]
}

/** A schema, and a copy of it that lacks one keyword or one property. Unrelated schemas are seldom compatible. */
const nearlyEqual = (draft) =>
  fc.tuple(schemas(draft), fc.nat(), fc.boolean()).map(([schema, choice, isSwapped]) => {
    const copy = JSON.parse(JSON.stringify(schema))
    const isNeeded = (key) => /^(\$schema|\$defs|definitions|first|second|minimum|maximum)$/.test(key)
    const keys = objectsIn(copy).flatMap((object) =>
      Object.keys(object).flatMap((key) => (isNeeded(key) ? [] : [[object, key]])),
    )
    const [object = {}, key] = keys[choice % keys.length] ?? []
    delete object[key]
    return isSwapped ? [copy, schema] : [schema, copy]
  })

/** Generated documents, and samples, which pass far more often. */
function witnesses(root, generated) {
  const samples = [1, 2, 3, 4].map((seed) => sample(root, { seed, full: seed > 2 }))
  return [...generated, ...samples.flatMap(({ verdict, value }) => (verdict === 'found' ? [value] : []))]
}

function tryToResolve(schema) {
  try {
    return resolve(schema)
  } catch {
    // Taking a key out of an `enum` can make two of its values equal, which old drafts refuse.
    fc.pre(false)
  }
}

describe.for(Object.keys(DRAFT_URIS))('draft %s', (draft) => {
  test('the formula of a schema holds of just the values that pass it', () => {
    const property = fc.property(schemas(draft), documents, (schema, values) => {
      const root = resolve(schema)
      const { reader, solver } = new Search(SMALLEST, {})
      const formula = reader.of(root.node)
      expect(values.map((value) => solver.holds(formula, value))).toEqual(
        values.map((value) => valid(root, value)),
      )
    })
    fc.assert(property, settings(200))
  })

  test('no value refutes "impossible", and every sample passes', () => {
    const property = fc.property(schemas(draft), documents, fc.boolean(), (schema, values, full) => {
      const root = resolve(schema)
      const { verdict, value, reason } = sample(root, { full })
      expect(reason).toBeUndefined()
      if (verdict === 'found') expect(valid(root, value)).toBe(true)
      else expect(values.filter((each) => valid(root, each))).toEqual([])
    })
    fc.assert(property, settings(200))
  })

  test.for([
    ['unrelated', fc.tuple(schemas(draft), schemas(draft))],
    ['nearly equal', nearlyEqual(draft)],
  ])('no value refutes "compatible" for %s schemas, and every example shows a change', ([, pairs]) => {
    const property = fc.property(pairs, documents, (pair, values) => {
      const [before, after] = pair.map(tryToResolve)
      const breaks = (value) => valid(before, value) && !valid(after, value)
      const { verdict, changes, reason } = compare(before, after)
      expect(reason).toBeUndefined()
      expect(verdict).toBe(changes.length > 0 ? 'breaking' : 'compatible')
      if (verdict === 'compatible') expect(witnesses(before, values).filter(breaks)).toEqual([])
      for (const { example, path } of changes) {
        expect(breaks(example)).toBe(true)
        expect(valueAt(example, path.slice(1))).toBeDefined()
      }
      const declared = compare(before, after, { declaredOnly: true })
      expect(declared.changes.every(({ example }) => breaks(example))).toBe(true)
      expect([verdict, 'compatible']).toContain(declared.verdict)
    })
    fc.assert(property, settings(200))
  })
})
