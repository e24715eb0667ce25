import { describe, expect, test } from 'vitest'
import { defineModel, refine, resolve, valid } from '../../src/entries/index.js'
import { compare } from '../../src/entries/solve.js'

const string = { type: 'string' }
const object = (properties, more) => ({ type: 'object', properties, ...more })
const closed = (properties, more) => object(properties, { additionalProperties: false, ...more })
const pet = (kind, properties, more) =>
  object({ kind: { const: kind }, ...properties }, { required: ['kind'], ...more })
const lines = ({ changes }) =>
  changes.map(
    ({ path, location, message, example }) => `${path} ${location} ${message} ${JSON.stringify(example)}`,
  )

test('a breaking change comes with its place, a sentence and a document that shows it', () => {
  const id = { type: 'string', pattern: '^[A-Z]{2}-\\d{4}$' }
  const order = (statuses) =>
    object({ id, status: { enum: statuses } }, { $id: 'urn:order', required: ['id'] })
  expect(compare(order(['open', 'held']), order(['open']))).toEqual({
    verdict: 'breaking',
    changes: [
      {
        path: '#/status',
        location: 'urn:order#/properties/status/enum',
        message: '"held" is no longer allowed.',
        example: { id: 'AA-1111', status: 'held' },
      },
    ],
  })
  expect(compare(order(['open']), order(['open', 'held']))).toEqual({ verdict: 'compatible', changes: [] })
})

test.for([
  [
    'a type',
    object({ a: { type: ['string', 'null'] } }),
    object({ a: string }),
    '#/a #/properties/a/type "a" can no longer be null. {"a":null}',
  ],
  ['a first type', {}, string, '# #/type The document must now be a string. null'],
  [
    'a type, and not the limits that come with it',
    { type: 'integer' },
    { type: 'string', enum: ['a'] },
    '# #/type The document can no longer be an integer. 0',
  ],
  ['a first list', string, { enum: ['a', 'b'] }, '# #/enum The document must now be "a" or "b". ""'],
  [
    'a constant with a title',
    { enum: [1, 2] },
    { oneOf: [{ const: 1, title: 'One' }] },
    '# #/oneOf 2 is no longer allowed. 2',
  ],
  [
    'a bound',
    { maximum: 9 },
    { exclusiveMaximum: 9 },
    '# #/exclusiveMaximum The document must now be less than 9. 9',
  ],
  [
    'a length',
    object({ tags: { items: { maxLength: 3 } } }),
    object({ tags: { items: { maxLength: 2 } } }),
    '#/tags/0 #/properties/tags/items/maxLength An item of "tags" must now have at most 2 characters. {"tags":["aaa"]}',
  ],
  [
    'a required property',
    object({}),
    object({}, { required: ['a'] }),
    '# #/required "a" is now required. {}',
  ],
  [
    'a dependency',
    {},
    { dependentRequired: { a: ['b'] } },
    '# #/dependentRequired "b" is now required with "a". {"a":null}',
  ],
  [
    'a property of a closed object',
    closed({ a: string }),
    closed({}),
    '#/a #/additionalProperties The property "a" is no longer allowed. {"a":""}',
  ],
  [
    'the same under unevaluatedProperties',
    closed({ a: string }),
    { unevaluatedProperties: false },
    '#/a #/unevaluatedProperties The property "a" is no longer allowed. {"a":""}',
  ],
  [
    'an object that is closed',
    object({}),
    closed({}),
    '#/a #/additionalProperties Further properties are no longer allowed. {"a":null}',
  ],
  [
    'the values of a map',
    { patternProperties: { '^x/': { type: 'number' } } },
    { patternProperties: { '^x/': { type: 'integer' } } },
    '#/x~1 #/patternProperties/%5Ex~1/type A property can no longer be a fraction. {"x/":0.5}',
  ],
  [
    'the names of a map',
    {},
    { propertyNames: { maxLength: 1 } },
    '#/aa #/propertyNames/maxLength A property name must now have at most 1 character. {"aa":null}',
  ],
  [
    'a tuple that is closed',
    { prefixItems: [string] },
    { prefixItems: [string], items: false },
    '# #/items The document must now have at most 1 item. ["",null]',
  ],
  [
    'a branch that is gone',
    { oneOf: [pet('cat'), pet('dog'), pet('eel')] },
    { oneOf: [pet('cat'), pet('eel')] },
    '#/kind #/oneOf "dog" is no longer allowed. {"kind":"dog"}',
  ],
  [
    'a type that no branch has',
    { anyOf: [string, { type: 'null' }] },
    { anyOf: [string, { type: 'array' }] },
    '# #/anyOf The document can no longer be null. null',
  ],
  [
    'a branch that has moved',
    { oneOf: [pet('cat'), pet('dog', { age: { type: 'number' } })] },
    { oneOf: [pet('dog', { age: { type: 'number', minimum: 0 } }), pet('cat')] },
    '#/age #/oneOf/0/properties/age/minimum "age" must now be at least 0. {"kind":"dog","age":-1}',
  ],
  [
    'branches that overlap',
    { oneOf: [string] },
    { oneOf: [string, { maxLength: 0, type: 'string' }] },
    '# #/oneOf The document can now match several alternatives, but must match only one. ""',
  ],
  [
    'a condition',
    { if: { required: ['a'] }, then: {} },
    { if: { required: ['a'] }, then: { required: ['b'] } },
    '# #/then/required "b" is now required in an object where "a" is present. {"a":null}',
  ],
  ['a negation', string, { not: { const: 'root' } }, '# #/not The document can no longer be "root". "root"'],
])('says what has changed: %s', ([, before, after, line]) => {
  expect(lines(compare(before, after))).toEqual([line])
})

