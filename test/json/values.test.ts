import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isMultipleOf } from '../../src/core/json/decimal.js'
import { findDuplicate } from '../../src/core/json/duplicates.js'
import { jsonEqual } from '../../src/core/json/equal.js'
import { parsePointer, pointerStep } from '../../src/core/json/pointer.js'
import { findSyntaxError } from '../../src/core/json/syntax.js'
import { data } from '../arbitraries.js'

const check = (...property) => fc.assert(fc.property(...property), { seed: 11, numRuns: 500 })

test("jsonEqual agrees with Node's deep equality on parsed JSON", () => {
  check(data, data, (a, b) => {
    expect(jsonEqual(a, b)).toBe(isDeepStrictEqual(a, b))
    expect(jsonEqual(a, structuredClone(a))).toBe(true)
  })
})

test('findDuplicate finds the pair that comparing all pairs finds first', () => {
  check(
    fc.uniqueArray(data, { maxLength: 30, size: 'max', selector: JSON.stringify }),
    data,
    (distinct, extra) => {
      const items = [...distinct, extra]
      const firstOf = (item) => items.findIndex((other) => isDeepStrictEqual(item, other))
      const later = items.findIndex((item, index) => firstOf(item) < index)
      expect(findDuplicate(items, 512, { steps: 0 })).toEqual(
        later < 0 ? undefined : [firstOf(items[later]), later],
      )
    },
  )
})

test('isMultipleOf is exact on decimals', () => {
  const digits = fc.integer({ min: 1, max: 9999 })
  check(
    digits,
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: -200, max: 200 }),
    (value, divisor, exponent) => {
      const scaled = (number) => Number(`${number}e${exponent}`)
      expect(isMultipleOf(scaled(value), scaled(divisor))).toBe(value % divisor === 0)
    },
  )
})

test('any keys survive a trip through a pointer', () => {
  check(fc.array(fc.string({ unit: fc.constantFrom(...'~/01a%') })), (keys) => {
    expect(parsePointer(keys.map(pointerStep).join(''))).toEqual(keys)
  })
})

test('findSyntaxError finds a fault exactly when JSON.parse does', () => {
  check(data, fc.nat(), fc.constantFrom('', ...',:"\\]}[{-0e. \n'), (value, place, replacement) => {
    const json = JSON.stringify(value)
    const at = place % json.length
    const text = json.slice(0, at) + replacement + json.slice(at + 1)
    if (findSyntaxError(text)) expect(() => JSON.parse(text)).toThrow()
    else JSON.parse(text)
  })
})
