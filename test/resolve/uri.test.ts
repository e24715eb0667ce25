import fc from 'fast-check'
import { resolve } from 'uri-js'
import { expect, test } from 'vitest'
import { resolveUri } from '../../src/core/resolve/uri.js'

test('a reference resolves as the whole of uri-js would have it', () => {
  const start = fc.constantFrom(
    'http://a.example',
    'https://b',
    'https://B',
    'http://a:80',
    'file://',
    'urn:x:',
    'HTTP://U:p@[::1]:8',
    'https://é.%41',
  )
  const segment = fc.constantFrom(
    'a',
    'b.json',
    'C_d~',
    '-',
    '.',
    '..',
    '.e',
    '',
    '%41',
    'f?g/h',
    'i:j',
    'é |',
    '%2f%c3%a9',
    '[%]',
  )
  const path = fc.array(segment, { minLength: 1, maxLength: 3 }).map((segments) => segments.join('/'))
  const absolute = fc.tuple(start, path).map((parts) => parts.join('/'))
  const agree = fc.property(absolute, fc.oneof(absolute, path), (base, reference) => {
    fc.pre(reference !== '')
    expect(resolveUri(base, reference)).toBe(resolve(base, reference))
  })
  fc.assert(agree, { seed: 5, numRuns: 3000 })
})

test.for([
  ['orders/order.json', '../common/money.json', 'common/money.json'],
  ['a/b/c.json', './../d é.json', 'a/d%20%C3%A9.json'],
  ['', '../a.json', '../a.json'],
  ['../a/b.json', 'c.json', '../a/c.json'],
  ['../a/b.json', '../../c.json', '../../c.json'],
  ['../a/b.json', '/c.json', '/c.json'],
  ['../a/b.json', 'https://example.com/a/../c', 'https://example.com/c'],
])('from the relative base %j, %j leads to %j', ([base, reference, expected]) => {
  expect(resolveUri(base, reference)).toBe(expected)
})
