import { expect, test, vi } from 'vitest'
import {
  annotate,
  cast,
  defaultFormatter,
  resolve,
  SchemaError,
  valid,
  validate,
  withMessages,
} from '../../src/entries/index.js'

const divisible = {
  type: 'integer',
  compile: (divisor) => (data) => data % divisor === 0 || { remainder: data % divisor },
}
const withKeyword = (schema, definition = divisible) =>
  resolve(schema, { keywords: { divisible: definition } })

test.each([
  [4, true],
  [5, false],
  [4.5, true],
  ['5', true],
])('a keyword sees only data of its type: %j', (data, verdict) => {
  expect(valid(withKeyword({ divisible: 2 }), data)).toBe(verdict)
})

test.each([
  [{ not: { divisible: 2 } }, 3, 4],
  [{ oneOf: [{ divisible: 2 }, { divisible: 3 }] }, 4, 6],
  [{ if: { divisible: 2 }, then: { minimum: 10 } }, 3, 4],
  [{ contains: { $ref: '#/$defs/even' }, $defs: { even: { divisible: 2 } } }, [1, 2], [1, 3]],
])('a keyword takes part in %j', (schema, good, bad) => {
  const root = withKeyword(schema)
  expect([valid(root, good), valid(root, bad)]).toEqual([true, false])
})

test.each([
  [false, {}, 'Does not satisfy "divisible".'],
  [undefined, {}, 'Does not satisfy "divisible".'],
  ['It is odd.', { reason: 'It is odd.' }, 'It is odd.'],
  [{ reason: 'Odd.\n', by: 1 }, { reason: 'Odd.\n', by: 1 }, 'Odd.\\u000a'],
])('the outcome %j is an error', (outcome, params, message) => {
  const root = withKeyword({ items: { divisible: 2 } }, { compile: () => () => outcome })
  expect(validate(root, [1]).errors).toEqual([{ path: '#/0', message }])
  expect(validate(root, [1], { errorFormatter: false }).errors).toEqual([
    {
      keyword: 'divisible',
      params,
      value: 1,
      instanceLocation: '/0',
      keywordLocation: '/items/divisible',
      absoluteKeywordLocation: '#/items/divisible',
    },
  ])
})

test('its message may come from the table', () => {
  const errorFormatter = withMessages(defaultFormatter, {
    divisible: ({ params }) => `${params.remainder} over.`,
  })
  expect(validate(withKeyword({ divisible: 3 }), 5, { errorFormatter }).errors[0].message).toBe('2 over.')
})

test('its error is reported from the branch that was meant', () => {
  const root = withKeyword({ anyOf: [{ type: 'string' }, { divisible: 2 }] })
  expect(validate(root, 1).errors).toEqual([{ path: '#', message: 'Does not satisfy "divisible".' }])
})

test('it is compiled once for each schema that has it, and never for others', () => {
  const compile = vi.fn(divisible.compile)
  const root = withKeyword({ properties: { a: { divisible: 2, title: 'A' }, divisible: {} } }, { compile })
  for (const a of [1, 2, 3]) validate(root, { a })
  expect(compile.mock.calls).toEqual([[2, { divisible: 2, title: 'A' }]])
})

test('a schema that does not use it gets no rule for it', () => {
  const kinds = (root) => root.node.rules.map(({ kind }) => kind)
  expect(kinds(withKeyword({ minimum: 1 }))).toEqual(kinds(resolve({ minimum: 1 })))
})

test('it belongs to the one resolved schema', () => {
  withKeyword({ divisible: 2 })
  expect(valid({ divisible: 2 }, 1)).toBe(true)
})

test('cast checks it after converting, and annotate lists its value', () => {
  const root = withKeyword({ type: 'integer', divisible: 2 })
  expect([cast(root, '4').value, cast(root, '5').valid]).toEqual([4, false])
  expect(annotate(root, 4).annotations).toMatchObject([{ keyword: 'divisible', value: 2 }])
})

test.each([
  ['compile throws', 'even', { compile: () => JSON.parse('') }, /JSON/],
  ['compile returns no function', 'even', { compile: () => true }, /must return a function/],
  ['its type is unknown', 'even', { ...divisible, type: 'int' }, /names no JSON type/],
  ['its name is built in', 'minimum', divisible, /name is built in/],
])('a keyword is refused, with its place, when %s', (_, name, definition, reason) => {
  expect(() => resolve({ items: { [name]: 2 } }, { keywords: { [name]: definition } })).toThrow(
    expect.objectContaining({
      constructor: SchemaError,
      pointer: `/items/${name}`,
      reason: expect.stringMatching(reason),
    }),
  )
})
