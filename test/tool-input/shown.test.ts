import { describe, expect, test } from 'vitest'
import {
  defineModel,
  LimitError,
  partial,
  refine,
  resolve,
  SchemaError,
  toolInput,
} from '../../src/entries/index.js'
import { closed, figure, object, shown, TOOLS, text } from './tools.js'

const strict = { strict: true }
const SCALARS = ['string', 'number', 'boolean', 'null']
const withDefinitions = (x) => ({
  ...object({ x }, ['x']),
  $defs: { name: { ...text, description: 'A name' }, list: object({ next: { $ref: '#/$defs/list' } }) },
})

describe('the flat form', () => {
  test.for([
    ['inlines a reference', { $ref: '#/$defs/name' }, { ...text, description: 'A name' }],
    [
      'keeps the nearest annotation',
      { $ref: '#/$defs/name', description: 'Mine' },
      { ...text, description: 'Mine' },
    ],
    [
      'merges objects, and the properties that they share',
      {
        allOf: [
          object({ a: { maxLength: 5 } }, ['a']),
          object({ a: { ...text, maxLength: 3 }, b: text }, ['b']),
        ],
      },
      object({ a: { ...text, maxLength: 3 }, b: text }, ['a', 'b']),
    ],
    [
      'keeps a closed part closed',
      { allOf: [closed({ a: text }), object({ b: text })] },
      { ...closed({ a: text }), properties: { a: text, b: { not: {} } } },
    ],
    [
      'closes over all parts for unevaluatedProperties',
      { allOf: [object({ a: text }, ['a']), object({ b: text }, ['b'])], unevaluatedProperties: false },
      closed({ a: text, b: text }),
    ],
    [
      'intersects types, values and bounds',
      {
        allOf: [
          { type: 'number', enum: [1, 2, 3], minimum: 0 },
          { type: 'integer', minimum: 2 },
        ],
      },
      { type: 'integer', enum: [2, 3], minimum: 2 },
    ],
    [
      'tells of a second pattern',
      { allOf: [{ pattern: '^a' }, { pattern: 'z$' }] },
      { pattern: '^a', description: '(pattern: "z$")' },
    ],
    [
      'tells of a `not` that would otherwise refuse too much',
      { not: { allOf: [{ pattern: '^a' }, { pattern: 'z$' }] } },
      { description: '(not: {"allOf":[{"pattern":"^a"},{"pattern":"z$"}]})' },
    ],
    [
      'keeps a free map open for the AI SDK',
      { type: 'object' },
      { type: 'object', additionalProperties: {} },
    ],
    ['refers to what recurs', { $ref: '#/$defs/list' }, { $ref: '#/definitions/list' }],
  ])('%s', ([, schema, expected]) => {
    expect(shown(withDefinitions(schema)).properties.x).toEqual(expected)
  })

  test.for(['paging', 'a list of records', 'a name or a record', 'a tree'])('leaves %s as it is', (name) => {
    expect(shown(TOOLS[name][0])).toEqual(TOOLS[name][0])
  })

  test('makes one object of a union at the top', () => {
    const number = { type: 'number' }
    expect(shown(figure)).toEqual({
      ...object({ kind: { enum: ['circle', 'square'] }, radius: number, side: number, label: text }, [
        'kind',
      ]),
      description: [
        'Give the properties of exactly one of these:',
        '- kind: "circle", radius. Round',
        '- kind: "square", side, label (optional)',
      ].join('\n'),
    })
  })

  test('closes that object if every branch is closed', () => {
    expect(shown({ anyOf: [closed({ a: text }), closed({ b: text })] }).additionalProperties).toBe(false)
  })

  test('puts what is no object under a key', () => {
    const list = { type: 'array', items: text }
    expect(shown(list)).toEqual(closed({ value: list }))
  })

  test('has nested, derived and refined models', () => {
    const Home = defineModel(object({ city: text }, ['city']))
    const Person = refine(defineModel(object({ home: Home, next: partial(Home) })), () => true)
    expect(shown(Person)).toEqual(
      object({ home: object({ city: text }, ['city']), next: object({ city: text }) }),
    )
  })

  test('does not tell of a `not` without the rule in code that it turns on', () => {
    const x = { ...text, not: refine(defineModel(text), (name) => name === 'root') }
    expect(shown(defineModel(object({ x }))).properties.x).toEqual({
      ...text,
      description: '(not: cannot be shown)',
    })
  })

  test('is a new copy each time, as consumers change it', () => {
    const { input } = toolInput(TOOLS.paging[0])['~standard'].jsonSchema
    input({ target: 'draft-07' }).properties.order.enum.push('up')
    expect(input({ target: 'draft-07' }).properties.order.enum).toEqual(['asc', 'desc'])
  })
})

