import { describe, expect, test } from 'vitest'
import { generateSource } from '../../src/entries/generate.js'
import { valid } from '../../src/entries/index.js'
import { assignment, typeErrors } from './compile.js'
import { DRAFT_7, number, object, string } from './project.js'

const tagged = (kind, properties) =>
  object({ kind: { const: kind }, ...properties }, { required: ['kind', ...Object.keys(properties)] })
const ref = (name) => ({ $ref: `#/$defs/${name}` })
const has = (key) => ({ required: [key], properties: { [key]: string } })
const list = (items) => ({ type: 'array', items })
const when = (kind, key) => ({ if: { properties: { kind: { const: kind } } }, then: has(key) })

// Each row: a schema, data that it accepts, data that its type must refuse, and code that must compile.
const ROWS: Record<string, [object | boolean, unknown[], unknown[], string?]> = {
  'only required makes a field required': [
    object({ a: string, b: { ...number, default: 1 } }, { required: ['a'] }),
    [{ a: '' }, { a: '', b: 2 }],
    [{}, { a: 1 }, { a: '', b: '' }, { a: '', typo: 1 }, 'a'],
  ],
  'a list that a child narrows keeps the type of its items': [
    {
      allOf: [
        ref('Envelope'),
        { properties: { data: { items: has('name') }, page: object({ rows: { items: has('id') } }) } },
      ],
      $defs: {
        Envelope: object({
          data: list(object({ size: number })),
          page: object({ rows: list({ type: 'object' }) }),
        }),
      },
    },
    [{ data: [{ name: '', size: 1 }], page: { rows: [{ id: '' }] } }],
    [{ data: [{ size: 1 }] }],
    '[value.data?.map((item) => item.name.repeat(item.size ?? 1)), value.page?.rows?.find((row) => row.id.trim())]',
  ],
  'so does a list whose parent says nothing of its items': [
    {
      allOf: [
        ref('Envelope'),
        object({ data: list(ref('Stop')), rows: { allOf: [ref('Rows'), ref('Named')] } }),
      ],
      $defs: {
        Envelope: object({ data: { type: 'array' } }),
        Rows: { type: 'array' },
        Named: list(ref('Stop')),
        Stop: object({ name: string }, { required: ['name'] }),
      },
    },
    [{ data: [{ name: '' }], rows: [{ name: '' }] }],
    [{ data: [1] }, { rows: [1] }],
    '[value.data?.map((item) => item.name.trim()), value.rows?.map((row) => row.name.trim())]',
  ],
  'two named lists of themselves can be joined': [
    {
      allOf: [ref('Left'), ref('Right')],
      $defs: { Left: list(ref('Left')), Right: list(ref('Right')) },
    },
    [[], [[], [[]]]],
    [[1]],
  ],
  'a bare object is a record': [{ type: 'object' }, [{}, { a: [1] }], [1, null], 'value.anything'],
  'a required key need not be declared': [{ type: 'object', required: ['a'] }, [{ a: 1, b: 2 }], [{ b: 2 }]],
  'a closed empty object': [{ type: 'object', additionalProperties: false }, [{}], [{ a: 1 }]],
  'without type, other kinds of value pass': [{ properties: { a: string } }, [1, [], { a: '' }], [{ a: 1 }]],
  'a list of types': [{ type: ['integer', 'null'] }, [1, null], ['1']],
  'true and false': [object({ a: true, b: false }), [{ a: 1 }], [{ b: 1 }]],
  'enum and const as literals': [
    { enum: ['a', -1.5, null, true, [1], { b: {} }] },
    ['a', -1.5, null, true, [1], { b: {} }],
    ['b', 1, false, [2], { b: 1 }],
  ],
  'an enum is cut down by type': [{ type: 'string', enum: ['a', 1] }, ['a'], [1]],
  'arrays of unions': [{ type: 'array', items: { type: ['string', 'null'] } }, [[], ['', null]], [[1], '']],
  'an open tuple': [
    { type: 'array', prefixItems: [string, number], minItems: 1 },
    [[''], ['', 1, null]],
    [[], [1], ['', '']],
  ],
  'a closed tuple in draft 7': [
    { $schema: DRAFT_7, type: 'array', items: [string, number], additionalItems: false, minItems: 2 },
    [['', 1]],
    [[''], ['', 1, 1]],
  ],
  'a tuple with a rest': [{ type: 'array', prefixItems: [string], items: number }, [['', 1, 2]], [['', '']]],
  'recursion through an array in a tuple': [
    {
      type: 'array',
      prefixItems: [string, { type: 'array', items: { $ref: '#' } }],
      items: { type: 'array', prefixItems: [{ $ref: '#' }] },
    },
    [['', [['']], [[]]]],
    [['', [[1]]]],
  ],
  unevaluatedItems: [{ type: 'array', prefixItems: [string], unevaluatedItems: false }, [['']], [['', 1]]],
  'a recursive map': [
    { type: 'object', additionalProperties: { $ref: '#' } },
    [{ a: { b: {} } }],
    [{ a: 1 }],
  ],
  'an index signature beside named properties': [
    object({ id: number, meta: object({ a: string }) }, { additionalProperties: string }),
    [{ id: 1, meta: { a: '' }, other: '' }],
    [{ id: '' }, { other: true }, { meta: { a: 1 } }],
  ],
  'a prefix pattern': [
    object(
      { 'x-id': number },
      { patternProperties: { '^x-': { type: ['string', 'number'] } }, additionalProperties: false },
    ),
    [{ 'x-id': 1, 'x-a': '' }],
    [{ 'x-a': true }, { y: '' }],
  ],
  'other patterns in a closed object': [
    { type: 'object', patternProperties: { '^[a-z]+$': string }, additionalProperties: false },
    [{ a: '' }],
    [{ a: 1 }],
  ],
  'other patterns in an open object say nothing of the other keys': [
    { type: 'object', patternProperties: { '^[a-z]+$': string } },
    [{ a: '', B: 1 }],
    [1],
  ],
  unevaluatedProperties: [{ type: 'object', unevaluatedProperties: number }, [{ a: 1 }], [{ a: '' }]],
  'keys that every object inherits': [
    object({ constructor: string, toString: number, 'a b': string }),
    [{}, { constructor: '', toString: 1, 'a b': '' }],
    [{ toString: '' }],
  ],
  'allOf is merged': [
    {
      allOf: [
        object({ a: { type: ['string', 'null'] } }),
        object({ a: string, b: number }),
        { required: ['a'] },
      ],
    },
    [{ a: '', b: 1 }],
    [{ a: null }, { b: 1 }],
    'value.a.length',
  ],
  'allOf with a base that has no type': [
    {
      allOf: [ref('base'), object({ b: number })],
      $defs: { base: { properties: { a: string }, required: ['a'] } },
    },
    [{ a: '', b: 1 }],
    [{ b: 1 }, 'a', []],
    'value.a.length',
  ],
  'required beside a reference': [
    { ...ref('base'), required: ['a'], $defs: { base: object({ a: string }) } },
    [{ a: '' }],
    [{}, { a: 1 }],
    'value.a.length',
  ],
  'draft 7 ignores what is beside a reference': [
    { $schema: DRAFT_7, $ref: '#/definitions/a', type: 'number', definitions: { a: string } },
    [''],
    [1],
  ],
  'a union narrows on its tag, and keeps the properties beside it': [
    object(
      { id: string },
      {
        required: ['id'],
        oneOf: [ref('circle'), tagged('square', { side: number })],
        $defs: { circle: tagged('circle', { radius: number }) },
      },
    ),
    [{ id: '', kind: 'circle', radius: 1 }],
    [
      { kind: 'circle', radius: 1 },
      { id: '', kind: 'circle', side: 1 },
    ],
    "value.id.length + (value.kind === 'circle' ? value.radius : value.side)",
  ],
  'a union of required': [
    object({ a: string, b: string }, { anyOf: [{ required: ['a'] }, { required: ['b'] }] }),
    [{ a: '' }, { b: '' }],
    [{}, { a: 1 }],
  ],
  'properties under then may be written': [
    object({ a: string }, { if: { required: ['a'] }, then: object({ b: number }) }),
    [{ a: '', b: 1 }, { b: 'any' }],
    [{ typo: 1 }],
  ],
  'conditions on a tag narrow on it': [
    object(
      { kind: { enum: ['card', 'bank', 'cash'] } },
      {
        required: ['kind'],
        allOf: [when('card', 'last4'), ref('bank')],
        $defs: { bank: when('bank', 'iban') },
      },
    ),
    [
      { kind: 'card', last4: '' },
      { kind: 'cash', iban: 1 },
    ],
    [{ kind: 'card' }, { kind: 'bank', iban: 1 }],
    "[value.iban, value.kind === 'card' ? value.last4.length : value.kind === 'bank' && value.iban.length]",
  ],
  'a boolean is a tag, and so is an enum beside null': [
    object(
      { tls: { type: 'boolean' }, kind: { anyOf: [{ enum: ['a', 'b'] }, { type: 'null' }] } },
      {
        required: ['tls', 'kind'],
        allOf: [{ if: { properties: { tls: { const: true } } }, then: has('cert') }, when('a', 'x')],
      },
    ),
    [
      { tls: false, kind: null },
      { tls: true, cert: '', kind: 'a', x: '' },
    ],
    [
      { tls: true, kind: 'b' },
      { tls: false, kind: 'a' },
    ],
    "[value.tls && value.cert.length, value.kind === 'a' && value.x.length]",
  ],
  'a chain of conditions, on a tag that may be absent': [
    object(
      { kind: { enum: ['a', 'b', 'c'] } },
      { ...when('a', 'x'), else: { ...when('b', 'y'), else: has('z') } },
    ),
    [{ x: '' }, { kind: 'b', y: '' }, { kind: 'c', z: '', x: 1 }],
    [{}, { kind: 'b', x: '' }],
    "value.kind === 'c' ? value.z.length : value.kind === 'b' ? value.y.length : value.x.length",
  ],
  'a condition that asks for more than the tag does not narrow': [
    object({ kind: { enum: ['a'] } }, { if: { ...when('a', 'x').if, required: ['other'] }, then: has('x') }),
    [{ kind: 'a' }],
    [{ kind: 'b' }],
  ],
  'an open enum keeps its known values': [
    { anyOf: [string, { enum: ['small'] }, ref('more')], $defs: { more: { enum: ['large'] } } },
    ['small', 'other'],
    [1],
    "[value satisfies string, ['small', 'large'] satisfies Extract<Root, 'small' | 'large'>[]]",
  ],
  'many unions at once stay within what the compiler multiplies out': [
    {
      type: 'object',
      allOf: Array.from({ length: 20 }, (_, n) => ({
        anyOf: [object({ [`a${n}`]: string }), object({ [`b${n}`]: string })],
      })),
    },
    [{ a0: '', b19: '' }],
    [1],
  ],
  'a dynamic reference takes the type of the outermost anchor': [
    {
      $id: 'https://example.com/numbers',
      $ref: 'list',
      $defs: {
        item: { $dynamicAnchor: 'item', ...number },
        list: {
          $id: 'list',
          type: 'array',
          items: { $dynamicRef: '#item' },
          $defs: { text: { $dynamicAnchor: 'item', ...string } },
        },
      },
    },
    [[1]],
    [['']],
    "[''] satisfies List",
  ],
  'schemas may have the names of globals': [
    object(
      { a: ref('Record'), b: { type: 'object' }, valueOf: ref('Object') },
      { $defs: { Record: string, Object: string, Model: string, Array: string, EmbeddedSchema: string } },
    ),
    [{ a: '', b: { c: 1 } }],
    [{ a: {} }],
  ],
}

