import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fieldOf } from '../../src/core/errors/problem.js'
import { selectProblems } from '../../src/core/errors/select-problems.js'
import { valueAt } from '../../src/core/json/pointer.js'
import { resolve, valid, validate } from '../../src/entries/index.js'
import { data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

const lines = (schema, value) =>
  validate(schema, value).errors?.map(({ path, message }) => `${path} ${message}`)

/**
 * The schema that a gist describes, as its words are read: a property that is described is there.
 *
 * @param unknown What to take for the parts that a gist does not give in full: those under `more`, and whether the
 * type of an item or a branch is demanded or only what its keywords are about.
 */
function schemaOf(gist, unknown = true, isInner = false) {
  const {
    enum: values,
    limits,
    properties = {},
    required = [],
    items,
    contains,
    anyOf,
    onlyOne,
    not,
    more,
    type,
    pattern,
  } = gist
  if (values?.length === 0 || (more && !unknown)) return false
  const inner = (part) => part && schemaOf(part, unknown, true)
  const described = Object.keys(properties).filter(
    (key) => Object.keys(properties[key]).length > 0 && properties[key].enum?.length !== 0,
  )
  const isLoose = isInner && unknown
  return {
    ...limits,
    pattern,
    type: isLoose ? undefined : type,
    required: isLoose ? required : [...new Set([...required, ...described])],
    enum: values,
    items: inner(items),
    contains: inner(contains),
    anyOf: anyOf?.map(inner),
    // Passing two branches counts against a value, so what is unknown of them is taken the other way.
    allOf: onlyOne && [{ not: twoOf(anyOf.map((part) => schemaOf(part, !unknown, true))) }],
    not: not && schemaOf(not, !unknown, true),
    properties: Object.fromEntries(
      Object.entries(properties).map(([key, part]) => [key, schemaOf(part, unknown, isInner)]),
    ),
  }
}

const twoOf = (schemas) => ({ anyOf: schemas, not: { oneOf: schemas } })

const passes = (schema, value) => valid(JSON.parse(JSON.stringify(schema)), value)

/** What the message of a problem says is wanted, as a schema. Its sentence is made of just these fields. */
function wantedBy({ keyword, params, wanted, orTypes = [], gists }) {
  if (wanted) return { anyOf: wanted.map((gist) => schemaOf(gist)) }
  if (keyword === 'type') return { type: params.expected }
  if (keyword === 'enum') return { anyOf: [{ enum: params.allowed }, ...orTypes.map((type) => ({ type }))] }
  if (keyword === 'const') return { const: params.expected }
  if (keyword === 'required') return { required: [params.property] }
  if (keyword === 'pattern') return params
  if (keyword === 'multipleOf') return { multipleOf: params.divisor }
  if (keyword === 'not') return { not: schemaOf(gists[0]) }
  if (keyword === 'contains') return { contains: schemaOf(gists[0], false) }
  if (/^(min|max|exclusive)(?!Contains)/.test(keyword)) return { [keyword]: params.limit }
  return false
}

/** @param name The name that the problem is about, if it is not about a value. */
function expectTrue(problem, document, name?) {
  const value = name ?? valueAt(document, problem.instanceLocation)
  const { keyword, params, gists, when = [], causes = [] } = problem
  const label = JSON.stringify(problem)
  expect(passes(wantedBy(problem), value), label).toBe(false)
  const isQuoted = problem.wanted || !['anyOf', 'oneOf'].includes(keyword)
  if (isQuoted && 'value' in problem) expect(problem.value, label).toBe(value)
  if (keyword === 'oneOf' && !params.keys) {
    for (const index of params.matches) {
      expect(passes(schemaOf(gists[index], true, true), value), label).toBe(true)
    }
  }
  for (const { instanceLocation, present, is } of name === undefined ? when : []) {
    const found = valueAt(document, instanceLocation)
    expect(found !== undefined, label).toBe(present)
    if (is) expect(passes(schemaOf(is), found), label).toBe(true)
  }
  for (const cause of causes)
    expectTrue(cause, document, keyword === 'propertyNames' ? params.property : name)
}

describe('no message is false', () => {
  test.for(['7', '2020-12'])('under generated schemas of draft %s', (draft) => {
    let count = 0
    const isTrue = fc.property(
      schemas(draft),
      fc.array(data, { minLength: 12, maxLength: 12 }),
      (schema, values) => {
        const root = resolve(schema)
        for (const value of values) {
          const { errors = [] } = validate(root, value, { errorFormatter: false })
          for (const problem of selectProblems(errors)) expectTrue(problem, value)
          count += errors.length
        }
      },
    )
    fc.assert(isTrue, { seed: 19, numRuns: runs(300), endOnFailure: true })
    expect(count).toBeGreaterThan(runs(300))
  })

  const port = { type: 'integer', minimum: 0, maximum: 65535 }
  const text = (pattern) => ({ type: 'string', pattern })
  test.for([
    [
      'a bound beside a reference',
      { anyOf: [{ $ref: '#/$defs/port', minimum: 1024 }, { const: 'auto' }], $defs: { port } },
      80,
      '# Expected "auto" or an integer that is at least 1024 and that is at most 65535 but got 80.',
    ],
    [
      'a narrowed list under "not"',
      { not: { $ref: '#/$defs/role', const: 'admin' }, $defs: { role: { enum: ['admin', 'user'] } } },
      'admin',
      '# Must not be "admin".',
    ],
    [
      'a list with a pattern under "not"',
      { not: { enum: ['ab', 'cd'], pattern: '^a' } },
      'ab',
      '# Must not be "ab" or "cd" that matches /^a/.',
    ],
    [
      'an absent property under "not"',
      { not: { properties: { a: { const: 1 }, b: { const: 2 } } } },
      { a: 1 },
      '# Must not be an object where "a" is 1 and "b" is absent.',
    ],
    [
      'a condition that is about another type',
      { if: { minimum: 3 }, then: { maxLength: 0 } },
      'a',
      '# Expected at most 0 characters but got 1 when it is not a number.',
    ],
    [
      'two bounds under "contains"',
      { contains: { allOf: [{ type: 'integer', minimum: 10 }, { minimum: 0 }] } },
      [5],
      '# Expected at least 1 item that is an integer that is at least 10.',
    ],
    [
      'a "oneOf" under "contains", if an item can pass two branches',
      { contains: { $ref: '#/$defs/n' }, $defs: { n: { oneOf: [{ type: 'integer' }, { type: 'number' }] } } },
      [1],
      '# Expected at least 1 item that is exactly one of an integer or a number.',
    ],
    [
      'a "oneOf" under "contains", if none can',
      { contains: { oneOf: [{ const: 'a' }, { const: 'b' }, { type: 'null' }] } },
      [1],
      '# Expected at least 1 item that is "a", "b" or null.',
    ],
    [
      'a "oneOf" as a condition',
      { if: { oneOf: [{ type: 'integer' }, { type: 'number' }] }, else: { minimum: 2 } },
      1,
      '# Expected at least 2 but got 1 when it is not exactly one of an integer or a number.',
    ],
    [
      'the second of two patterns',
      { anyOf: [{ allOf: [text('^a'), text('z$')] }, { const: 0 }] },
      'ab',
      '# Expected 0 or a string that matches /z$/ but got "ab".',
    ],
    [
      'a union within a branch',
      { anyOf: [{ type: 'string', minLength: 1, anyOf: [text('^a'), text('^b')] }, { const: 0 }] },
      'c',
      '# Expected 0, a string that matches /^a/ and with at least 1 character or a string that matches /^b/ and with at least 1 character but got "c".',
    ],
  ])('of %s', ([, schema, value, expected]) => {
    expect(lines(schema, value)).toEqual([expected])
  })
})

/** A schema whose parts are joined in one of the ways that mean the same. */
function joined(parts, way) {
  if (way === 'allOf') return { allOf: parts }
  if (way === 'nested') return parts.reduce((inner, part) => ({ ...part, allOf: [inner] }))
  const $defs = { ...parts }
  return { $id: `urn:parts:${ids++}`, allOf: parts.map((_, index) => ({ $ref: `#/$defs/${index}` })), $defs }
}
let ids = 0
const ways = fc.constantFrom('allOf', 'nested', 'references')

describe('no right value is blamed', () => {
  const KINDS = ['a', 'b', 'c']
  const FIELDS = { string: 'x', integer: 1, boolean: true, array: [] }
  /** The ways to say that a branch is for one kind, and has a body. */
  const TAGGINGS = [
    (kind, body) => [{ properties: { kind: { const: kind } } }, body],
    (kind, body) => [
      { properties: { kind: { enum: KINDS } } },
      body,
      { properties: { kind: { enum: [kind, 'z'] } } },
    ],
    (kind, body) => [body, { properties: { kind: { oneOf: [{ const: kind, title: kind }] } } }],
    (kind, body) => [{ if: { properties: { kind: { const: kind } } }, then: body, else: false }],
  ]
  const branch = fc.record({
    tagging: fc.constantFrom(...TAGGINGS),
    way: ways,
    types: fc.dictionary(fc.constantFrom('p', 'q', 'r', 's'), fc.constantFrom(...Object.keys(FIELDS)), {
      minKeys: 1,
    }),
  })

  test('in a tagged union, one wrong or missing field is the only error', () => {
    const blamesTheField = fc.property(
      fc.tuple(branch, branch, branch),
      fc.constantFrom('anyOf', 'oneOf'),
      fc.nat(2),
      (branches, keyword, chosen) => {
        const root = resolve({
          required: ['kind'],
          [keyword]: branches.map(({ tagging, way, types }, index) => {
            const properties = Object.fromEntries(
              Object.entries(types).map(([name, type]) => [name, { type }]),
            )
            return joined(tagging(KINDS[index], { properties, required: Object.keys(types) }), way)
          }),
        })
        const fields = Object.entries(branches[chosen].types).map(([name, type]) => [name, FIELDS[type]])
        const good = { kind: KINDS[chosen], ...Object.fromEntries(fields) }
        expect(valid(root, good)).toBe(true)
        for (const [name] of fields) {
          for (const wrong of [null, undefined]) {
            const { errors } = validate(root, { ...good, [name]: wrong }, { errorFormatter: false })
            expect(selectProblems(errors).map(fieldOf)).toEqual([`/${name}`])
          }
        }
      },
    )
    fc.assert(blamesTheField, { seed: 19, numRuns: runs(200) })
  })

  test('nor is a tag beside a branch that takes all the others', () => {
    const only = (kind, then) => ({ if: { properties: { kind: { const: kind } } }, then, else: false })
    const oneOf = [
      only('button', { properties: { label: { type: 'string' } } }),
      only('menu', { properties: { icons: { type: 'array' } } }),
      { properties: { kind: { not: { enum: ['button', 'menu'] } } } },
    ]
    expect(validate({ oneOf }, { kind: 'menu', icons: 'x' }).errors).toMatchObject([{ path: '#/icons' }])
  })
})

describe('one thing to fix is one error', () => {
  const several = (arbitrary) => fc.array(arbitrary, { minLength: 2, maxLength: 4 })
  const limits = (...keywords) =>
    several(fc.tuple(fc.constantFrom(...keywords), fc.integer({ min: 1, max: 5 }))).map((pairs) =>
      pairs.map(([keyword, limit]) => ({ [keyword]: limit })),
    )
  const narrowing = (keyword, all) =>
    fc.shuffledSubarray(
      [1, 2, 3].map((length) => ({ [keyword]: all.slice(0, length) })),
      { minLength: 2 },
    )

  test.for([
    ['lower bounds', limits('minimum', 'exclusiveMinimum'), 0, [1, 2, 3, 4, 5, 6]],
    ['upper bounds', limits('maximum', 'exclusiveMaximum'), 9, [0, 1, 2, 3, 4, 5]],
    ['lengths', limits('minLength'), '', ['a', 'ab', 'abc', 'abcd', 'abcde']],
    ['counts', limits('maxItems'), Array(9).fill(0), [1, 2, 3, 4, 5].map((length) => Array(length).fill(0))],
    ['lists', narrowing('enum', ['a', 'b', 'c']), 'x', ['a', 'b', 'c']],
    ['types', narrowing('type', ['string', 'null', 'array']), 1, ['a', null, []]],
  ])('under several %s, and it asks for the tightest', ([, parts, wrong, candidates]) => {
    const isOne = fc.property(parts, ways, (demands, way) => {
      const root = resolve(joined(demands, way))
      const problems = selectProblems(validate(root, wrong, { errorFormatter: false }).errors)
      expect(problems).toHaveLength(1)
      for (const value of candidates) expect(passes(wantedBy(problems[0]), value)).toBe(valid(root, value))
    })
    fc.assert(isOne, { seed: 19, numRuns: runs(40) })
  })

  test.for([
    ['a format and its pattern', { format: 'email', pattern: '^[^@]+@[^@]+$' }, 'x', /valid email/],
    ['a list and the length of its values', { enum: ['ab'], minLength: 2 }, '', /Expected "ab"/],
    [
      'a property that is missing twice',
      { required: ['b'], dependentRequired: { a: ['b'] } },
      { a: 1 },
      /required/,
    ],
  ])('under %s', ([, schema, value, message]) => {
    expect(lines(schema, value)).toEqual([expect.stringMatching(message)])
  })

  test('but a pattern is reported once the format is met, or if it has a text of its own', () => {
    const schema = { format: 'email', pattern: '@work$' }
    expect(lines(schema, 'a@example.com')).toEqual([expect.stringMatching(/matches/)])
    expect(lines({ ...schema, errorMessage: { pattern: 'At work.' } }, 'x')).toContain('# At work.')
  })
})
