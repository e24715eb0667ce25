import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { closest } from '../../src/core/errors/spelling.js'
import {
  defaultFormatter,
  fieldFormatter,
  prettyFormatter,
  resolve,
  validate,
  validateJson,
  withMessages,
} from '../../src/entries/index.js'

const draft7 = 'http://json-schema.org/draft-07/schema#'
const messages = (schema, data, options?) =>
  validate(schema, data, options).errors.map((error) => error.message)

test.each([
  [{ type: 'string' }, 1, 'Expected a string but got the integer 1.'],
  [{ type: ['integer', 'null'] }, 1.5, 'Expected an integer or null but got the number 1.5.'],
  [{ type: 'string' }, {}, 'Expected a string but got an object.'],
  [{ type: 'string' }, 10n, 'Expected a string but got the integer 10.'],
  [{ type: 'number' }, Number.NaN, 'Expected a number but got NaN.'],
  [{ type: 'number' }, undefined, 'Expected a number but got undefined.'],
  [{ type: 'number' }, Symbol('s'), 'Expected a number but got a symbol.'],
  [{ enum: ['a', 1, null] }, 'b', 'Expected "a", 1 or null but got "b".'],
  [{ type: 'string', enum: ['a', 'b'] }, 1, 'Expected "a" or "b" but got 1.'],
  [{ enum: ['debug', 'info'] }, 'INFO', 'Expected "debug" or "info" but got "INFO". Did you mean "info"?'],
  [{ enum: [] }, 1, 'Expected no value but got 1.'],
  [{ const: { a: [1] } }, [], 'Expected {"a": [1]} but got [].'],
  [false, 1, 'No value is allowed here.'],
  [{ minimum: 2 }, 1, 'Expected at least 2 but got 1.'],
  [{ maximum: 0 }, 1, 'Expected at most 0 but got 1.'],
  [{ exclusiveMinimum: 1 }, 1, 'Expected more than 1 but got 1.'],
  [{ exclusiveMaximum: 1 }, 1, 'Expected less than 1 but got 1.'],
  [{ multipleOf: 2 }, 1, 'Expected a multiple of 2 but got 1.'],
  [{ minLength: 1 }, '', 'Expected at least 1 character but got 0.'],
  [{ maxLength: 2 }, 'abc', 'Expected at most 2 characters but got 3.'],
  [{ pattern: '^\\d+$' }, 'a', 'Expected a string that matches /^\\d+$/ but got "a".'],
  [{ format: 'email' }, 'a', 'Expected a valid email but got "a". Example: "name@example.com".'],
  [{ $schema: draft7, contentEncoding: 'base64' }, '%', 'Expected base64 text but got "%".'],
  [
    { $schema: draft7, contentMediaType: 'application/json' },
    '{',
    'Expected application/json content but got "{".',
  ],
  [{ minItems: 1 }, [], 'Expected at least 1 item but got 0.'],
  [{ maxItems: 0 }, [1], 'Expected at most 0 items but got 1.'],
  [{ prefixItems: [true], items: false }, [1, 2], 'Expected at most 1 item but got 2.'],
  [{ $schema: draft7, items: [true], additionalItems: false }, [1, 2], 'Expected at most 1 item but got 2.'],
  [{ unevaluatedItems: false }, [1], 'Item 0 is not allowed.'],
  [{ uniqueItems: true }, [1, 2, 1], 'Expected unique items but items 0 and 2 are equal.'],
  [{ contains: { const: 1 } }, [], 'Expected at least 1 item that is 1.'],
  [{ contains: { const: 1 }, minContains: 2 }, [1], 'Expected at least 2 items that are 1 but got 1.'],
  [{ contains: { const: 1 }, maxContains: 1 }, [1, 1], 'Expected at most 1 item that is 1 but got 2.'],
  [{ minProperties: 2 }, {}, 'Expected at least 2 properties but got 0.'],
  [{ maxProperties: 1 }, { a: 1, b: 2 }, 'Expected at most 1 property but got 2.'],
  [{ required: ['name'] }, {}, 'Missing required property "name".'],
  [
    { required: ['name'] },
    { nmae: 1 },
    'Missing required property "name". Did you mean it instead of "nmae"?',
  ],
  [{ required: ['name'], properties: { names: true } }, { names: 1 }, 'Missing required property "name".'],
  [{ dependentRequired: { a: ['b'] } }, { a: 1 }, 'Missing property "b", which is required with "a".'],
  [
    { $schema: draft7, dependencies: { a: ['b'] } },
    { a: 1 },
    'Missing property "b", which is required with "a".',
  ],
  [{ additionalProperties: false }, { a: 1 }, 'Property "a" is not allowed.'],
  [
    { properties: { name: true }, required: ['name'], additionalProperties: false },
    { nmae: 1 },
    'Property "nmae" is not allowed. Did you mean "name"?',
  ],
  [
    { allOf: [{ properties: { name: true } }], unevaluatedProperties: false },
    { Name: 1 },
    'Property "Name" is not allowed. Did you mean "name"?',
  ],
  [
    { propertyNames: { maxLength: 1 } },
    { ab: 1 },
    'Property name "ab" is not allowed. Expected at most 1 character but got 2.',
  ],
  [{ properties: { 'a/b': false } }, { 'a/b': 1 }, 'Property "a/b" is not allowed.'],
  [
    { patternProperties: { '^x-': true }, additionalProperties: false },
    { a: 1 },
    'Property "a" is not allowed. Names must match /^x-/.',
  ],
  [{ enum: ['1.1'] }, 1.1, 'Expected "1.1" but got 1.1. Did you mean "1.1"?'],
  [{ not: { required: ['a'] } }, { a: 1 }, 'Must not have the property "a".'],
  [{ not: { required: ['a', 'b'] } }, { a: 1, b: 1 }, 'Must not have all of the properties "a", "b".'],
  [
    { not: { anyOf: [{ required: ['a'] }, { required: ['b'] }] } },
    { a: 1 },
    'Must not have the property "a".',
  ],
  [
    { not: { required: ['a'], maxProperties: 1 } },
    { a: 1 },
    'Must not be an object with at most 1 property and where "a" is present.',
  ],
  [{ not: { type: 'null' } }, null, 'Must not be null.'],
])('the message for %j', (schema, data, message) => {
  expect(messages(schema, data)).toEqual([message])
})

