import { describe, expect, test } from 'vitest'
import { defaultFormatter, validate } from '../../src/entries/index.js'

const closed = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})
const number = { type: 'number' }
const string = { type: 'string' }
const circle = closed({ kind: { const: 'circle' }, radius: number })
const box = closed({ kind: { const: 'box' }, width: number, height: number, depth: number })
const shape = { oneOf: [circle, box] }

const lines = (errors) => errors.map(({ path, message }) => `${path} ${message}`)

/** The same errors from a validator that knows no tags. */
const untagged = (errors) =>
  errors.map((error) =>
    error.branches
      ? { ...error, params: { ...error.params, tag: undefined }, branches: error.branches.map(untagged) }
      : error,
  )

describe.each([
  ['with tags', (errors) => errors],
  ['without tags', untagged],
])('a failed union, %s', (_, prepare) => {
  test.each([
    [
      'reports the branch that a constant selects',
      shape,
      { kind: 'circle', radius: '1' },
      ['#/radius Expected a number but got the string "1".'],
    ],
    [
      'blames a wrong constant if no other branch knows any of the keys',
      {
        oneOf: [
          { properties: { f: { const: 'a' } }, required: ['f'] },
          { required: ['b'] },
          { required: ['c'] },
        ],
      },
      { f: 'x' },
      ['#/f Expected "a" but got "x".'],
    ],
    [
      'but not one that only excuses the object from a required key',
      { anyOf: [{ properties: { f: { const: 'a' } } }, { required: ['b'] }] },
      { f: 'x' },
      ['# Missing required property "b".'],
    ],
    [
      'trusts the constant over a branch with fewer errors',
      shape,
      { kind: 'box', radius: 1, width: 1 },
      [
        '#/radius Property "radius" is not allowed.',
        '# Missing required property "height".',
        '# Missing required property "depth".',
      ],
    ],
    [
      'reports an unknown tag at the tag',
      shape,
      { kind: 'cricle', radius: 1 },
      ['#/kind Expected "circle" or "box" but got "cricle". Did you mean "circle"?'],
    ],
    [
      'gathers the tags of nested unions',
      { anyOf: [shape, closed({ kind: { enum: ['dot', 'point'] } })] },
      { kind: 'star' },
      ['#/kind Expected "circle", "box", "dot" or "point" but got "star".'],
    ],
    [
      'tells branches apart by a second constant',
      {
        anyOf: [
          closed({ kind: { const: 'job' }, version: { const: 1 }, command: string }),
          closed({ kind: { const: 'job' }, version: { const: 2 }, steps: { type: 'array' }, name: string }),
        ],
      },
      { kind: 'job', version: 2, steps: 1, name: 'a' },
      ['#/steps Expected an array but got the integer 1.'],
    ],
    [
      'picks the branch of the right type',
      { anyOf: [string, { type: 'array', items: string }] },
      ['a', 1],
      ['#/1 Expected a string but got the integer 1.'],
    ],
    [
      'sees through a nullable reference',
      { anyOf: [{ type: 'null' }, { $ref: '#/$defs/shape' }], $defs: { shape } },
      { kind: 'circle' },
      ['# Missing required property "radius".'],
    ],
    [
      'lists the types when none fits',
      { anyOf: [string, { anyOf: [number, { type: 'null' }] }, false] },
      true,
      ['# Expected a string, a number or null but got the boolean true.'],
    ],
    [
      'lists constants and types together',
      { oneOf: [{ const: 'auto' }, { const: 'none' }, number] },
      'atuo',
      ['# Expected "auto", "none" or a number but got "atuo". Did you mean "auto"?'],
    ],
    [
      'picks the branch that the data got furthest into',
      { anyOf: [{ required: ['url'] }, { properties: { git: { properties: { depth: number } } } }] },
      { git: { depth: 'full' } },
      ['#/git/depth Expected a number but got the string "full".'],
    ],
    [
      'picks the branch whose key was misspelt',
      { anyOf: [closed({ image: string }), closed({ build: string })] },
      { biuld: '.' },
      ['#/biuld Property "biuld" is not allowed. Did you mean "build"?'],
    ],
    [
      'reports what every likely branch objects to',
      { anyOf: [{ required: ['id', 'a'] }, { required: ['id', 'b'] }] },
      {},
      ['# Missing required property "id".'],
    ],
    [
      'sums up the alternatives when none stands out',
      { oneOf: [{ required: ['email'] }, { minProperties: 2 }] },
      {},
      [
        '# Matches none of the alternatives. Fix one: (1) Missing required property "email". (2) Expected at least 2 properties but got 0.',
      ],
    ],
    [
      'names the properties of which one would do, through nested unions',
      { oneOf: [{ required: ['email'] }, { anyOf: [{ required: ['phone'] }, { required: ['fax'] }] }] },
      {},
      ['# Missing required property "email", "phone" or "fax".'],
    ],
  ])('%s', (_, schema, data, expected) => {
    const { errors } = validate(schema, data, { errorFormatter: false })
    expect(lines(defaultFormatter.format(prepare(errors))).sort()).toEqual(expected.toSorted())
  })
})

