import { expect, test } from 'vitest'
import { cast } from '../../src/entries/index.js'
import { integer, list, object, string } from './schemas.js'

const castA = (schema, a) => cast(object({ a: schema }), { a })

test.each([
  [list(string), '["red","blue"]', ['red', 'blue']],
  [list(string), ' [] ', []],
  [list(integer), '[4,7]', [4, 7]],
  [{ type: 'object' }, '{"town":"Oslo"}', { town: 'Oslo' }],
  [object({ b: list(integer), c: { default: 1 } }), '{"b":"[1]","z":0}', { b: [1], c: 1 }],
  [list(object({ b: integer })), '{"b":1}', [{ b: 1 }]],
  [list(object({ b: integer })), ['{"b":1}', '{"b":2}'], [{ b: 1 }, { b: 2 }]],
  [{ anyOf: [{ const: 'all' }, list(string)] }, '["red"]', ['red']],
])('under %j, the JSON text %j is %j', (schema, text, a) => {
  expect(castA(schema, text)).toStrictEqual({ valid: true, value: { a } })
})

test.each([
  [list(string), '[draft] notes', ['[draft] notes']],
  [list(string), '[draft]', ['[draft]']],
  [list(string), '{"b":1}', ['{"b":1}']],
  [{ type: ['array', 'string'] }, '[1]', '[1]'],
  [{}, '[1]', '[1]'],
])('under %j, the text %j stays text', (schema, text, a) => {
  expect(castA(schema, text)).toStrictEqual({ valid: true, value: { a } })
})

test.each([
  ['has a wrong item', list(string), '["red",1]'],
  ['would be rounded', list({}), '[9007199254740993]'],
  ['repeats a key', list({}), '[{"b":1,"b":2}]'],
])('JSON text that %s is refused, and is not one item', (_, schema, text) => {
  expect(castA(schema, text).valid).toBe(false)
})
