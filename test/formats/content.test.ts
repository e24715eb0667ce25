import { expect, test } from 'vitest'
import { decodeBase64, isJsonText } from '../../src/core/formats/content.js'

test.for(['', 'a', 'ab', 'abc', 'é😀>>>???'])('decodes the base64 of %j', (text) => {
  expect(decodeBase64(Buffer.from(text).toString('base64'))).toBe(text)
})

test('accepts base64 of bytes that are not text', () => {
  expect(decodeBase64('/w==')).toBe('\ufffd')
})

test.for(['YQ', 'YQ=', 'Y===', '====', 'YQ==YQ==', 'YWJ\n', 'YW J', 'Pz8_'])('%j is not base64', (text) => {
  expect(decodeBase64(text)).toBeUndefined()
})

test('decodes 10 MB', () => {
  expect(decodeBase64('YWJj'.repeat(2_500_000))).toHaveLength(7_500_000)
})

test.for([
  [' {"a": [1]} ', true],
  ['null', true],
  ['', false],
  ['{a: 1}', false],
])('whether %j is JSON', ([text, expected]) => {
  expect(isJsonText(text)).toBe(expected)
})
