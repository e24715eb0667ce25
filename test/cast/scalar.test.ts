import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readScalar } from '../../src/tools/cast/scalar.js'

function parsed(text) {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

test('a short numeral is read as JSON.parse reads it', () => {
  const numeral = fc.string({ unit: fc.constantFrom(...'00123456789.'), maxLength: 15 })
  const agrees = fc.property(numeral, (text) => {
    expect(readScalar(text)).toBe(parsed(text))
  })
  fc.assert(agrees, { seed: 12, numRuns: 2000 })
})
