import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { annotate, resolve, resolveFragment } from '../src/entries/index.js'
import { dataPath, readJson } from './data.js'

const folder = dataPath('json-schema-test-suite', 'annotations', 'tests')
const cases = readdirSync(folder).flatMap((file) => readJson(`${folder}/${file}`).suite)

/** Reads a list of constraints such as `6,<=2019`. A bare release is the earliest. */
function isCompatible(release: number, constraints = '0') {
  return constraints.split(',').every((constraint) => {
    const [, operator, bound] = /^(<=|=|)(\d+)$/.exec(constraint)
    if (operator === '=') return release === Number(bound)
    return operator === '<=' ? release <= Number(bound) : release >= Number(bound)
  })
}

describe.each([
  ['4', 17],
  ['6', 23],
  ['7', 31],
  ['2019-09', 62],
  ['2020-12', 84],
])('the official annotation tests, draft %s', (defaultDraft, total) => {
  const compatible = cases.filter((each) =>
    isCompatible(Number.parseInt(defaultDraft, 10), each.compatibility),
  )

  test(`make ${total} assertions`, () => {
    expect(compatible.flatMap(({ tests }) => tests.flatMap(({ assertions }) => assertions)).length).toBe(
      total,
    )
  })

  test.for(compatible)('$description', ({ schema, externalSchemas, tests }) => {
    const root = resolve(schema, { defaultDraft, schemas: externalSchemas })
    // The tests name a subschema by its place in the document, and an annotation by its canonical URI.
    const canonical = (place) => resolveFragment(root, place).node.site.uri
    for (const { instance, assertions } of tests) {
      const { valid, annotations } = annotate(root, instance)
      expect(valid).toBe(true)
      for (const { location, keyword, expected } of assertions) {
        const found = annotations
          .filter((each) => each.instanceLocation === location && each.keyword === keyword)
          .map((each) => [each.absoluteKeywordLocation, each.value])
        const wanted = Object.entries(expected).map(([place, value]) => [
          `${canonical(place)}/${keyword}`,
          value,
        ])
        expect(found.sort(), `${keyword} at "${location}"`).toEqual(wanted.sort())
      }
    }
  })
})
