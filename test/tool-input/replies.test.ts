import { expect, test } from 'vitest'
import { defineModel, refine } from '../../src/entries/index.js'
import { closed, figure, object, read, text } from './tools.js'

const list = { type: 'array', items: text }
const orNull = { type: ['string', 'null'] }

test.for([
  ['JSON text as a list', object({ a: list }), { a: '["x"]' }, { a: ['x'] }],
  [
    'JSON text within JSON text',
    object({ a: object({ b: list }) }),
    '{"a":"{\\"b\\":\\"[]\\"}"}',
    { a: { b: [] } },
  ],
  ['JSON text in a branch', object({ a: { anyOf: [list, { type: 'null' }] } }), { a: '["x"]' }, { a: ['x'] }],
  ['text as text, where that passes', object({ a: { anyOf: [list, text] } }), { a: '["x"]' }, { a: '["x"]' }],
  [
    'null as absent',
    object({ a: { type: 'array', items: object({ b: text }) } }),
    { a: [{ b: null }] },
    { a: [{}] },
  ],
  ['null as null, where that passes', object({ a: orNull }), { a: null }, { a: null }],
  [
    'null for a key of another branch',
    figure,
    { kind: 'circle', radius: 1, side: null },
    { kind: 'circle', radius: 1 },
  ],
  [
    'null as absent where the key itself would fail, and not elsewhere',
    { ...object({ a: orNull, b: orNull, c: orNull }), dependentRequired: { a: ['d'] } },
    { a: null, b: null, c: 'x' },
    { b: null, c: 'x' },
  ],
  ['an unknown key as it is', object({ a: text }), { b: 1, c: null }, { b: 1, c: null }],
  ['no default', object({ a: { ...text, default: 'x' } }), {}, {}],
  ['what is no object from under its key', list, { value: '["x"]' }, ['x']],
])('reads %s', ([, schema, reply, value]) => {
  const sent = structuredClone(reply)
  expect(read(schema, reply)).toEqual({ value })
  expect(reply).toEqual(sent)
})

test.for([
  ['an unknown key of a closed object', closed({ name: text }), { name: 'x', nmae: 'y' }, ['nmae'], /nmae/],
  ['null for a required key', object({ a: text }, ['a']), { a: null }, ['a'], /got null/],
  ['null as an item', object({ a: list }), { a: [null] }, ['a', 0], /got null/],
  ['text that is no JSON', object({ a: list }), { a: '[x' }, ['a'], /Expected an array/],
  ['a wrong item in JSON text', object({ a: list }), { a: '[1]' }, ['a', 0], /Expected a string/],
  ['a number as text', object({ a: { type: 'number' } }), { a: '1' }, ['a'], /Expected a number/],
  ['what the description only tells', object({ a: { ...text, minLength: 2 } }), { a: 'x' }, ['a'], /2/],
  [
    'what a function refuses',
    refine(defineModel(object({ a: text })), () => ({ path: ['a'], message: 'Taken.' })),
    { a: 'x' },
    ['a'],
    /Taken/,
  ],
])('refuses %s', ([, schema, reply, path, message]) => {
  expect(read(schema, reply, { strict: true })).toEqual({
    issues: [{ path, message: expect.stringMatching(message) }],
  })
})
