import { describe, expect, test, vi } from 'vitest'
import { Evaluation } from '../../src/adapters/fastify/steps/evaluation.js'
import { assayValidator } from '../../src/entries/fastify.js'
import { allowCodeGeneration, integer, json, nested, object, routeFor, same } from './stock.js'

allowCodeGeneration()

/** The errors of a body, as Fastify would ask for them, and the steps that it took to find them. */
function check(schema, body, options = {}) {
  const validate = assayValidator(options)()({ schema, httpPart: 'body' })
  const spy = vi.spyOn(Evaluation.prototype, 'enter')
  // One call is enough to get hold of the evaluation.
  let evaluation = null
  spy.mockImplementationOnce(function (...values) {
    evaluation = this
    spy.mockRestore()
    return this.enter(...values)
  })
  validate(body, { parentData: { body }, parentDataProperty: 'body' })
  const { steps, walk } = evaluation
  return { errors: validate.errors, steps: steps + walk.steps + walk.pastSteps }
}

const self = { $ref: '#' }
const branch = (kind, type, children = self) => ({
  type: 'object',
  required: ['kind'],
  properties: { children: { type: 'array', items: children }, size: { type }, kind: { const: kind } },
})
const flipping = { oneOf: [branch('a', 'integer'), branch('b', 'string')] }
const leaves = (count) => Array.from({ length: count }, (_, size) => ({ kind: 'b', size }))
const tree = (levels, width, inner = leaves(width)) =>
  nested(levels, (child) => ({ kind: 'b', size: 1, children: [child] }), { kind: 'a', children: inner })
const modern = (schema) => ({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema })

describe('the work does not grow with the levels above the data', () => {
  const node = (more) => ({ properties: { children: { items: self, ...more }, size: integer } })
  const withText = (levels, width) =>
    nested(levels, (child) => ({ size: '1', children: [child, {}] }), { children: leaves(width) })

  test.each([
    ['a oneOf whose branches convert a property back and forth', flipping, tree, true],
    [
      'the same, where a leaf fails',
      flipping,
      (levels, width) => tree(levels, 0, [...leaves(width), {}]),
      false,
    ],
    ['uniqueItems, with a conversion at each level', node({ uniqueItems: true }), withText, true],
    [
      'unevaluatedProperties, with a conversion at each level',
      modern({ anyOf: [node()], unevaluatedProperties: false, properties: { kind: true } }),
      withText,
      true,
    ],
    [
      'a schema that changes nothing, where a leaf fails',
      { type: 'object', properties: { children: { items: self } } },
      (levels, width) => tree(levels, 0, [...leaves(width), 1]),
      false,
    ],
  ])('under %s', (_, schema, make, passes) => {
    const [shallow, deep] = [10, 100].map((levels) => check(schema, make(levels, 20_000)))
    expect([shallow.errors === null, deep.errors === null]).toEqual([passes, passes])
    expect(deep.steps).toBeLessThan(2 * shallow.steps)
  })
})

test('a long evaluation, which takes outcomes from memory, leaves the data as stock Fastify does', async () => {
  const [{ status }] = await same(routeFor({ body: { $id: 'tree', ...flipping } }), [json(tree(5, 1000))])
  expect(status).toBe(200)
})

test.each([
  [1, 'uniqueItems'],
  [2, undefined],
])('an item that is converted to %d after it was hashed is compared as it then is', (size, keyword) => {
  const item = (last) => ({ padding: leaves(50), inner: { size: last } })
  const converting = { items: { properties: { inner: { properties: { size: integer } } } } }
  const schema = { allOf: [{ uniqueItems: true }, converting, { uniqueItems: true }], not: false }
  const body = [item(1), item(String(size)), ...leaves(20)]
  expect(check(schema, body).errors?.[0].keyword).toBe(keyword)
})

test('two recursive schemas that keep undoing each other use up the budget', () => {
  const either = (type) => ({
    allOf: ['a', 'b'].map((name) => object({ $ref: `#/definitions/${name}` })),
    properties: { size: { type } },
  })
  const schema = { $ref: '#/definitions/a', definitions: { a: either('string'), b: either('integer') } }
  const body = nested(60, (a) => ({ a, size: 1 }), {})
  const { errors, steps } = check(schema, body, { limits: { maxSteps: 100_000 } })
  expect(errors).toMatchObject([{ keyword: 'limit', params: { limit: 'maxSteps' } }])
  expect(steps).toBeLessThan(500_000)
})

test('valid data is not refused for the work that it takes once', () => {
  const kinds = Array.from({ length: 20 }, (_, index) => branch(index, 'integer'))
  const body = { kind: 19, children: Array.from({ length: 5000 }, () => ({ kind: 19 })) }
  expect(check({ oneOf: kinds }, body, { limits: { maxSteps: 1000 } }).errors).toBe(null)
})

test.each([{}, { errorMessage: 'Wrong' }])('errors under a long key are cut short, with %j', (more) => {
  const schema = { additionalProperties: { items: { type: 'null' }, ...more } }
  const { errors } = check(schema, { ['k'.repeat(500_000)]: Array(100).fill(1) }, { allErrors: true })
  expect(errors.length).toBeGreaterThan(0)
  expect(JSON.stringify(errors).length).toBeLessThan(7_000_000)
})
