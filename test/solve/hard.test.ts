import { expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'
import { compare, sample } from '../../src/entries/solve.js'
import { SATISFIABLE, UNSATISFIABLE, WIDENINGS } from './hard-cases.js'

const withFormats = (schema) => resolve(schema, { formats: true })

test.for(Object.entries(SATISFIABLE))('finds %s', ([, schema]) => {
  const root = withFormats(schema)
  const { verdict, value, reason } = sample(root)
  expect([verdict, reason]).toEqual(['found', undefined])
  expect(valid(root, value)).toBe(true)
})

test.for(Object.entries(UNSATISFIABLE))('proves that there is no value for %s', ([, schema]) => {
  expect(sample(withFormats(schema))).toEqual({ verdict: 'impossible' })
})

test.for(Object.entries(WIDENINGS))('proves one way and refutes the other: %s', ([, pair]) => {
  const [narrow, wide] = pair.map(withFormats)
  expect(compare(narrow, wide)).toEqual({ verdict: 'compatible', changes: [] })
  const { verdict, changes, reason } = compare(wide, narrow)
  expect([verdict, reason]).toEqual(['breaking', undefined])
  for (const { example } of changes)
    expect([valid(wide, example), valid(narrow, example)]).toEqual([true, false])
})
