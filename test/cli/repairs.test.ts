import { expect, test } from 'vitest'
import { DRAFT_URIS } from '../arbitraries.js'
import { inFolder } from '../node/scratch.js'
import { assay, findings } from './assay.js'

const nullable = { type: 'string', nullable: true }
const schema = { $schema: DRAFT_URIS[4], properties: { a: nullable, b: nullable, c: { const: 1 } } }
const files = { 's.json': schema, 'a.json': { a: null }, 'b.json': {} }
const warningsIn = ({ stderr }) => stderr.split('\n').filter((line) => line.startsWith('assay: warning:'))

test.for(['validate --schema s.json a.json b.json', 'bundle s.json'])(
  '%s sums the repairs up by kind',
  async (line) => {
    inFolder(files)
    const result = await assay(`${line} --lenient`)
    expect(result.code).toBe(0)
    expect(warningsIn(result)).toEqual([
      expect.stringContaining('in 2 places, first at s.json#/properties/a/nullable'),
      expect.stringContaining('another draft at s.json#/properties/c/const'),
    ])
  },
)

test('validate warns once of ignored keywords that the flag would apply', async () => {
  inFolder(files)
  const result = await assay('validate --schema s.json a.json b.json')
  expect(result.code).toBe(1)
  expect(warningsIn(result)).toEqual([expect.stringMatching(/"nullable", "const" in 3 places.*--lenient/)])
})

test.for([
  ['an annotation beside $ref', { $schema: DRAFT_URIS[7], items: { $ref: '#', title: 'T' } }],
  ['an id of another draft', { $schema: DRAFT_URIS[4], $id: 'urn:a' }],
  ['a definition that is not used', { $defs: { a: nullable } }],
])('validate has no warning for %s', async ([, quiet]) => {
  inFolder({ ...files, 's.json': quiet })
  expect(warningsIn(await assay('validate --schema s.json b.json'))).toEqual([])
})

test('a refusal names the flag', async () => {
  inFolder({ ...files, 's.json': { properties: { a: { required: true } } } })
  const { code, stdout, stderr } = await assay('validate --schema s.json b.json')
  expect([code, stdout + stderr]).toEqual([
    2,
    expect.stringMatching(/list "a" under "required".*With --lenient,/),
  ])
})

test('check has a finding for each repair', async () => {
  inFolder(files)
  const { code, places } = await findings('check --lenient s.json')
  expect([code, places]).toEqual([
    0,
    ['s.json:6:7 nullable', 's.json:10:7 nullable', 's.json:13:7 other-draft'],
  ])
})
