import fc from 'fast-check'
import { expect, test } from 'vitest'
import { defineModel, mergePatch, refine, resolve, valid } from '../../src/entries/index.js'
import { mergePatch as apply } from '../../src/generate/patch/merge-patch.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const isObject = (value) => value?.constructor === Object
const text = { type: 'string' }

const leaves = fc.constantFrom(
  [{ type: 'string', minLength: 1, default: 'd' }, 'a'],
  [{ type: ['integer', 'null'], minimum: 1 }, 1],
  [{ enum: ['a', null] }, null],
  [{ oneOf: [{ type: 'integer' }, { type: 'number', minimum: 1 }] }, 0],
  [{ type: 'array', items: { required: ['a'] } }, [{ a: 1 }]],
  [defineModel({ type: 'boolean' }), true],
  [true, { a: 1 }],
)

/** The ways to write one object: plainly, in parts, behind a reference, and with its properties unnamed. */
const spellings = fc.constantFrom(
  (properties, required) => ({ type: 'object', properties, required }),
  (properties, required) => ({ properties, required, additionalProperties: false }),
  (properties, required) => ({ allOf: [{ properties }, { required }], unevaluatedProperties: false }),
  (properties, required) => ({ anyOf: [{ type: 'object', properties, required }, { type: 'null' }] }),
  (properties, required) => defineModel({ $ref: '#/$defs/a', required, $defs: { a: { properties } } }),
  ({ a, b }, required) => ({ patternProperties: { '^a': a }, additionalProperties: b, required }),
)

/** A schema with no rule across fields, and a document that passes it. */
const { tree } = fc.letrec((tie) => ({
  member: fc.oneof({ maxDepth: 2 }, leaves, tie('tree')),
  tree: fc
    .tuple(tie('member'), tie('member'), fc.subarray(['a', 'b']), spellings)
    .map(([a, b, required, spell]) => [spell({ a: a[0], b: b[0] }, required), { a: a[1], b: b[1] }]),
}))

/** A patch that only changes what is there. */
function patchesOf(document) {
  const replacement = fc.constantFrom(null, '', 'a', 0, 1, 1.5, true, [], [{}], [{ a: null }])
  if (!isObject(document)) return replacement
  const members = Object.entries(document).map(([key, value]) => [key, patchesOf(value)])
  const merged = fc.record(Object.fromEntries(members), { requiredKeys: [], noNullPrototype: true })
  return fc.oneof({ arbitrary: merged, weight: 4 }, replacement)
}

test('a patch that only changes what is there passes exactly when its result is valid', () => {
  const cases = tree.chain(([schema, document]) =>
    fc.tuple(fc.constant(schema), fc.constant(document), fc.array(patchesOf(document), { minLength: 10 })),
  )
  const verdicts = new Set()
  fc.assert(
    fc.property(cases, ([schema, document, patches]) => {
      const Source = defineModel(schema)
      const Patch = mergePatch(Source)
      const written = resolve(JSON.stringify(Patch))
      expect(Source.is(document)).toBe(true)
      for (const patch of patches) {
        const isValid = Source.is(apply(document, patch))
        verdicts.add(isValid)
        expect([patch, Patch.is(patch), valid(written, patch)]).toEqual([patch, isValid, isValid])
      }
    }),
    { seed: 22, numRuns: runs(150) },
  )
  expect(verdicts.size).toBe(2)
})

test.each(Object.keys(DRAFT_URIS))(
  'draft %s: whatever the rules, a patch with a valid result passes',
  (draft) => {
    const holdsNull = (value) =>
      isObject(value) && Object.values(value).some((each) => each === null || holdsNull(each))
    fc.assert(
      fc.property(schemas(draft), fc.array(data, { minLength: 10 }), (schema, values) => {
        const Source = defineModel(schema)
        const Patch = mergePatch(Source)
        for (const value of values.filter((each) => Source.is(each) && !holdsNull(each))) {
          expect(Patch.is(value)).toBe(true)
          if (isObject(value)) expect(Patch.is({})).toBe(true)
        }
      }),
      { seed: 22, numRuns: runs(100) },
    )
  },
)

