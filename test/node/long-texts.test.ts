import { constants } from 'node:buffer'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { loadDocument } from '../../src/entries/node.js'
import { endOfString } from '../../src/node/parse/toml/strings.js'
import { YAML_1_1 } from '../../src/node/parse/yaml/scalars.js'
import { readOne } from '../../src/node/read/input.js'
import { inFolder } from './scratch.js'

describe('a TOML string', () => {
  test.each([
    '""',
    "''",
    '"a\\"b"',
    '"\\\\"',
    "'a\\'",
    '""""""',
    '"""a\n""b"""""',
    "'''a''b''''",
    '"""\\""""',
  ])('%s ends where it should', (string) =>
    expect(endOfString(`a = ${string} # "'`, 4)).toBe(4 + string.length),
  )

  test('may have millions of escapes', () => {
    const string = `"${'a\\n'.repeat(5e6)}"`
    expect(endOfString(`${string}\nb = ""`, 0)).toBe(string.length)
  })
})

describe('a base-60 number', () => {
  test('is one only if every place is below 60', () => {
    const place = fc.stringMatching(/^\d{0,3}$/)
    fc.assert(
      fc.property(fc.array(place, { minLength: 1, maxLength: 3 }), (places) => {
        const text = ['1', ...places].join(':')
        const isNumber = places.every((each) => /^[0-5]?\d$/.test(each))
        const sum = places.reduce((total, each) => total * 60 + Number(each), 1)
        expect(YAML_1_1.plain(text)).toBe(isNumber ? sum : text)
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  test('is exact up to the largest number', () => {
    expect(YAML_1_1.plain(`-1${':00'.repeat(173)}`)).toBe(-(60n ** 173n))
  })

  test.each(['', '.5'])('that ends in %j is refused past it, and not summed to its end', async (fraction) => {
    inFolder({ 'a.yaml': `%YAML 1.1\n---\nid: 1${':30'.repeat(100_000)}${fraction}\n` })
    await expect(loadDocument('a.yaml')).rejects.toThrow(/^a\.yaml:3:5: This number is too large.*quote it/)
  })
})

test('a text past the longest string is refused by name, with no advice to raise a limit', async () => {
  const spaces = Buffer.alloc(2 ** 22, ' ')
  async function* chunks() {
    for (let length = 0; length <= constants.MAX_STRING_LENGTH; length += spaces.length) yield spaces
  }
  const input = { name: 'big.json', path: 'big.json', chunks: chunks() }
  const error = await readOne(input, { limits: { maxBytes: 2 ** 40 } }, '').catch((thrown) => thrown)
  expect(error).toMatchObject({ name: 'LimitError', limit: 'maxBytes' })
  expect(error.message).toMatch(/^big\.json: .*longest text.*JSON Lines\.$/)
})
