import { expect, test } from 'vitest'
import { resolve, valid, validate } from '../src/index.js'
import { loadSets } from './bench/sets.js'
import { faultKinds, seedFaults } from './seeded-faults.js'
import { scoreOf } from './seeded-faults-score.js'

/** `npm run bench -- accuracy` takes every document. An even sample keeps this quick. */
const DOCUMENTS_PER_SET = 200

const outcomes = loadSets().flatMap(({ schema, documents }) => {
  const root = resolve(schema, { formats: false })
  const step = Math.ceil(documents.length / DOCUMENTS_PER_SET)
  const sample = documents.filter((_, index) => index % step === 0)
  return seedFaults(schema, sample, (document) => valid(root, document)).map((fault) => ({
    fault,
    places: validate(root, fault.document).errors.map(({ path }) => path.slice(1)),
  }))
})

test.each(faultKinds)(
  'the first error is at a seeded fault in 95%% of cases, and mostly alone: %s',
  (kind) => {
    const ofKind = outcomes.filter(({ fault }) => fault.kind === kind)
    expect(ofKind.length).toBeGreaterThan(500)
    const { placed, medianErrors } = scoreOf(ofKind)
    expect(placed).toBeGreaterThanOrEqual(95)
    expect(medianErrors).toBe(1)
  },
)
