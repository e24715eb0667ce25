import { expect, test } from 'vitest'
import { resolve, valid } from '../src/entries/index.js'
import { compare, sample } from '../src/entries/solve.js'
import { readJson } from './data.js'
import { readStoreFile, storeSchemas } from './schemastore.js'
import { containmentPairs, igluPairs, storePairs } from './versions.js'

/** Its `before` allows one value, and that passes its `after`. So the label "not compatible" is wrong. */
const MISLABELLED = 'draft2020-12/nonvalid/dynamicRef.json#1'

test.for([
  ['the containment questions', containmentPairs],
  ["Iglu's pairs", igluPairs],
  ["SchemaStore's versions", storePairs],
])('decides all of %s, and none wrongly', ([, pairs]) => {
  for (const { id, options, compatible, ...pair } of pairs()) {
    const [before, after] = [resolve(pair.before, options), resolve(pair.after, options)]
    const { verdict, changes, reason } = compare(before, after)
    expect(reason, id).toBeUndefined()
    // An example that the validator confirms overrides a label.
    for (const { example } of changes)
      expect([valid(before, example), valid(after, example)], id).toEqual([true, false])
    if (id === MISLABELLED) expect(valid(after, pair.before.const)).toBe(true)
    else if (compatible === false) expect(verdict, id).toBe('breaking')
  }
})

test("no file of SchemaStore's refutes that one version is compatible with the next", () => {
  const files = new Map(storeSchemas().map(({ name, files }) => [name, files]))
  const compatible = storePairs().filter(
    ({ before, after }) => compare(before, after).verdict === 'compatible',
  )
  expect(compatible.length).toBeGreaterThan(0)
  for (const { id, before, after } of compatible) {
    const [old, current] = [resolve(before), resolve(after)]
    const documents = id.split(' to ').flatMap((name) => files.get(name).map(readStoreFile))
    expect(
      documents.filter((document) => valid(old, document) && !valid(current, document)),
      id,
    ).toEqual([])
  }
})

test.for([false, true])("each of SchemaStore's schemas has a sample, with full: %s", (full) => {
  for (const { name, path } of storeSchemas()) {
    const root = resolve(readJson(path))
    const { verdict, value } = sample(root, { full })
    expect([verdict, valid(root, value)], name).toEqual(['found', true])
  }
})