describe('the strict form', () => {
  const orNull = { type: ['string', 'null'] }

  test.for([
    ['lets an optional key be null', object({ a: text, b: text }, ['a']), closed({ a: text, b: orNull })],
    [
      'adds null to listed values',
      object({ a: { enum: ['x', 'y'] } }),
      closed({ a: { ...orNull, enum: ['x', 'y', null] } }),
    ],
    [
      'adds null to a union, which is an anyOf',
      object({ a: { description: 'Either', oneOf: [text, { type: 'integer' }] } }),
      closed({ a: { description: 'Either', anyOf: [text, { type: 'integer' }, { type: 'null' }] } }),
    ],
    [
      'has null once, in the form that Pydantic gives an optional field',
      object({ a: { title: 'A', anyOf: [{ title: 'Name', ...text }, { type: 'null' }], default: null } }),
      closed({ a: { title: 'A', anyOf: [{ title: 'Name', ...orNull }] } }),
    ],
    ['has null once', object({ a: { anyOf: [text, { type: 'null' }] } }), closed({ a: orNull })],
    ['leaves out a key that is refused', object({ a: text, id: false }, ['a']), closed({ a: text })],
    [
      'states the type that is meant',
      { properties: { a: { maxLength: 2 } }, required: ['a'] },
      closed({ a: { ...text, description: '(maxLength: 2)' } }),
    ],
    [
      'offers any scalar where no type is meant',
      { description: 'Anything' },
      { description: 'Anything', type: SCALARS },
    ],
    [
      'moves constraints and defaults into the description',
      { description: 'Ids', type: 'array', items: text, uniqueItems: true, maxItems: 3, default: [] },
      { description: 'Ids\n(uniqueItems: true, maxItems: 3, default: [])', type: 'array', items: text },
    ],
    [
      'gives each branch what stands beside the union',
      { ...object({ id: text }, ['id']), oneOf: [object({ a: text }, ['a']), object({ b: text }, ['b'])] },
      { anyOf: [closed({ id: text, a: text }), closed({ id: text, b: text })] },
    ],
    [
      'tells of a union that only requires keys',
      { ...object({ a: text, b: text }), anyOf: [{ required: ['a'] }, { required: ['b'] }] },
      {
        ...closed({ a: orNull, b: orNull }),
        description: '(anyOf: [{"required":["a"]},{"required":["b"]}])\nTo leave a property out, give null.',
      },
    ],
    [
      'tells the order of a tuple',
      { type: 'array', prefixItems: [text, { type: 'integer' }] },
      {
        type: 'array',
        items: { anyOf: [text, { type: 'integer' }] },
        description: '(prefixItems: [{"type":"string"},{"type":"integer"}])',
      },
    ],
    [
      'lists the keys of a map whose names are listed',
      { type: 'object', propertyNames: { enum: ['en', 'de'] }, additionalProperties: text },
      { ...closed({ en: orNull, de: orNull }), description: '(propertyNames: {"enum":["en","de"]})' },
    ],
  ])('%s', ([, schema, expected]) => {
    expect(shown(withDefinitions(schema), strict).properties.x).toEqual(expected)
  })

  test('of a tool with no arguments is an empty object', () => {
    expect(shown({ type: 'object' }, strict)).toEqual(closed({}))
  })

  test('keeps a reference where the schema recurs', () => {
    const next = { anyOf: [{ $ref: '#/$defs/list' }, { type: 'null' }] }
    expect(shown(withDefinitions({ $ref: '#/$defs/list' }), strict, 'draft-2020-12').$defs).toEqual({
      list: closed({ next }),
    })
  })

  test.for([
    [{ type: 'object' }, '', /#\/x, which is an object with keys of any name/],
    [object({}), '', /keys of any name/],
    [{ ...object({ a: text }), additionalProperties: text }, '', /keys of any name/],
    [
      { type: 'object', patternProperties: { '^a': text }, additionalProperties: false },
      '',
      /keys of any name/,
    ],
    [{ type: 'array', items: { type: 'object' } }, '/items', /#\/x\/\*, which is an object/],
    [{ anyOf: [text, { type: 'object' }] }, '/anyOf/1', /keys of any name/],
    [{ type: 'array' }, '', /says nothing of its items/],
    [{ enum: [[1]] }, '', /lists an array or an object/],
  ])('is refused for %j, with its place', ([x, below, message]) => {
    const make = () => toolInput(object({ x }), strict)
    expect(make).toThrow(SchemaError)
    expect(make).toThrow(message)
    expect(make).toThrow(`at #/properties/x${below}:`)
  })

  test('is refused for a map in a union at the top', () => {
    const anyOf = [object({ a: text }), { type: 'object', additionalProperties: text }]
    expect(() => toolInput({ anyOf }, strict)).toThrow(/at #\/anyOf\/1: .* keys of any name/)
  })

  test('of unions that multiply is a LimitError', () => {
    const either = (index) => ({ anyOf: [object({ [`a${index}`]: text }), object({ [`b${index}`]: text })] })
    const x = { allOf: Array.from({ length: 30 }, (_, index) => either(index)) }
    const root = resolve(object({ x }), { limits: { maxSubschemas: 2000 } })
    expect(() => toolInput(root, strict)).toThrow(LimitError)
  })
})
