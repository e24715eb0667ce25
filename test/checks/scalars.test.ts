import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'

/** Holds the verdicts to those of the plain rules. The first use of a type plans it, so each is asked twice. */
function expectAgreement(schemas, values) {
  const verdicts = new Set()
  for (const schema of fc.sample(schemas, { seed: 9, numRuns: 150 })) {
    const root = resolve(schema, { formats: true })
    const plain = values.map((value) => root.explain(value).errors.length === 0)
    expect(
      [...values, ...values].map((value) => valid(root, value)),
      JSON.stringify(schema),
    ).toEqual([...plain, ...plain])
    for (const verdict of plain) verdicts.add(verdict)
  }
  expect(verdicts.size).toBe(2)
}

const some = (keywords) => fc.record(keywords, { requiredKeys: [] })

test('the keywords of a string agree with the plain rules when they are fused', () => {
  const texts = ['', 'a', 'ab', 'a@b', '😀', '😀😀', '\ud83d', 'a😀b', '1.2.3.4', 'b'.repeat(5000)]
  const length = fc.constantFrom(0, 1, 2, 3, 5000, 2 ** 53)
  const part = some({
    minLength: length,
    maxLength: length,
    enum: fc.subarray(texts, { minLength: 1 }),
    pattern: fc.constantFrom('^a', 'b$'),
    format: fc.constantFrom('email', 'ipv4'),
  })
  const single = part.map((keywords) => Object.fromEntries(Object.entries(keywords).slice(-1)))
  expectAgreement(fc.oneof(part, fc.record({ allOf: fc.tuple(single, single, single) })), texts)
})

test('each kind of value meets the check that was planned for its type', () => {
  const type = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object')
  const branch = some({
    type,
    minimum: fc.nat(2),
    minLength: fc.nat(2),
    minItems: fc.nat(1),
    required: fc.constant(['a']),
  })
  const values = [null, true, 0, -0, 2, 0.5, 1.5, 1e300, 0n, 3n, '', 'ab', [], [1], {}, { a: 1 }]
  const outsideJson = [
    undefined,
    Number.NaN,
    Number.POSITIVE_INFINITY,
    Number.NEGATIVE_INFINITY,
    Symbol.iterator,
    () => 1,
  ]
  expectAgreement(fc.oneof(branch, fc.record({ anyOf: fc.tuple(branch, branch) })), [
    ...values,
    ...outsideJson,
  ])
})
