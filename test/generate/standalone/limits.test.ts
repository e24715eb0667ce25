import { describe, expect, test } from 'vitest'
import { resolve } from '../../../src/entries/index.js'
import { compile, expectAgreement } from './compile.js'

const nest = (levels, wrap, innermost) =>
  Array.from({ length: levels }).reduce((inner) => wrap(inner), innermost)
const inArray = (inner) => [inner]
const inObject = (inner) => ({ next: inner })
const self = { $ref: '#' }
const LIMIT_ERROR = expect.objectContaining({ name: 'LimitError', limit: 'maxDepth' })

/** Definitions 0 to `length`, each made from a reference to the next. */
function chain(length, link, last) {
  const $defs = Array.from({ length }, (_, index) => link({ $ref: `#/$defs/${index + 1}` }))
  return { $ref: '#/$defs/0', $defs: { ...[...$defs, last] } }
}

function modelOf(schema, maxDepth) {
  const root = resolve(schema, { limits: { maxDepth } })
  return [compile([root], maxDepth)[0], root]
}

describe('the depth limit', () => {
  test.for([
    ['items', { items: self }, inArray],
    ['contains', { contains: self }, inArray],
    ['unevaluatedItems', { unevaluatedItems: self }, inArray],
    ['properties', { properties: { next: self } }, inObject],
    ['additionalProperties', { additionalProperties: self }, inObject],
    ['unevaluatedProperties', { unevaluatedProperties: self }, inObject],
    ['a union', { anyOf: [{ type: 'integer' }, { type: 'array', items: self }] }, inArray],
    ['a long chain with no cycle', chain(600, (next) => ({ items: next }), {}), inArray],
  ])('holds through %s', ([, schema, wrap]) => {
    const [model] = modelOf(schema)
    expect(model.is(nest(512, wrap, 1))).toBe(true)
    const cyclic = wrap(1)
    cyclic[Object.keys(cyclic)[0]] = cyclic
    for (const data of [nest(513, wrap, 1), nest(100_000, wrap, 1), cyclic]) {
      for (const method of ['is', 'validate', 'parse']) expect(() => model[method](data)).toThrow(LIMIT_ERROR)
    }
  })

  test('holds in uniqueItems', () => {
    const [model] = modelOf({ uniqueItems: true })
    const pair = (levels) => [nest(levels, inArray, 1), nest(levels, inArray, 2)]
    expect(model.is(pair(511))).toBe(true)
    expect(() => model.is(pair(512))).toThrow(LIMIT_ERROR)
  })

  test('holds in the search for an error that the verdict did not follow', () => {
    const [model] = modelOf({ properties: { next: self }, minProperties: 2 })
    const cyclic = {}
    cyclic.next = cyclic
    expect(model.is(cyclic)).toBe(false)
    expect(() => model.validate(cyclic)).toThrow(LIMIT_ERROR)
  })

  test('leaves room to explain the deepest data that it allows', () => {
    const [model, root] = modelOf({ anyOf: [{ type: 'integer' }, { type: 'array', items: self }] })
    const data = nest(512, inArray, 'x')
    let [error] = model.validate(data).errors
    while (error.branches) [error] = error.branches[1]
    expect(error.instanceLocation).toBe('/0'.repeat(512))
    expectAgreement(model, root, nest(40, inArray, 'x'))
  })

  test('can be set, and an overflowing stack is reported as the limit', () => {
    const [shallow] = modelOf({ items: self }, 3)
    expect(shallow.is(nest(3, inArray, 1))).toBe(true)
    expect(() => shallow.is(nest(4, inArray, 1))).toThrow(/more than 3 levels.*--max-depth/)
    const [unlimited] = modelOf({ items: self }, Number.POSITIVE_INFINITY)
    expect(unlimited.is(nest(1000, inArray, 1))).toBe(true)
    expect(() => unlimited.is(nest(1_000_000, inArray, 1))).toThrow(LIMIT_ERROR)
  })
})

describe('exponentially many routes to a value', () => {
  const twin = (name) => ({ type: 'object', properties: { next: self }, required: [name] })
  const closed = (inner) => ({
    anyOf: [inner, { required: ['b'] }],
    unevaluatedProperties: { type: 'integer' },
  })

  test.for([
    ['a recursive anyOf', { anyOf: [twin('a'), twin('next')] }, nest(60, inObject, 1), false],
    ['a recursive oneOf', { oneOf: [twin('a'), twin('next'), { const: 1 }] }, nest(60, inObject, 1), true],
    ['a recursive allOf', { allOf: [{ items: self }, { items: self }] }, nest(60, inArray, 1), true],
    ['a recursive condition', { if: { items: self }, then: { items: self } }, nest(60, inArray, 1), true],
    ['patterns that overlap', { patternProperties: { n: self, t: self } }, nest(60, inObject, 1), true],
    [
      'a chain of allOf',
      chain(60, (next) => ({ allOf: [next, { ...next, minimum: 0 }] }), { minimum: 1 }),
      1,
      true,
    ],
    [
      'a chain of anyOf',
      chain(60, (next) => ({ anyOf: [next, { ...next, minimum: 0 }] }), { minimum: 2 }),
      1,
      false,
    ],
    ['nested unevaluatedProperties', nest(60, closed, { properties: { a: true } }), { a: 1, c: 1 }, true],
    ['data that shares its parts', { items: self }, nest(60, (inner) => [inner, inner], 1), true],
  ])('are not all taken in %s', ([, schema, data, expected]) => {
    const [model] = modelOf(schema)
    expect(model.is(data)).toBe(expected)
    expect(model.validate(data).valid).toBe(expected)
  })

  test('leave out the same repeats of a large union as the interpreter does', () => {
    const [model, root] = modelOf({ anyOf: [twin('a'), twin('b')] })
    const data = nest(12, inObject, 1)
    expectAgreement(model, root, data)
    expect(JSON.stringify(model.validate(data))).toContain('"repeated":true')
  })

  test('leave no verdict behind for data that then changes', () => {
    const [model] = modelOf({ type: 'array', allOf: [{ items: self }, { items: self }] })
    const innermost = []
    const data = nest(60, inArray, innermost)
    expect(model.is(data)).toBe(true)
    innermost.push(1)
    expect(model.is(data)).toBe(false)
    expect(model.validate(data).valid).toBe(false)
    innermost.pop()
    expect(model.is(data)).toBe(true)
  })
})

test.for([
  ['many errors', Array.from({ length: 1500 }, () => 1)],
  ['errors under a huge key', { ['k'.repeat(100_000)]: Array.from({ length: 200 }, () => 1) }],
])('a branch with %s is cut where the interpreter cuts it', ([, data]) => {
  const strings = { items: { type: 'string' } }
  const [model, root] = modelOf({ anyOf: [{ ...strings, additionalProperties: strings }, { type: 'null' }] })
  expect(expectAgreement(model, root, data)).toBe(false)
})

test('validate reads nothing after the first failure', () => {
  const [model] = modelOf({ items: { type: 'string' } })
  const data = Object.defineProperty([1, 'a'], 1, { get: () => expect.unreachable() })
  expect(model.validate(data).errors).toMatchObject([{ instanceLocation: '/0' }])
})
