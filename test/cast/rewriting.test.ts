import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cast, resolve } from '../../src/entries/index.js'
import { runs } from '../runs.js'
import { boolean, integer, list, object, string } from './schemas.js'

const key = fc.constantFrom('a', 'b')
const leaf = fc.constantFrom(
  ...[integer, string, boolean, list(integer), { const: 1 }, { minimum: 2 }],
  ...[{ default: 1 }, { default: 2 }, { ...boolean, default: true }, { default: {} }],
)
const { part, data } = fc.letrec((tie) => {
  const parts = fc.array(tie('part'), { minLength: 2, maxLength: 3 })
  return {
    part: fc.oneof(
      { maxDepth: 2 },
      fc.record(
        {
          properties: fc.dictionary(key, fc.oneof({ arbitrary: leaf, weight: 5 }, tie('part'))),
          required: fc.uniqueArray(key, { maxLength: 1 }),
          additionalProperties: fc.boolean(),
        },
        { requiredKeys: ['properties'] },
      ),
      fc.record({ allOf: parts }),
      fc.record({ anyOf: parts }),
      fc.record({ oneOf: parts }),
      fc.record({ if: tie('part'), then: tie('part'), else: tie('part') }, { requiredKeys: ['if', 'then'] }),
    ),
    data: fc.dictionary(
      key,
      fc.oneof({ maxDepth: 2 }, fc.constantFrom('1', '2', 'true', 'on', '', 1), tie('data')),
      { noNullPrototype: true },
    ),
  }
})

/** A schema with each subschema changed, innermost first. */
function rewritten(schema, change) {
  const inner = (each) => rewritten(each, change)
  const copy = { ...schema }
  for (const name of ['allOf', 'anyOf', 'oneOf']) if (name in copy) copy[name] = copy[name].map(inner)
  for (const name of ['if', 'then', 'else']) if (name in copy) copy[name] = inner(copy[name])
  if (copy.properties)
    copy.properties = Object.fromEntries(
      Object.entries(copy.properties).map(([name, each]) => [name, inner(each)]),
    )
  return change(copy)
}

const reversed = (schema) =>
  rewritten(schema, (each) => (each.allOf ? { ...each, allOf: each.allOf.toReversed() } : each))

function behindReferences(schema, moves) {
  const $defs = []
  let count = 0
  const move = (each) => (moves[count++ % moves.length] ? { $ref: `#/$defs/${$defs.push(each) - 1}` } : each)
  return { ...rewritten(schema, move), $defs: { ...$defs } }
}

test("the order of allOf's entries, and moving a part behind a reference, change no result", () => {
  let passed = 0
  const property = fc.property(
    fc.array(part, { minLength: 2, maxLength: 3 }),
    fc.array(fc.boolean(), { minLength: 1 }),
    fc.array(data, { minLength: 4, maxLength: 4 }),
    (allOf, moves, inputs) => {
      const roots = [{ allOf }, reversed({ allOf }), behindReferences({ allOf }, moves)].map((each) =>
        resolve(each),
      )
      for (const input of inputs) {
        const [first, ...others] = roots.map((root) => cast(root, input, { errorFormatter: false }).value)
        expect(others).toEqual([first, first])
        if (first) passed++
      }
    },
  )
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: runs(200) })
  expect(passed).toBeGreaterThan(runs(200) / 2)
})

describe.each([
  ['as written', (schema) => schema],
  ['reversed', reversed],
])('%s', (_, rewrite) => {
  const either = (...schemas) => ({ anyOf: schemas.map((a) => object({ a })) })
  const level = (value) => object({ log: object({ level: { default: value } }, { default: {} }) })

  test.each([
    [
      'two unions agree on a type',
      { allOf: [either(string, integer), either(integer, boolean)] },
      { a: '1' },
      { a: 1 },
    ],
    [
      'a default that one condition fills in decides another',
      {
        allOf: [
          { if: { required: ['cert'] }, then: object({ tls: { default: true } }) },
          { if: { required: ['tls'] }, else: object({ port: { default: 80 } }) },
        ],
      },
      { cert: 'a' },
      { cert: 'a', tls: true },
    ],
    [
      'a schema overrides the default of one that it extends, at any depth',
      { allOf: [level('debug'), {}], ...level('info') },
      {},
      { log: { level: 'info' } },
    ],
    [
      'of two defaults that are equally near, one that passes is taken',
      { allOf: [object({ a: { default: 1 } }), object({ a: { minimum: 2, default: 2 } })] },
      {},
      { a: 2 },
    ],
  ])('%s', (_, schema, input, value) => expect(cast(rewrite(schema), input).value).toEqual(value))
})