test.each([
  [
    'a missing tag lists its values',
    shape,
    {},
    ['# Missing required property "kind", which must be "circle" or "box".'],
  ],
  [
    'a discriminator selects by schema name',
    {
      oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
      discriminator: { propertyName: 'pet' },
      $defs: { Cat: { required: ['lives'] }, Dog: { required: ['breed'] } },
    },
    { pet: 'Dog' },
    ['# Missing required property "breed".'],
  ],
  [
    'several matches of a oneOf are named',
    { oneOf: [number, string, { minimum: 0 }] },
    1,
    [
      '# Matches several alternatives, but must match only one. It is a number, and also a number that is at least 0.',
    ],
  ],
  [
    'properties that exclude each other are named',
    { oneOf: ['a', 'b', 'c'].map((key) => ({ required: ['id', key] })) },
    { id: 1, a: 1, c: 1 },
    ['# Expected only one of the properties "a" or "c".'],
  ],
  [
    'branches that match for want of a property are not blamed',
    { required: ['v'], oneOf: [1, 2].map((v) => ({ properties: { v: { const: v } } })) },
    {},
    ['# Missing required property "v".'],
  ],
  [
    'an unknown tag is not taken for a branch that has none',
    { oneOf: [circle, box, { required: ['$ref'] }] },
    { kind: 'star' },
    ['#/kind Expected "circle" or "box" but got "star".'],
  ],
  [
    'unless that branch takes any tag',
    { anyOf: [circle, box, closed({ kind: string, plugin: string })] },
    { kind: 'star' },
    ['# Missing required property "plugin".'],
  ],
  [
    'allOf, $ref and then report the error underneath',
    { allOf: [{ if: true, then: { $ref: '#/$defs/a' } }], $defs: { a: { minimum: 2 } } },
    1,
    ['# Expected at least 2 but got 1.'],
  ],
  [
    'a declared property that fails is not also unevaluated, nor are its siblings',
    { allOf: [{ properties: { a: number, b: number } }], unevaluatedProperties: false },
    { a: 'x', b: 1 },
    ['#/a Expected a number but got the string "x".'],
  ],
  [
    'nor is one that a failed union declares',
    { oneOf: [{ properties: { a: number, b: number } }, string], unevaluatedProperties: false },
    { a: 'x', b: 1 },
    ['#/a Expected a number but got the string "x".'],
  ],
  [
    'a property that nothing declares is still unevaluated',
    { allOf: [{ properties: { a: number } }], unevaluatedProperties: false },
    { a: 'x', zzz: 1 },
    ['#/a Expected a number but got the string "x".', '#/zzz Property "zzz" is not allowed.'],
  ],
  [
    'a declared property that fails is not also additional',
    { allOf: [{ properties: { a: number } }, { additionalProperties: false }] },
    { a: 'x' },
    ['#/a Expected a number but got the string "x".'],
  ],
  [
    'a declared item that fails is not also unevaluated, nor are its siblings',
    { allOf: [{ prefixItems: [number, number] }], unevaluatedItems: false },
    ['x', 1],
    ['#/0 Expected a number but got the string "x".'],
  ],
  [
    'a value of the wrong type is not also blamed for a union',
    { type: 'object', oneOf: [{ required: ['a'] }, { required: ['b'] }] },
    1,
    ['# Expected an object but got the integer 1.'],
  ],
  [
    'equal errors are told once',
    { allOf: [string, string] },
    1,
    ['# Expected a string but got the integer 1.'],
  ],
])('%s', (_, schema, data, expected) => {
  expect(lines(validate(schema, data).errors)).toEqual(expected)
})

