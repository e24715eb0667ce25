import { describe, expect, test } from 'vitest'
import { idnFormats } from '../src/entries/idn.js'
import { resolve, valid, validate } from '../src/entries/index.js'
import { officialGroups, officialOptions } from './official.js'

/** The tests that no validator of parsed JSON can pass, with the reason. Each must give the other verdict. */
const IMPOSSIBLE = new Map([
  [
    'draft4/optional/zeroTerminatedFloats.json: some languages do not distinguish between different types of numeric value: a float is not an integer even without fractional part',
    'JSON.parse reads 1.0 as 1',
  ],
])

describe.each([
  ['required', 4942, 0, {}],
  ['format', 2741, 0, { formats: idnFormats }],
  ['optional', 644, IMPOSSIBLE.size, {}],
] as const)('the official suite: %s', (tier, total, impossible, options) => {
  const groups = officialGroups(tier)

  test(`has ${total} tests, ${impossible} of them impossible`, () => {
    const names = groups.flatMap(({ name, tests }) =>
      tests.map(({ description }) => `${name}: ${description}`),
    )
    expect(names).toHaveLength(total)
    expect(names.filter((name) => IMPOSSIBLE.has(name))).toHaveLength(impossible)
  })

  test.for(groups)('$name', (group) => {
    const root = resolve(group.schema, { ...officialOptions(group), ...options })
    for (const { description, data, valid: label } of group.tests) {
      const expected = IMPOSSIBLE.has(`${group.name}: ${description}`) ? !label : label
      expect(valid(root, data), description).toBe(expected)
      const result = validate(root, data)
      expect(result.valid, description).toBe(expected)
      if (!result.valid) expect(result.errors, description).not.toHaveLength(0)
    }
  })
})