describe('a generated type', () => {
  const rows = Object.entries(ROWS).map(([name, [schema, accepted, refused, code = 'value']], index) => {
    const lines = [
      ...accepted.map((value) => assignment(value, 'Root')),
      ...refused.map((value) => `// @ts-expect-error\n${assignment(value, 'Root')}`),
      `void ((value: Root) => ${code})`,
    ]
    return {
      name,
      schema,
      accepted,
      path: `${index}.ts`,
      text: generateSource(schema, { name: 'Root' }) + lines.join('\n'),
    }
  })
  const errors = typeErrors(rows)

  test.each(rows)('$name', ({ schema, accepted, path, text }) => {
    for (const value of accepted) expect(valid(schema, value)).toBe(true)
    expect(
      errors.filter((error) => error.startsWith(`${path}:`)),
      text,
    ).toEqual([])
  })
})

test('descriptions and annotations become doc comments', () => {
  const born = {
    ...string,
    description: 'When.\nIn UTC.',
    format: 'date',
    default: '2000-01-01',
    deprecated: true,
  }
  expect(
    generateSource(object({ born }, { title: 'User', description: 'A person.' })),
  ).toContain(`/** A person. */
export type User = {
  /**
   * When.
   * In UTC.
   *
   * @deprecated
   * @default "2000-01-01"
   * @format date
   */
  born?: string
}`)
})

