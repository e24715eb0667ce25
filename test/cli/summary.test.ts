import { expect, test } from 'vitest'
import { Summary } from '../../src/cli/report/summary.js'
import { inFolder } from '../node/scratch.js'
import { assay } from './assay.js'

const integer = { $ref: '#/$defs/integer' }
const schema = {
  $defs: { integer: { type: 'integer' } },
  properties: { id: integer, age: integer, name: {}, tags: { items: integer } },
  required: ['id', 'name'],
  additionalProperties: false,
}
const rows = (count, rowAt) =>
  Array.from({ length: count }, (_, index) => JSON.stringify(rowAt(index))).join('\n')
const summaryOf = async (operands) =>
  JSON.parse((await assay(`validate --summary -o json -s s.json ${operands}`)).stdout).summary

test('gives each kind of fault once, and counts the documents', async () => {
  const text = rows(900, (index) => ({ id: index % 3 === 1 ? `n${index}` : index, name: 'a' }))
  inFolder({ 's.json': schema, 'rows.jsonl': `${text}\n\n{\n` })
  const { code, stdout } = await assay('validate --summary -s s.json rows.jsonl')
  expect(code).toBe(1)
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^rows\.jsonl:2:7: error: .*"n1".* \(at #\/id\) \[300 times\]$/),
    expect.stringMatching(/^rows\.jsonl:902:\d: error: Invalid JSON.* \[1 time\]$/),
    '901 documents: 600 valid, 301 invalid.',
    '',
  ])
})

test.each([
  ['properties that share a definition', (index) => ({ id: 'x', age: index ? 1 : 'x', name: '' }), [4, 1]],
  ['missing properties', (index) => (index ? { id: 1 } : { name: '' }), [3, 1]],
  ['no unknown keys', (index) => ({ id: 1, name: '', [`zzz${index}`]: 1 }), [4]],
  ['no indexes', (index) => ({ id: 1, name: '', tags: [...Array(index).fill(1), 'x'] }), [4]],
])('tells apart %s', async (_, rowAt, counts) => {
  inFolder({ 's.json': schema, 'rows.jsonl': rows(4, rowAt) })
  expect((await summaryOf('rows.jsonl')).faults.map(({ count }) => count)).toEqual(counts)
})

test('adds up files of any syntax', async () => {
  const good = 'id: 1\nname: a\n'
  inFolder({ 's.json': schema, 'a.yaml': `${good}---\nid: 2\n`, 'b.json': '{', 'c.yaml': good })
  expect(await summaryOf('a.yaml b.json c.yaml missing.json')).toMatchObject({
    files: { valid: 1, invalid: 2, unchecked: 1, skipped: 0 },
    documents: { valid: 2, invalid: 2, unchecked: 1, skipped: 0 },
    faults: [{ file: 'a.yaml', line: 4, code: 'required' }, { code: 'parse' }, { severity: 'failure' }],
  })
})

test('annotates each kind once for GitHub', async () => {
  inFolder({ 's.json': schema, 'rows.jsonl': rows(3, () => ({ id: 1 })) })
  const { stdout } = await assay('validate --summary -q -o github -s s.json rows.jsonl')
  expect(stdout).toMatch(/^::error file=rows\.jsonl,line=1,.*\[3 times\]\n$/)
})

test('keeps a bounded number of kinds, and loses no count', () => {
  const summary = new Summary()
  for (let index = 0; index < 3000; index++) {
    summary.add({ severity: 'error', file: 'a', code: 'type', message: '', schemaLocation: `#/${index}` })
  }
  const counts = summary.faults().map(({ count }) => count)
  expect([counts.length, counts.reduce((sum, count) => sum + count)]).toEqual([1001, 3000])
})
