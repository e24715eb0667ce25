import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contract } from '../src/entries/openapi.js'
import { dataPath } from './data.js'

const cases = readFileSync(dataPath('openapi-parameters/cases.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

test.each(cases)('$id is $expected', async ({ document, request, expected, expectedValues }) => {
  const { method, target: url, headers } = request
  const { valid, value } = await contract(document).checkRequest({ method, url, headers })
  expect(valid).toBe(expected === 'accepted')
  if (expectedValues)
    expect({ ...value.path, ...value.query, ...value.headers, ...value.cookies }).toEqual(expectedValues)
})
