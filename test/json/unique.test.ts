import { expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'
import { compile } from '../generate/standalone/compile.js'

const root = resolve({ uniqueItems: true })
const [standalone] = compile([root])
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