describe('conditions on a property', () => {
  const when = (kind, then) => ({ if: { properties: { kind: { const: kind } } }, then })
  const schema = {
    properties: { kind: { enum: ['circle', 'box'] } },
    required: ['kind', 'id'],
    allOf: [
      { ...when('circle', { required: ['radius'] }), else: { properties: { radius: false } } },
      when('box', { required: ['width'] }),
    ],
  }

  test.each([
    ['say nothing while it is missing', { id: 1 }, ['# Missing required property "kind".']],
    ['or wrong', { id: 1, kind: 1, radius: 1 }, ['#/kind Expected "circle" or "box" but got 1.']],
    [
      'are heard when another is missing',
      { kind: 'box' },
      ['# Missing required property "id".', '# Missing required property "width" when "kind" is "box".'],
    ],
  ])('%s', (_, data, expected) => {
    expect(lines(validate(schema, data).errors)).toEqual(expected)
  })

  test('stay in the raw errors, with what they tested', () => {
    const { errors } = validate(schema, { id: 1 }, { errorFormatter: false })
    expect(errors.map(({ decidedBy }) => decidedBy)).toEqual([undefined, ['/kind'], ['/kind']])
  })

  test('do not hide each other', () => {
    const unless = (a, b) => ({ if: { required: [a] }, else: { required: [b] } })
    expect(validate({ allOf: [unless('a', 'b'), unless('b', 'a')] }, {}).errors).toHaveLength(2)
  })
})

test('raw errors keep every branch', () => {
  const [error] = validate(shape, { kind: 'circle' }, { errorFormatter: false }).errors
  expect(error.branches.map((branch) => branch.length > 0)).toEqual([true, true])
})

test('a summary stays short however many alternatives there are', () => {
  const anyOf = Array.from({ length: 200 }, (_, index) => ({ minProperties: index + 1 }))
  const { errors } = validate({ anyOf }, {})
  expect(errors).toHaveLength(1)
  expect(errors[0].message).toMatch(/^.{100,270} And 196 more\.$/)
})

test('a fault deep in a recursive union is found, though its branches are given only once', () => {
  const operation = (name) => closed({ op: { const: name }, of: { $ref: '#' } })
  let data: unknown = 'x'
  for (let depth = 0; depth < 40; depth++) data = { op: 'abs', of: data }
  expect(lines(validate({ anyOf: [number, operation('neg'), operation('abs')] }, data).errors)).toEqual([
    `#${'/of'.repeat(40)} Expected a number or an object but got the string "x".`,
  ])
})

test('100,000 errors under 500 nested unions all come out', () => {
  const at = (instanceLocation) => ({ instanceLocation, keywordLocation: '', absoluteKeywordLocation: '#' })
  const wrong = (place) => ({
    keyword: 'type',
    params: { expected: ['null'], actual: 'array' },
    ...at(place),
  })
  let errors = []
  for (let depth = 499; depth >= 0; depth--) {
    const here = '/0'.repeat(depth)
    const own = Array.from({ length: 200 }, (_, index) => wrong(`${here}/${index + 1}`))
    errors = [{ keyword: 'anyOf', params: {}, branches: [[wrong(here)], [...errors, ...own]], ...at(here) }]
  }
  expect(defaultFormatter.format(errors)).toHaveLength(100_000)
})