test('bad JSON is placed by line and column', () => {
  expect(validateJson(true, '{\n  oops').errors[0].message).toMatch(/^Invalid JSON at line 2, column 3: \S/)
})

test.each([
  ['nmae', ['id', 'name'], 'name'],
  ['first_name', ['firstName'], 'firstName'],
  ['dependancys', ['dependencies'], undefined],
  ['dependancie', ['dependencies'], 'dependencies'],
  ['colour', ['colours', 'Colour'], 'Colour'],
  ['x', ['y'], undefined],
  ['di', ['if', 'id'], 'id'],
  ['node:15', ['node:12'], undefined],
  ['nod:12', ['node:12'], 'node:12'],
  ['name', ['names', 'name'], undefined],
  [1, ['1'], undefined],
])('%j among %j was meant as %j', (word, candidates, meant) => {
  expect(closest(word, candidates)).toBe(meant)
})

describe('awkward values', () => {
  const cyclic: Record<string, unknown> = {}
  cyclic.self = cyclic

  test.each([
    ['a long string', 'x'.repeat(1e6)],
    ['a long array', new Array(1e6).fill(1)],
    ['a long key', { ['k'.repeat(1e6)]: 1 }],
    ['a cycle', cyclic],
    ['a huge bigint', 10n ** 5000n],
  ])('%s is cut short', (_, value) => {
    expect(messages({ const: 0 }, value)[0]).toMatch(/^Expected 0 but got (?=.*…).{1,140}$/)
  })

  test('a long enum is cut short, and still suggests from all of it', () => {
    const [message] = messages({ enum: [...Array.from({ length: 99 }, (_, i) => `v${i}`), 'utf-8'] }, 'UTF8')
    expect(message).toMatch(/"v18" or one of 81 more but got "UTF8"\. Did you mean "utf-8"\?$/)
  })

  test('no character of a key or a value can drive a terminal', () => {
    const text = fc.string({
      unit: fc.constantFrom('\x1b', '\n', '\r', '\x9b', '\u202e', '\u2028', '\ud800', 'a'),
    })
    fc.assert(
      fc.property(text, text, (key, value) => {
        const schema = { additionalProperties: { const: 0 }, propertyNames: false }
        const report = validate(schema, { [key]: value }, { errorFormatter: prettyFormatter }).errors
        expect(report).toMatch(/^[ -~…]+(\n {2}[ -~…]+){2}$/)
      }),
      { seed: 1 },
    )
  })

  const odd = 'a\x1b\x9b\u202e'
  const formats = { [odd]: () => false, explained: () => odd }
  test.for([
    ['a listed value', { enum: [odd, [odd], { [odd]: 1 }] }, `${odd}b`],
    ['a required name and its lookalike', { required: [odd] }, { [`${odd}b`]: 1 }],
    ['a dependency', { dependentRequired: { [odd]: [`${odd}b`] } }, { [odd]: 1 }],
    ['a pattern', { pattern: odd }, ''],
    ['a pattern of names', { patternProperties: { [odd]: true }, additionalProperties: false }, { b: 1 }],
    ['a format', { format: odd }, ''],
    ["a format's reason", { format: 'explained' }, ''],
    ['a subschema in words', { contains: { format: odd, pattern: odd, required: [odd] } }, []],
    ['a list of values with a format', { contains: { format: odd, enum: ['b'] } }, []],
    [
      'the name of a branch',
      { oneOf: [{ $ref: `#/$defs/${odd}` }, true], $defs: { [odd]: { minimum: 0 } } },
      1,
    ],
    ['a condition', { if: { properties: { [odd]: { const: odd } } }, then: false }, { [odd]: odd }],
    ["a schema's own text", { type: 'null', errorMessage: odd }, 1],
    ['the name of a class', { type: 'null' }, Object.create({ constructor: { name: odd } })],
    ['a symbol', { const: 1 }, Symbol(odd)],
  ])('nor can %s', ([, schema, value]) => {
    const [{ message }] = validate(resolve(schema, { formats }), value).errors
    expect(message).toMatch(/^[ -~]*a\\u001b\\u009b\\u202e[ -~]*$/)
  })
})

