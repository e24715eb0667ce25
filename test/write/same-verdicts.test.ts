import { registerSchema, unregisterSchema, validate } from '@hyperjump/json-schema/draft-2020-12'
import '@hyperjump/json-schema/draft-2019-09'
import '@hyperjump/json-schema/draft-07'
import '@hyperjump/json-schema/draft-06'
import '@hyperjump/json-schema/draft-04'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bundle, resolve, SchemaError, valid } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const exported = (target) => (root) => root['~standard'].jsonSchema.input({ target })

/** Each way to write a schema, with the draft that it asks for. */
const WAYS = [
  [undefined, (root) => bundle(root)],
  [undefined, (root) => bundle(root, { inline: true })],
  [undefined, (root) => root.toJSON()],
  ...['2020-12', '2019-09', '7'].flatMap((draft) => [
    [draft, (root) => bundle(root, { draft })],
    [draft, (root) => bundle(root, { draft, inline: true })],
    [draft, exported(draft === '7' ? 'draft-07' : `draft-${draft}`)],
  ]),
]

const values = fc.array(data, { minLength: 12, maxLength: 12 })

/** What a way writes, after a trip through JSON text. Only an earlier draft than the source's may refuse. */
function written(root, source, [draft, write]) {
  try {
    const schema = JSON.parse(JSON.stringify(write(root)))
    expect(schema.$schema).toBe(DRAFT_URIS[draft ?? source])
    return schema
  } catch (error) {
    const isEarlier = Number.parseInt(draft, 10) < Number.parseInt(source, 10)
    if (isEarlier && error instanceof SchemaError && /^"\w+".* cannot be said/.test(error.reason))
      return undefined
    throw error
  }
}

describe.for(Object.keys(DRAFT_URIS))('whatever is written from a schema of draft %s', (source) => {
  test('has its verdicts, names its draft and is plain JSON', () => {
    const agree = fc.property(schemas(source), values, (schema, values) => {
      const root = resolve(schema)
      const verdictsOf = (each) => values.map((value) => valid(each, value))
      for (const way of WAYS) {
        const copy = written(root, source, way)
        if (copy) expect(verdictsOf(resolve(copy)), JSON.stringify(copy)).toEqual(verdictsOf(root))
      }
    })
    fc.assert(agree, { seed: 24, numRuns: runs(60) })
  })

  test('has those verdicts in Hyperjump too', async () => {
    const uri = 'urn:example:written'
    const agree = fc.asyncProperty(
      schemas(source),
      values,
      fc.constantFrom(...WAYS),
      async (schema, values, way) => {
        const root = resolve(schema)
        const copy = written(root, source, way)
        fc.pre(copy !== undefined)
        registerSchema(copy, uri)
        try {
          const check = await validate(uri)
          expect(
            values.map((value) => check(value).valid),
            JSON.stringify(copy),
          ).toEqual(values.map((value) => valid(root, value)))
        } finally {
          unregisterSchema(uri)
        }
      },
    )
    await fc.assert(agree, { seed: 25, numRuns: runs(40) })
  })
})
