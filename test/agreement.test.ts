import { validate as compile, registerSchema, unregisterSchema } from '@hyperjump/json-schema/draft-2020-12'
import '@hyperjump/json-schema/draft-2019-09'
import '@hyperjump/json-schema/draft-07'
import '@hyperjump/json-schema/draft-06'
import '@hyperjump/json-schema/draft-04'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { LimitError, resolve, SchemaError, valid, validate } from '../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from './arbitraries.js'
import { runs } from './runs.js'

const seed = 20_261_221
const documents = fc.array(data, { minLength: 20, maxLength: 20 })

describe.each(Object.keys(DRAFT_URIS))('generated schemas of draft %s', (draft) => {
  test('valid, validate and Hyperjump give one verdict', async () => {
    const verdicts = { true: 0, false: 0 }
    const agree = fc.asyncProperty(schemas(draft), documents, async (schema, values) => {
      const root = resolve(schema)
      registerSchema(forHyperjump(schema, draft), 'urn:example:generated')
      const peer = await compile('urn:example:generated').finally(() =>
        unregisterSchema('urn:example:generated'),
      )
      for (const value of values) {
        const verdict = peer(value).valid
        const result = validate(root, value)
        expect([valid(root, value), result.valid, !result.errors?.length], JSON.stringify(value)).toEqual([
          verdict,
          verdict,
          verdict,
        ])
        verdicts[verdict]++
      }
    })
    await fc.assert(agree, { seed, numRuns: runs(150) })
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(runs(600))
  })

  test('damage to a schema, and data outside JSON, throw only our own errors', () => {
    const odd = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      maxDepth: 2,
    })
    const damage = fc.tuple(
      fc.nat(),
      fc.oneof(odd, fc.constantFrom('#', '#/nowhere', '%', '(', 'a:b#c')),
      fc.option(
        fc.constantFrom(
          '$ref',
          '$id',
          'id',
          '$schema',
          '$anchor',
          '$dynamicRef',
          '$recursiveRef',
          'format',
          'discriminator',
        ),
      ),
    )
    const outcomes = { refused: 0, resolved: 0 }
    const survives = fc.property(
      schemas(draft),
      damage,
      fc.array(fc.oneof(data, odd)),
      (sound, [at, junk, keyword], values) => {
        const schema = structuredClone(sound)
        const slots = slotsOf(schema)
        const [container, key] = slots[at % slots.length]
        container[keyword ?? key] = junk
        try {
          const root = resolve(schema)
          for (const value of values) expect(validate(root, value).valid).toBe(valid(root, value))
          outcomes.resolved++
        } catch (error) {
          if (!(error instanceof SchemaError || error instanceof LimitError)) throw error
          outcomes.refused++
        }
      },
    )
    fc.assert(survives, { seed, numRuns: runs(200) })
    expect(Math.min(outcomes.refused, outcomes.resolved)).toBeGreaterThan(runs(30))
  })
})

/**
 * The same schema, reworded around the two places where Hyperjump departs from the specifications: beside
 * `additionalProperties` it loses the empty pattern, and in 2019-09 it counts what `contains` matches as evaluated.
 */
function forHyperjump(schema, draft) {
  return JSON.parse(JSON.stringify(schema).replaceAll('"":', '"(?:)":'), (_key, value) => {
    if (draft !== '2019-09' || value?.contains === undefined) return value
    const { contains, minContains = 1, maxContains = 1000, allOf = [], ...others } = value
    return { ...others, allOf: [...allOf, { not: { not: { contains, minContains, maxContains } } }] }
  })
}

function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return []
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
}