describe('redact', () => {
  const schema = {
    properties: {
      type: { type: 'integer' },
      enum: { enum: ['hunter1', 'other'] },
      pattern: { pattern: '^a', format: 'email' },
      number: { maximum: 1, multipleOf: 2 },
      union: { oneOf: [{ properties: { kind: { const: 'a' } } }, { properties: { kind: { const: 'b' } } }] },
      nested: { anyOf: [{ const: 1 }, { items: { type: 'null' } }], uniqueItems: true },
      missing: { required: ['a'], additionalProperties: false },
    },
  }
  const secret = 'hunter2'
  const data = {
    type: secret,
    enum: secret,
    pattern: secret,
    number: 424243,
    union: { kind: secret },
    nested: [secret, secret],
    missing: { b: secret },
  }

  test.each([false, defaultFormatter, fieldFormatter, prettyFormatter])(
    'keeps values out (formatter %#)',
    (errorFormatter) => {
      const output = (redact) => JSON.stringify(validate(schema, data, { errorFormatter, redact }))
      expect(output(false)).toMatch(/hunter2.*424243/)
      expect(output(true)).not.toMatch(/hunter2|424243|Did you mean/)
    },
  )

  test('reports the same places', () => {
    const paths = (redact) => validate(schema, data, { redact }).errors.map((error) => error.path)
    expect(paths(true)).toEqual(paths(false))
  })

  test('still names the type', () => {
    expect(messages({ type: 'string' }, 1, { redact: true })).toEqual([
      'Expected a string but got an integer.',
    ])
  })

  test('keeps the text out of a parse error', () => {
    expect(
      JSON.stringify(validateJson(true, `{"a": ${secret}}`, { redact: true, errorFormatter: false })),
    ).not.toMatch(/hunter/)
  })
})

describe('replaced messages', () => {
  const german = {
    required: ({ params }, wording) => `${wording.quoteValue(params.property)} fehlt.`,
    quoteValue: (value) => `„${value}“`,
  }
  const run = (formatter) =>
    validate({ required: ['a'], const: 1 }, {}, { errorFormatter: withMessages(formatter, german) }).errors

  test('reach every formatter', () => {
    expect(run(defaultFormatter)).toContainEqual({ path: '#', message: '„a“ fehlt.' })
    expect(run(fieldFormatter).a).toEqual(['„a“ fehlt.'])
    expect(run(prettyFormatter)).toContain('„a“ fehlt.')
  })

  test('leave the other entries, which use the new phrases', () => {
    expect(run(prettyFormatter)).toContain('Expected „1“')
  })

  test('leave the default formatter as it was', () => {
    run(defaultFormatter)
    expect(messages({ required: ['a'] }, {})).toEqual(['Missing required property "a".'])
  })
})