test('lists all the independent changes', () => {
  const before = closed({ a: { enum: [1, 2, 3] }, b: string, c: object({ d: string }), e: string })
  const after = closed({
    a: { enum: [1] },
    b: { ...string, minLength: 1, pattern: '^\\S*$' },
    c: object({ d: string }, { required: ['d'] }),
  })
  expect(
    compare(before, after)
      .changes.map(({ message }) => message)
      .sort(),
  ).toEqual([
    '"b" must now have at least 1 character.',
    '"b" must now match /^\\S*$/.',
    '"d" is now required.',
    '2 is no longer allowed.',
    '3 is no longer allowed.',
    'The property "e" is no longer allowed.',
  ])
})

test('lists a change to a shared or recursive definition once, where it is nearest to the top', () => {
  const name = { $ref: '#/$defs/name' }
  const tree = (maxLength) =>
    object({ children: { items: { $ref: '#' } }, name, alias: name }, { $defs: { name: { maxLength } } })
  expect(compare(tree(2), tree(1)).changes.map(({ path, location }) => [path, location])).toEqual([
    ['#/name', '#/$defs/name/maxLength'],
  ])
})

test('compares schemas of different drafts', () => {
  const old = {
    $schema: 'http://json-schema.org/draft-04/schema#',
    items: [{ minimum: 0, exclusiveMinimum: true }],
  }
  const current = { prefixItems: [{ exclusiveMinimum: 0 }] }
  expect([compare(old, current).verdict, compare(current, old).verdict]).toEqual(['compatible', 'compatible'])
})

test('follows dynamic references', () => {
  const list = {
    $id: 'urn:list',
    items: { $dynamicRef: '#item' },
    $defs: { any: { $dynamicAnchor: 'item' } },
  }
  const listOf = (type) => ({
    $ref: 'urn:list',
    $id: 'urn:top',
    $defs: { list, item: { $dynamicAnchor: 'item', type } },
  })
  expect(compare(listOf('integer'), listOf('number')).verdict).toBe('compatible')
  expect(compare(listOf('number'), listOf('integer')).changes[0].example).toEqual([0.5])
})

test('refuses a whole OpenAPI document, which as a schema accepts anything', () => {
  const api = { openapi: '3.1.0', info: { title: '', version: '' }, paths: {} }
  expect(() => compare(api, api)).toThrow('This OpenAPI document is not itself a schema')
})

describe('declaredOnly', () => {
  const verdicts = (before, after) =>
    [false, true].map((declaredOnly) => compare(before, after, { declaredOnly }).verdict)
  const note = { note: string }

  test.for([
    ['at the top', object({}), object(note)],
    [
      'in an item of a property',
      object({ a: { items: object({}) } }),
      object({ a: { items: object(note) } }),
    ],
    ['in a value of a map', { additionalProperties: object({}) }, { additionalProperties: object(note) }],
    [
      'in one branch, though another has it',
      { oneOf: [pet('cat'), pet('dog', note)] },
      { oneOf: [pet('cat', note), pet('dog', note)] },
    ],
    ['in a recursive schema', object({ next: { $ref: '#' } }), object({ next: { $ref: '#' }, ...note })],
  ])('lets a new optional property pass %s', ([, before, after]) => {
    expect(verdicts(before, after)).toEqual(['breaking', 'compatible'])
  })

  test.for([
    ['under properties', object({ note: {} })],
    ['in a part of allOf', { allOf: [object({ a: {} }), object({ note: {} })] }],
    ['in a branch', { anyOf: [object({ note: {} }), string] }],
    ['by required', { required: ['note'] }],
    ['by a pattern', { patternProperties: { '^n': {} } }],
    ['by a schema for all values', { additionalProperties: { type: 'integer' } }],
    ['by a constant', { const: { note: 1 } }],
    ['by asking for some property', { minProperties: 1 }],
  ])('keeps a key that is declared %s', ([, before]) => {
    expect(verdicts(before, { properties: note })).toEqual(['breaking', 'breaking'])
  })

  test('still finds a new required property', () => {
    expect(verdicts(object({}), object(note, { required: ['note'] }))).toEqual(['breaking', 'breaking'])
  })
})

