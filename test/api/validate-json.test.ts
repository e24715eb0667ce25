import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { validateJson } from '../../src/entries/index.js'
import { runs } from '../runs.js'

const exactly = (text, schema = {}) => validateJson(schema, text, { exact: true })

test('without exact, text is read as JSON.parse reads it', () => {
  expect(validateJson({}, '{"a":1,"a":9007199254740993}').value).toEqual({ a: 2 ** 53 })
})

describe('with exact', () => {
  test('no integer is rounded', () => {
    expect(exactly('\ufeff[1234567890123456789, 1e300]').value).toEqual([1234567890123456789n, 1e300])
    expect(exactly('9007199254740993', { maximum: 2 ** 53 }).valid).toBe(false)
  })

  test.each([
    ['{"a":1,\n "\\u0061":2}', 'line 2, column 2: The object has this key already'],
    ['[1e400]', 'line 1, column 2: This number is too large'],
    ['[1,]', 'line 1, column 4: Expected a value'],
  ])('%j is an error with its place', (text, message) => {
    expect(exactly(text).errors).toEqual([{ path: '#', message: expect.stringContaining(message) }])
  })

  test.each([
    ['maxDepth', `${'['.repeat(513)}${']'.repeat(513)}`],
    ['maxSteps', '9'.repeat(1e6)],
  ])('text past %s is a LimitError', (limit, text) => {
    expect(() => exactly(text)).toThrow(expect.objectContaining({ name: 'LimitError', limit }))
  })

  test('whatever stands beside a large integer is read as JSON.parse reads it', () => {
    const isSafe = (_, value) => (typeof value === 'number' && Math.abs(value) > 2 ** 52 ? 0 : value)
    const property = fc.property(fc.jsonValue({ stringUnit: 'binary-ascii' }), fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, isSafe, indent)
      expect(exactly(` [${text},9007199254740993]\n`).value).toEqual([JSON.parse(text), 9007199254740993n])
    })
    fc.assert(property, { seed: 1, numRuns: runs(500) })
  })
})
