import { describe, expect, test } from 'vitest'
import { bundle, casting, defineModel, lint, refine, valid } from '../../src/entries/index.js'

const text = { type: 'string' }
const Long = refine(defineModel(text), (value) => value.length > 3)
const tagged = (kind) => ({ properties: { kind: { const: kind }, name: Long }, required: ['kind'] })
const exported = (root) => root['~standard'].jsonSchema.input({ target: 'draft-2020-12' })

const TURNING_ON_A_RULE = [
  ['not', { not: { properties: { name: Long } } }],
  ['oneOf', { oneOf: [Long, { ...text, maxLength: 3 }] }],
  ['if', { if: Long, then: { pattern: '^a' } }],
  ['maxContains', { contains: Long, maxContains: 1 }],
]

describe.for([
  ['a bundle', (root) => bundle(root)],
  ['an export', exported],
  ['the input of casting', (root) => exported(casting(root))],
])('%s, which leaves out the rules of refine,', ([, write]) => {
  test.for(TURNING_ON_A_RULE)('is refused where "%s" would then refuse more', ([keyword, x]) => {
    expect(() => write(defineModel({ properties: { x } }))).toThrow(
      `#/properties/x: "${keyword}" depends on a rule of refine()`,
    )
  })

  test.for([
    ['anyOf', { anyOf: [Long, { ...text, maxLength: 3 }] }, 'ab'],
    ['a oneOf of several types', { oneOf: [Long, { type: 'number' }] }, 'abcd'],
    ['a oneOf with a tag', { type: 'object', oneOf: [tagged('cat'), tagged('dog')] }, { kind: 'cat' }],
    ['then', { if: text, then: Long }, 'abcd'],
    ['an if that has only else', { if: Long, else: { maxLength: 2 } }, 'ab'],
    ['contains', { contains: Long }, ['abcd', 'a']],
  ])('takes what its source does under %s', ([, schema, value]) => {
    const model = defineModel(schema)
    expect([model.is(value), valid(write(model), value)]).toEqual([true, true])
  })
})

test('a model that cannot be written can still be linted', () => {
  expect(lint(defineModel({ not: Long }))).toEqual([])
})