test('no default is filled in or written, and readOnly properties are refused', () => {
  const Patch = mergePatch(
    defineModel({
      properties: {
        id: { type: 'integer', readOnly: true },
        size: { $ref: '#/$defs/size' },
        list: { items: { properties: { size: { $ref: '#/$defs/size' } } } },
        box: { default: {}, properties: { size: { $ref: '#/$defs/size' }, at: { readOnly: true } } },
      },
      required: ['id', 'size'],
      $defs: { size: { type: 'integer', default: 1 } },
    }),
  )
  for (const patch of [{}, { box: {} }, { list: [{}] }]) expect(Patch.cast(patch).value).toEqual(patch)
  expect(JSON.stringify(Patch)).not.toContain('default')
  expect([{ id: 1 }, { id: null }, { box: { at: 1 } }].filter(Patch.is)).toEqual([])
})

test('a recursive model has recursive patches', () => {
  const Patch = mergePatch(
    defineModel({ properties: { name: text, next: { $ref: '#' } }, required: ['name'] }),
  )
  const deep = (name) => ({ next: { next: { next: { name, next: null } } } })
  for (const root of [Patch, Patch.toJSON()])
    expect([valid(root, deep('a')), valid(root, deep(null))]).toEqual([true, false])
})

test.each([
  [{ additionalProperties: false }, {}],
  [{}, { unevaluatedProperties: false }],
])('a patch may move to another branch, and remove what the old one had: %#', (inner, outer) => {
  const branch = (kind, name) => ({
    properties: { kind: { const: kind }, [name]: text },
    required: ['kind'],
    ...inner,
  })
  const Patch = mergePatch(defineModel({ oneOf: [branch('cat', 'purr'), branch('dog', 'bark')], ...outer }))
  expect([{}, { purr: '' }, { kind: 'dog', purr: null }].map(Patch.is)).toEqual([true, true, true])
  expect([{ purr: 1 }, { kind: 'dog', purr: '' }, { kind: null }, { x: 1 }].filter(Patch.is)).toEqual([])
})

test.for([
  [{}, {}],
  [{ additionalProperties: false }, {}],
  [{}, { unevaluatedProperties: false }],
])('a patch that leaves the tag alone passes exactly when its result is valid: %j', ([inner, outer]) => {
  const branch = (kind, properties) => ({
    type: 'object',
    properties: { kind: { const: kind }, ...properties },
    required: ['kind', Object.keys(properties)[0]],
    ...inner,
  })
  const Pet = defineModel({
    oneOf: [branch('cat', { lives: { type: 'integer' }, purr: text }), branch('dog', { bark: text })],
    ...outer,
  })
  const Patch = mergePatch(Pet)
  const written = resolve(JSON.stringify(Patch))
  const cases = fc
    .constantFrom({ kind: 'cat', lives: 9, purr: '' }, { kind: 'dog', bark: '' })
    .chain(({ kind, ...rest }) => fc.tuple(fc.constant({ kind, ...rest }), patchesOf(rest)))
  fc.assert(
    fc.property(cases, ([document, patch]) => {
      const isValid = Pet.is(apply(document, patch))
      expect([Patch.is(patch), valid(written, patch)]).toEqual([isValid, isValid])
    }),
    { seed: 22, numRuns: runs(150) },
  )
  expect(Patch.validate({ lives: 'nine' }).errors).toMatchObject([{ path: '#/lives' }])
  expect(Patch.cast({ lives: '3' }).value).toEqual({ lives: 3 })
})

test('rules across fields are left to the result, and cast keeps what they describe', () => {
  const Source = defineModel({
    type: 'object',
    properties: { pin: refine(defineModel(text), (pin) => pin.length === 4) },
    minProperties: 1,
    if: { required: ['pin'] },
    then: { properties: { hint: text }, required: ['hint'] },
  })
  const Patch = mergePatch(refine(Source, () => false))
  expect([{}, { pin: '1234' }, { pin: null }, { pin: '1' }].map(Patch.is)).toEqual([true, true, true, false])
  expect(Patch.cast({ hint: 'a', x: 1 }).value).toEqual({ hint: 'a' })
})
