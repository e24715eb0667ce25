import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { resolve } from '../../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../../arbitraries.js'
import { runs } from '../../runs.js'
import { compile, expectAgreement, filesFor, typeErrors } from './compile.js'

const seed = 20_261_221
const numRuns = runs(80)

/** The same document in forms that JSON cannot tell apart, or with members that it cannot see. */
const DISGUISES = [
  (value) => (Number.isInteger(value) ? BigInt(value) : value),
  (value) => (isRecord(value) ? { a: undefined, kind: undefined, ...value } : value),
  (value) => (isRecord(value) ? Object.setPrototypeOf(value, { a: 1, b: [], kind: 'a' }) : value),
  (value) =>
    isRecord(value) && 'a' in value ? Object.defineProperty(value, 'a', { enumerable: false }) : value,
  (value) =>
    isRecord(value) && 'kind' in value ? Object.defineProperty(value, 'kind', { enumerable: false }) : value,
  (value) => (value === 1.5 ? Number.NaN : value === 10 ? Number.POSITIVE_INFINITY : value),
]

function isRecord(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

describe.each(Object.keys(DRAFT_URIS))('generated schemas of draft %s', (draft) => {
  const sampled = fc.sample(schemas(draft), { seed, numRuns })
  const roots = sampled.map((schema) => resolve(schema))

  test("have the interpreter's verdicts and first errors", () => {
    const verdicts = { true: 0, false: 0 }
    compile(roots).forEach((model, index) => {
      fc.sample(data, { seed: seed + index, numRuns: 30 }).forEach((value, number) => {
        const text = JSON.stringify(value)
        const label = `${JSON.stringify(sampled[index])} on ${text}`
        const disguise = DISGUISES[number % DISGUISES.length]
        verdicts[expectAgreement(model, roots[index], value, label)]++
        const disguised = JSON.parse(text, (_key, member) => disguise(member))
        expectAgreement(model, roots[index], disguised, `${label} under ${disguise}`)
      })
    })
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(5 * numRuns)
  })

  test('pass tsc', () => expect(typeErrors(filesFor(roots))).toEqual([]))
})
