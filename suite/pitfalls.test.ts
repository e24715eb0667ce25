import { describe, expect, test } from 'vitest'
import { resolve, valid, validate } from '../src/entries/index.js'
import { pitfalls } from './pitfalls.js'

function revive(value, reviver) {
  const visit = (member) => {
    if (typeof member !== 'object' || member === null) return member
    if (Array.isArray(member)) return reviver(member.map(visit))
    return reviver(Object.fromEntries(Object.entries(member).map(([key, child]) => [key, visit(child)])))
  }
  return visit(value)
}

const same = (value) => value
const frozen = (value) => revive(value, Object.freeze)
const bare = (value) =>
  revive(value, (member) => (Array.isArray(member) ? member : Object.setPrototypeOf(member, null)))

describe.each([
  ['as parsed', same, same],
  ['with frozen schemas and data', frozen, frozen],
  ['with null-prototype data', same, bare],
  ['with null-prototype schemas', bare, same],
])('pitfalls %s', (_, changeSchema, changeData) => {
  test.for(pitfalls())('$id', ({ schema, data, options, valid: expected }) => {
    const root = resolve(changeSchema(schema), options)
    expect(valid(root, changeData(data))).toBe(expected)
    const result = validate(root, changeData(data))
    expect(result.valid).toBe(expected)
    if (!result.valid) expect(result.errors).not.toHaveLength(0)
  })
})