test('what a union says of each constant becomes its comment', () => {
  const oneOf = [
    { const: 0, title: 'TEXT', description: 'For typing.' },
    { const: 1, title: 'VOICE' },
    { const: 2 },
  ]
  expect(generateSource({ type: 'integer', oneOf })).toContain(
    '=\n  /** TEXT: For typing. */\n  | 0\n  /** VOICE */\n  | 1\n  | 2\n',
  )
})

test('a key that is required beside a reference has the kind that the base gives it', () => {
  const $defs = { base: object({ a: string, b: { type: 'array' }, c: {} }) }
  expect(generateSource({ ...ref('base'), required: ['a', 'b', 'c'], $defs })).toContain(
    'Base & {\n  a: string\n  b: object\n  c: {} | null\n}',
  )
})

test('what a part of allOf says becomes the doc comment, unless the schema itself speaks', () => {
  const allOf = [ref('id'), { description: 'Inner.', deprecated: true }]
  const text = generateSource(
    object({ a: { allOf }, b: { allOf, description: 'Outer.' } }, { $defs: { id: string } }),
  )
  expect(text).toContain('   * Inner.\n   *\n   * @deprecated\n   */\n  a?: Id')
  expect(text).toContain('   * Outer.\n   *\n   * @deprecated\n   */\n  b?: Id')
})

test('the text of nested maps grows with their depth, not with a power of it', () => {
  const nested = (depth) =>
    depth === 0 ? string : object({ a: nested(depth - 1) }, { additionalProperties: number })
  expect(generateSource(nested(40)).split('\n').length).toBeLessThan(40 * 12)
})

test('a chain of references may be longer than the call stack is deep', () => {
  const $defs = Object.fromEntries(
    Array.from({ length: 5000 }, (_, n) => [
      `d${n}`,
      n === 4999 ? object({ a: string }) : { ...ref(`d${n + 1}`), required: ['a'] },
    ]),
  )
  expect(generateSource({ $defs })).toContain('export type D0 = D1 & { a: {} | null }')
})