describe('tags further in', () => {
  const tagged = (kind, property, tag = 'kind') => closed({ [tag]: { const: kind }, [property]: number })
  const pair = (a, b, tag?) => ({ oneOf: [tagged(a, 'x', tag), tagged(b, 'y', tag)] })
  const nested = { oneOf: [pair('a', 'b'), pair('c', 'd'), tagged('e', 'z')] }
  const titled = (...kinds) => ({ oneOf: kinds.map((kind) => ({ const: kind, title: kind })) })
  const ref = (name) => ({ $ref: `#/$defs/${name}` })
  const discriminator = { propertyName: 'kind' }
  const $defs = {
    Base: { required: ['kind'], discriminator },
    Cat: { allOf: [ref('Base'), { required: ['lives', 'name'] }] },
    Dog: { allOf: [ref('Base'), { required: ['bark'] }] },
    Car: { required: ['wheels'] },
    Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator },
  }
  const asCat = ['# Missing required property "lives".', '# Missing required property "name".']

  test.each([
    ['select through nested unions', nested, { kind: 'd' }, ['# Missing required property "y".']],
    [
      'are all listed for an unknown one',
      nested,
      { kind: 'q' },
      ['#/kind Expected "a", "b", "c", "d" or "e" but got "q".'],
    ],
    [
      'are all listed for a missing one',
      nested,
      {},
      ['# Missing required property "kind", which must be "a", "b", "c", "d" or "e".'],
    ],
    [
      'may be a different property in each inner union',
      { oneOf: [pair('a', 'b', 'sort'), pair('c', 'd', 'rank')] },
      { rank: 'd', x: 1, z: 1 },
      [
        '#/x Property "x" is not allowed.',
        '#/z Property "z" is not allowed.',
        '# Missing required property "y".',
      ],
    ],
    [
      'may be unions of titled constants',
      { anyOf: [closed({ kind: titled('a', 'b') }), closed({ kind: titled('c', 'd'), x: number })] },
      { kind: 'c' },
      ['# Missing required property "x".'],
    ],
    ['may be declared on a common base', { oneOf: [ref('Cat'), ref('Dog')], $defs }, { kind: 'Cat' }, asCat],
    [
      'may be declared on both unions',
      { oneOf: [ref('Pet'), ref('Car')], discriminator, $defs },
      { kind: 'Cat' },
      asCat,
    ],
    [
      'may be declared on the inner union',
      { oneOf: [ref('Pet'), ref('Car')], $defs },
      { kind: 'Cat' },
      asCat,
    ],
  ])('%s', (_, schema, data, expected) => {
    expect(lines(validate(schema, data).errors)).toEqual(expected)
  })
})

test('an enum that several branches share is not taken for a tag', () => {
  const shell = { enum: ['bash', 'sh'] }
  const anyOf = [closed({ run: string, shell }), closed({ script: string, shell }), { required: ['uses'] }]
  expect(lines(validate({ anyOf }, { run: 'make', shell: 'fish' }).errors)).toEqual([
    '#/shell Expected "bash" or "sh" but got "fish".',
  ])
})

test.each([
  [{ anyOf: [{ not: {} }, string] }, 1, '# Expected a string but got the integer 1.'],
  [{ anyOf: [{ not: true }, closed({ a: string })] }, {}, '# Missing required property "a".'],
  [{ properties: { a: { not: {} } } }, { a: 1 }, '#/a Property "a" is not allowed.'],
])('a schema that nothing passes reads as false: %j', (schema, data, expected) => {
  expect(lines(validate(schema, data).errors)).toEqual([expected])
})

describe('data with several faults is not taken for a smaller branch', () => {
  const open = (properties) => ({ properties, required: Object.keys(properties) })
  const point = open({ name: string, x: number, y: number, z: number })
  const link = open({ name: string, url: string })
  const list = (items) => ({ type: 'array', items })

  test.each([
    ['missing keys', [point, link], { name: 'a', x: 1 }, ['#', '#']],
    ['wrong types', [point, link], { name: 'a', x: '', y: '', z: '' }, ['#/x', '#/y', '#/z']],
    ['two wrong types', [point, { required: ['url'] }], { name: 'a', x: '', y: '', z: 1 }, ['#/x', '#/y']],
    ['inside an item', [list(string), list(point)], [{ name: 'a' }], ['#/0', '#/0', '#/0']],
  ])('%s', (_, anyOf, data, paths) => {
    expect(validate({ anyOf }, data).errors.map(({ path }) => path)).toEqual(paths)
  })

  test('nor is a branch that declares its keys in parts taken for a small one', () => {
    const inParts = { allOf: [open({ id: number }), open({ name: string })] }
    const anyOf = [inParts, open({ id: number, name: string, url: string })]
    expect(lines(validate({ anyOf }, { name: 'a' }).errors)).toEqual(['# Missing required property "id".'])
  })
})