describe('opaque rules', () => {
  const keywords = { divides: { type: 'integer', compile: (whole) => (part) => whole % part === 0 } }
  const withKeyword = (divides, more) =>
    resolve(object({ a: { type: 'integer', divides }, ...more }), { keywords })

  test('cancel where they are the same', () => {
    expect(compare(withKeyword(6, { b: string }), withKeyword(6)).verdict).toBe('compatible')
  })

  test('are tried on values, which may show a change', () => {
    const [before, after] = [withKeyword(12), withKeyword(6)]
    const [{ example }] = compare(before, after).changes
    expect([valid(before, example), valid(after, example)]).toEqual([true, false])
  })

  test('otherwise leave the answer unknown, with the reason and the place', () => {
    expect(compare(withKeyword(6), withKeyword(12))).toEqual({
      verdict: 'unknown',
      changes: [],
      reason: 'The keyword "divides" is code, so it can only be tried (at #/properties/a).',
    })
  })

  test('prove nothing where they throw', () => {
    const broken = () => {
      throw new Error('No database')
    }
    const checked = resolve(
      { enum: [1, 2], exists: true },
      { keywords: { exists: { compile: () => broken } } },
    )
    expect(compare(checked, { const: 1 })).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringContaining('it threw "Error: No database"'),
    })
  })

  test('include those of refine', () => {
    const Name = defineModel(string)
    const Checked = refine(Name, (name) => name !== 'an unlikely name')
    expect(
      [compare(Checked, Name), compare(Checked, Checked), compare(Name, Checked)].map(
        ({ verdict }) => verdict,
      ),
    ).toEqual(['compatible', 'compatible', 'unknown'])
  })
})

describe('the budget', () => {
  /** Definitions that each lead to all the next, and back to the top. */
  function large(count, maxLength) {
    const to = (index) => ({ $ref: `#/$defs/d${index % count}` })
    const $defs = Object.fromEntries(
      Array.from({ length: count }, (_, index) => [
        `d${index}`,
        object({ [`p${index}`]: to(index + 1), q: to(index * 7), r: { maxLength: index } }),
      ]),
    )
    return object({ all: to(0), changed: { maxLength } }, { $defs })
  }

  test('is not spent on the parts that are equal', () => {
    const options = { maxSteps: 5000 }
    expect(compare(large(2000, 5), large(2000, 6), options).verdict).toBe('compatible')
    expect(compare(large(2000, 6), large(2000, 5), options)).toMatchObject({
      verdict: 'breaking',
      changes: [{ path: '#/changed' }],
    })
  })

  test('ends a hard question with "unknown"', () => {
    const [before, after] = ['^[ab]*a[ab]{30}$', 'a.{30}$'].map((pattern) => ({ pattern }))
    expect(compare(before, after, { maxSteps: 50_000 })).toEqual({
      verdict: 'unknown',
      changes: [],
      reason: 'The search takes more steps than maxSteps allows (at #).',
    })
  })

  test('leaves enough for the other changes beside a hard one', () => {
    const before = object({ hard: { pattern: '^[ab]*a[ab]{30}$' }, easy: string })
    const after = object({ hard: { pattern: 'a.{30}$' }, easy: { type: 'null' } })
    expect(compare(before, after, { maxSteps: 200_000 })).toMatchObject({
      verdict: 'breaking',
      changes: [{ path: '#/easy' }],
      reason: expect.stringContaining('#/properties/hard'),
    })
  })

  test('must be a positive number', () => {
    expect(() => compare({}, {}, { maxSteps: 0 })).toThrow(TypeError)
  })
})

test.for([
  [
    { if: { required: ['street'] }, then: { required: ['city'] } },
    '"city" is now required in an object where "street" is present.',
  ],
  [
    { if: { properties: { kind: { const: 'shop' } } }, else: { required: ['city'] } },
    '"city" is now required, except in an object where "kind" is "shop".',
  ],
  [{ dependentSchemas: { street: { required: ['city'] } } }, '"city" is now required with "street".'],
])('says when a property is required: %j', ([after, message]) => {
  expect(compare({ type: 'object' }, after).changes).toMatchObject([{ message }])
})
