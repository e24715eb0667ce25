import { expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'
import { compile } from '../generate/standalone/compile.js'

const root = resolve({ uniqueItems: true })
const [standalone] = compile([root])
const list = (length, item) => Array.from({ length }, (_, index) => item(index))
const file = () => new File(['text'], 'a.txt')
const same = file()

test.each([
  ['two dates', new Date(0), new Date(1), true],
  ['two dates of one time', new Date(0), new Date(0), false],
  ['a date and an empty object', new Date(0), {}, true],
  ['a date and its time', new Date(0), '0', true],
  ['two files', file(), file(), true],
  [
    'two files with equal keys',
    Object.assign(file(), { path: 'a' }),
    Object.assign(file(), { path: 'a' }),
    true,
  ],
  ['one file twice', same, same, false],
  ['two maps', new Map([[1, 1]]), new Map([[2, 2]]), true],
  ['equal bytes', Uint8Array.of(1), Uint8Array.of(1), false],
  ['zero and minus zero', [0], [-0], false],
  ['a number and its bigint', 100, 100n, false],
  ['a word and its text', null, 'null', true],
  ['keys in two orders', { a: 1, b: 2 }, { b: 2, a: 1 }, false],
  ['a key and its value, swapped', { a: 'b' }, { b: 'a' }, true],
  ['empty objects of two classes', {}, new (class {})(), false],
])('whether %s are unique does not depend on depth, length or back end', (_, a, b, expected) => {
  const padding = Array.from({ length: 20 }, (_, index) => index)
  const deep = (value) => ({ a: [[[[[value]]]]] })
  for (const items of [
    [a, b],
    [b, a],
    [...padding, a, b],
    [deep(a), deep(b)],
  ]) {
    expect([valid(root, items), standalone.is(items)]).toEqual([expected, expected])
  }
})

test.each(['interpreter', 'standalone'])(
  'a tree is read a few times, not once a level, by the %s',
  (name) => {
    const tree = resolve({ properties: { children: { uniqueItems: true, items: { $ref: '#' } } } })
    const passes = name === 'standalone' ? compile([tree])[0].is : (data) => valid(tree, data)
    let reads = 0
    const leaf = () => Object.defineProperty({}, 'id', { enumerable: true, get: () => ++reads })
    let node = { children: list(100, leaf) }
    for (let level = 0; level < 200; level++) node = { children: [...list(16, (id) => ({ id })), node] }
    expect(passes(node)).toBe(true)
    expect(reads).toBeLessThan(500)
  },
)

test('equal values that share their parts are compared once a part', () => {
  const doubled = () => list(60, Number).reduce((inner) => [inner, inner], 1)
  const items = [doubled(), doubled()]
  expect([valid(root, items), standalone.is(items)]).toEqual([false, false])
})

test('no hash outlives a call, as the data may change', () => {
  const items = list(20, (first) => [first, ...list(50, Number)])
  expect([valid(root, items), standalone.is(items)]).toEqual([true, true])
  items[1][0] = 0
  expect([valid(root, items), standalone.is(items)]).toEqual([false, false])
})
