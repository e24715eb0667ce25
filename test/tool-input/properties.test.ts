import fc from 'fast-check'
import { toStrictJsonSchema } from 'openai/lib/transform'
import { describe, expect, test } from 'vitest'
import { defineModel, resolve, toolInput, valid } from '../../src/entries/index.js'
import { data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'
import { read, shown, TOOLS } from './tools.js'

const values = fc.array(data, { minLength: 12, maxLength: 12 })
const holding = (x) => resolve({ type: 'object', properties: { x: defineModel(x) } })

describe.for(['4', '7', '2020-12'])('for any schema of draft %s', (draft) => {
  test('the flat form has no allOf, and takes all that the schema does', () => {
    const target = fc.constantFrom('draft-07', 'draft-2020-12')
    const property = fc.property(schemas(draft), values, target, (schema, values, target) => {
      const root = holding(schema)
      const flat = toolInput(root)['~standard'].jsonSchema.input({ target })
      const text = JSON.stringify(flat)
      expect(text).not.toContain('"allOf":')
      const isExact = !/"description"|"patternProperties"/.test(text)
      const copy = resolve(text)
      for (const x of values)
        if (isExact || valid(root, { x })) expect(valid(copy, { x }), text).toBe(valid(root, { x }))
    })
    fc.assert(property, { seed: 1, numRuns: runs(100) })
  })

  test("the strict form is refused by name, or OpenAI's package finds nothing to change", () => {
    const property = fc.property(schemas(draft), (schema) => {
      try {
        const strict = shown(schema, { strict: true })
        expect(toStrictJsonSchema(strict)).toEqual(strict)
      } catch (error) {
        if (!error.reason?.startsWith('There is no strict form of #')) throw error
      }
    })
    fc.assert(property, { seed: 2, numRuns: runs(200) })
  })

  test('a reply that is read passes the schema, and one that passes is read', () => {
    const property = fc.property(schemas(draft), values, (schema, values) => {
      const root = holding(schema)
      const { validate } = toolInput(root)['~standard']
      for (const x of values) {
        const { value, issues } = validate({ x })
        expect(issues ? !valid(root, { x }) : valid(root, value)).toBe(true)
      }
    })
    fc.assert(property, { seed: 3, numRuns: runs(100) })
  })
})

/** A call as a model gives it under a strict schema: with null for each key that it leaves out. */
function withNulls(value, schema, top = schema) {
  const branches = (schema.anyOf ?? [schema]).map((branch) => (branch.$ref === '#' ? top : branch))
  const having = (keyword) => branches.find((branch) => branch[keyword])[keyword]
  if (Array.isArray(value)) return value.map((item) => withNulls(item, having('items'), top))
  if (typeof value !== 'object') return value
  const entries = Object.entries(having('properties'))
  return Object.fromEntries(
    entries.map(([key, inner]) => [key, key in value ? withNulls(value[key], inner, top) : null]),
  )
}

test.for(Object.entries(TOOLS))(
  'a call of a tool with %s comes back from its strict form',
  ([, [schema, call]]) => {
    const strict = shown(schema, { strict: true })
    expect(toStrictJsonSchema(strict)).toEqual(strict)
    const reply = withNulls(call, strict)
    expect(valid(strict, reply)).toBe(true)
    expect(read(schema, reply, { strict: true })).toEqual({ value: call })
  },
)
