import { expect, test } from 'vitest'
import { Budget } from '../../src/core/graph/budget.js'

test.each([
  ['a small input', 1, 100],
  ['three megabytes of text', 'x'.repeat(3e6), 300],
  ['three megabytes of keys', [{ ['x'.repeat(3e6)]: 1 }], 300],
  ['two megabytes of digits', Array(1e6).fill(1), 200],
  ['two megabytes of bytes', { file: new Uint8Array(2e6) }, 200],
  ['three megabytes of a form', new URLSearchParams({ a: 'x'.repeat(3e6) }), 300],
])('%s has the steps of its size', (_, input, steps) => {
  const budget = new Budget(input, 100)
  budget.spend(steps)
  expect(budget.affords(1)).toBe(false)
  expect(() => budget.spend(1)).toThrow(expect.objectContaining({ name: 'LimitError', limit: 'maxSteps' }))
})

test('a cyclic input is measured only as far as needed', () => {
  const cyclic = ['x'.repeat(1000)]
  cyclic.push(cyclic)
  expect(new Budget(cyclic, 100).affords(1000)).toBe(true)
})
