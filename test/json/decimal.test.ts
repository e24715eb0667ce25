import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isMultipleOf } from '../../src/core/json/decimal.js'

test('multiples of decimals agree with arithmetic on their digits, on both sides of the short cut', () => {
  const places = fc.nat(8)
  const factor = fc.oneof(fc.bigInt(-999n, 999n), fc.bigInt(-(10n ** 12n), 10n ** 12n))
  const cases = fc.tuple(fc.bigInt(1n, 999n), places, factor, fc.constantFrom(0n, 0n, 1n), places)
  const verdicts = new Set()
  for (const [divisor, divisorPlaces, times, rest, valuePlaces] of fc.sample(cases, {
    seed: 2,
    numRuns: 3000,
  })) {
    const value = divisor * times + rest
    const expected = (value * 10n ** BigInt(divisorPlaces)) % (divisor * 10n ** BigInt(valuePlaces)) === 0n
    const numbers = [`${value}e-${valuePlaces}`, `${divisor}e-${divisorPlaces}`].map(Number)
    expect(isMultipleOf(...numbers), numbers.join(' by ')).toBe(expected)
    verdicts.add(expected)
  }
  expect(verdicts.size).toBe(2)
})

test.for([
  [0.1 + 0.2, 0.1, false],
  [19.99, 0.01, true],
  [0, 0.01, true],
  [5n, 0.5, true],
  [1e308, 0.5, true],
])('%s as a multiple of %s is %s', ([value, divisor, expected]) => {
  expect(isMultipleOf(value, divisor)).toBe(expected)
})
