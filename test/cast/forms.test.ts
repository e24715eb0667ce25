import fc from 'fast-check'
import qs from 'qs'
import { describe, expect, test } from 'vitest'
import { cast, LimitError, resolve, resolveFragment, valid } from '../../src/entries/index.js'
import { runs } from '../runs.js'
import { boolean, closed, integer, list, number, object, string } from './schemas.js'

const email = { type: 'string', format: 'email' }
const guest = object({ name: string, age: integer })
const map = (additionalProperties) => ({ type: 'object', additionalProperties })
const pair = { type: 'array', prefixItems: [integer, integer] }

/** Casts a query string, or any other input, under a schema whose one property is `a`. */
function castA(schema, input, options = {}) {
  return cast(object({ a: schema }), typeof input === 'string' ? new URLSearchParams(input) : input, options)
}
const reads = (schema, input, a) =>
  expect(castA(schema, input)).toStrictEqual({ valid: true, value: a === undefined ? {} : { a } })
const refuses = (schema, input) => expect(castA(schema, input)).toMatchObject({ valid: false })

describe('nested names', () => {
  test.each([
    [list(integer), 'a[]=1&a[]=2', [1, 2]],
    [list(integer), 'a[]=1', [1]],
    [list(integer), 'a[]=', []],
    [list(integer), 'a[10]=3&a[2]=2&a[0]=1', [1, 2, 3]],
    [list(integer), 'a=2&a[]=3&a[0]=1', [1, 2, 3]],
    [list(integer), 'a=&a[]=1', [1]],
    [list(integer), 'a[99999999999999999999999]=2&a[4294967294]=1', [1, 2]],
    [list(list(integer)), 'a[0][]=1&a[0][]=2&a[1][0]=3', [[1, 2], [3]]],
    [pair, 'a[1]=2&a[0]=1', [1, 2]],
    [guest, 'a[name]=Ada&a.age=36&a[other]=1', { name: 'Ada', age: 36 }],
    [guest, { a: { name: 'Ada' }, 'a[age]': '36' }, { name: 'Ada', age: 36 }],
    [list(guest), 'a[0][name]=Ada&a[1].age=1&a.0.age=36', [{ name: 'Ada', age: 36 }, { age: 1 }]],
    [
      list(guest),
      'a[][age]=1&a[][name]=x&a[][age]=2&a[][name]=y',
      [
        { age: 1, name: 'x' },
        { age: 2, name: 'y' },
      ],
    ],
    [list(guest), 'a[name]=Ada', [{ name: 'Ada' }]],
    [object({ b: guest }), 'a[b][name]=Ada&a.b.age=36', { b: { name: 'Ada', age: 36 } }],
    [object({ 'b.c': integer, b: object({ c: string }) }), 'a.b.c=1', { 'b.c': 1 }],
    [object({ 'b.c': list(integer), b: guest }), 'a.b.c[]=1', { 'b.c': [1] }],
    [map(string), 'a[0]=x&a[b.c]=y&a.d.e=z', { 0: 'x', 'b.c': 'y', 'd.e': 'z' }],
    [map(object({ b: list(integer) })), 'a.x.b[]=1', { x: { b: [1] } }],
    [map(guest), 'a.x.age=1&a.y.z[age]=2', { x: { age: 1 }, 'y.z': { age: 2 } }],
    [{ type: 'object' }, 'a.b.c=1&a[d][]=2&a[e][2024]=3', { b: { c: '1' }, d: ['2'], e: { 2024: '3' } }],
    [{ anyOf: [list(guest), { type: 'null' }] }, 'a[0][age]=1', [{ age: 1 }]],
    [{ anyOf: [guest, list(guest)] }, 'a[0][age]=1', [{ age: 1 }]],
    [
      {
        oneOf: [
          closed({ kind: { const: 'x' }, b: list(integer) }),
          closed({ kind: { const: 'y' }, b: guest }),
        ],
      },
      'a.kind=y&a.b.age=1',
      { kind: 'y', b: { age: 1 } },
    ],
  ])('%j reads %j', reads)

  test.each([
    ['a string', string, 'a[b]=1'],
    ['a string that is also sent whole', string, 'a=x&a.b=1'],
    ['an object that is also sent as text', guest, 'a=x&a[name]=Ada'],
    ['an object that is sent as a list', guest, 'a[]=1'],
    ['a list with a name among its indexes', list(guest), 'a[0][name]=x&a[b][name]=y'],
    ['a list with names beside keyless items', list(guest), 'a[][name]=x&a[b][name]=y'],
    ['a list with names for indexes', list(guest), 'a[x][name]=x&a[-1][name]=y'],
    ['an index that comes twice', list(integer), 'a[0]=1&a[0]=2'],
    ['a bracket that is not closed', list(integer), 'a[0=1'],
    ['keyless items that cannot be paired', list(guest), 'a[][name]=x&a[][name]=y&a[][age]=1'],
    ['a tuple with a gap', pair, 'a[1]=2'],
  ])('%s is refused', (_, schema, input) => refuses(schema, input))

  test('a name that the schema declares is taken as it is', () => {
    const schema = object({ 'a[]': boolean, 'a.b': integer, a: guest })
    const { value } = cast(schema, new URLSearchParams('a[]=on&a.b=1&a.age=2'))
    expect(value).toEqual({ 'a[]': true, 'a.b': 1, a: { age: 2 } })
  })

  test('a name that passes as it is, and is kept, is taken as it is', () => {
    expect(castA(list(integer), 'a[]=1', { dropUnknown: false }).value).toEqual({ 'a[]': '1' })
    expect(cast(map(boolean), { 'x.y': 'on' }).value).toEqual({ 'x.y': true })
  })

  test('equal items are not shared', () => {
    const [first, second] = castA(list(guest), 'a[0][age]=1&a[1][age]=1').value.a
    expect(first).not.toBe(second)
  })

  test('they are not dropped when nothing is converted', () => {
    expect(castA(list(string), 'a[]=1', { convert: false }).value).toEqual({ a: ['1'] })
  })

  test.each(['a[__proto__][x]', 'a.__proto__.x', 'a[constructor][prototype][x]', '__proto__[x]'])(
    '%s reaches no prototype',
    (name) => {
      const { value } = cast(map({ type: 'object' }), new URLSearchParams([[name, 'sent']]))
      expect(JSON.stringify(value)).toContain('"x":"sent"')
      expect([{}.x, value.x, value.a?.x]).toEqual([undefined, undefined, undefined])
    },
  )

  test('a name is as deep as data may be, and no deeper', () => {
    const link = (key) => object({ a: { $ref: '#' }, [key]: integer })
    const tree = { anyOf: [integer, link('b'), link('c')] }
    expect(cast(tree, { [`a${'[a].a'.repeat(50)}`]: '1' }).valid).toBe(true)
    const byDots = { anyOf: [integer, object({ a: { $ref: '#' } }), object({ 'a.a': { $ref: '#' } })] }
    expect(cast(byDots, { [`a${'.a'.repeat(100)}`]: '1' }).valid).toBe(true)
    expect(() => castA({}, `a${'[b]'.repeat(1e5)}=1`)).toThrow(LimitError)
  })
})

describe('an object with index keys', () => {
  test('is the list that qs made it of', () => {
    const a = Array.from({ length: 25 }, (_, age) => ({ age }))
    const parsed = qs.parse(qs.stringify({ a }))
    expect(Array.isArray(parsed.a)).toBe(false)
    reads(list(guest), parsed, a)
  })

  test.each([
    [list(integer), { a: { 7: '2', 3: '1' } }, [1, 2]],
    [{ anyOf: [guest, list(guest)] }, { a: { 0: { age: '1' } } }, [{ age: 1 }]],
    [{ anyOf: [map(integer), list(integer)] }, { a: { 0: '1' } }, { 0: 1 }],
    [list(guest), { a: { age: '1', other: 1 } }, [{ age: 1 }]],
  ])('%j reads %j', reads)

  test('is refused if it has other keys too', () => refuses(list(guest), { a: { 0: { age: 1 }, age: 2 } }))

  test.each([{ a: { 0: { age: '1' } } }, 'a[0][age]=1'])(
    'is refused where an object is wanted: %j',
    (input) => refuses(guest, input),
  )
})

describe('text', () => {
  test.each([
    ...['on', 'ON', '1', 'True', 'TRUE'].map((text) => [boolean, `a=${text}`, true]),
    ...['off', '0', 'False'].map((text) => [boolean, `a=${text}`, false]),
    [{ const: true }, 'a=on', true],
    [{ type: ['boolean', 'integer'] }, 'a=1&other=1', 1],
    [{ type: ['boolean', 'string'] }, 'a=on&other=1', 'on'],
    [{ anyOf: [object({ b: boolean }), object({ b: integer })] }, 'a.b=1', { b: 1 }],
    [number, 'a=.5', 0.5],
    [number, 'a=-.5e1', -5],
    [integer, 'a=09', 9],
    [list(integer), 'a=1,2,03', [1, 2, 3]],
    [list(integer), 'a=1,500', [1, 500]],
    [list(boolean), 'a=on,,0', [true, false]],
    [{ anyOf: [list(integer), { type: 'null' }] }, 'a=1,2', [1, 2]],
    [pair, 'a=1,2', [1, 2]],
    [list(string), 'a=1,2&other=1', ['1,2']],
  ])('%j reads %j', reads)

  test.each([
    [number, 'a=1,500'],
    [{ anyOf: [number, list(number)] }, 'a=1,500'],
    [list(number), 'a=1,000'],
    [number, 'a=5.'],
    [number, 'a=09007199254740993'],
    [list(number), 'a=1,5&a=2,5'],
    [list({ enum: ['x', 'y'] }), 'a=x,y'],
    [list(list(integer)), 'a=1,2'],
    [{ anyOf: [boolean, { ...integer, minimum: 5 }] }, 'a=1'],
  ])('%j refuses %j', refuses)
})

describe('a blank field', () => {
  test.each([
    [email, 'a=', undefined],
    [{ type: 'string', format: 'date' }, 'a=', undefined],
    [{ enum: ['small', 'large'], default: 'small' }, 'a=', 'small'],
    [{ enum: ['', 'large'] }, 'a=&other=1', ''],
    [list(email), 'a=&a=ada@example.com', ['ada@example.com']],
    [number, { a: Number.NaN }, undefined],
    [list(number), { a: [Number.NaN, 1] }, [1]],
    [{}, { a: Number.NaN, other: 1 }, Number.NaN],
  ])('under %j, %j gives %j', reads)

  test('is missing, if it is required', () => {
    expect(cast(closed({ a: email }), { a: '' }).errors).toEqual([
      { path: '#', message: 'Missing required property "a".' },
    ])
  })
})

describe('a file', () => {
  const binary = { type: 'string', format: 'binary' }
  const [file, other] = [new File(['one'], 'a.txt'), new File(['one'], 'a.txt')]

  test('is a binary string, in cast alone', () => {
    const api = resolve({ openapi: '3.0.3', components: { schemas: { Upload: closed({ a: binary }) } } })
    const upload = resolveFragment(api, '#/components/schemas/Upload')
    const form = new FormData()
    form.append('a', file)
    expect(cast(upload, form).value.a).toBe(file)
    expect(valid(upload, { a: file })).toBe(false)
  })

  test.each([
    [{ ...binary, minLength: 1 }, { a: file }, file],
    [{ anyOf: [list(binary), binary] }, { a: file }, file],
    [list(binary), { a: file }, [file]],
    [{ ...list(binary), uniqueItems: true }, { 'a[]': [file, other] }, [file, other]],
    [binary, { a: new File([], '') }, undefined],
  ])('passes %j', reads)

  test('is no other string, and no other object is one', () => {
    refuses(string, { a: file })
    refuses(binary, { a: { name: 'a.txt', size: 3 } })
  })

  test('is not blamed for the fault of another field', () => {
    const { errors } = cast(object({ a: binary, b: integer }), { a: file, b: 'x' })
    expect(errors.map(({ path }) => path)).toEqual(['#/b'])
  })
})

describe('a key of a branch that may have been meant', () => {
  const needs = (key, schema) => object({ [key]: schema }, { required: [key] })

  test.each([
    ['for being wrong', { anyOf: [closed({ b: integer }, []), closed({ c: integer }, [])] }, 'a.b=x'],
    ['for clashing', { oneOf: [closed({ b: integer }), closed({ c: integer })] }, 'a.b=1&a.c=2'],
    [
      'when every branch fails',
      { anyOf: [closed({ c: string, d: string }), object({ b: integer })] },
      'a.c=1&a.b=x',
    ],
  ])('is not dropped %s', (_, schema, input) => refuses(schema, input))

  test('is kept where the schema lets it through', () => {
    reads({ anyOf: [needs('b', email), needs('c', integer)] }, 'a.b=x&a.c=1&a.d=1', { b: 'x', c: 1 })
  })

  test('is dropped if another value rules the branch out', () => {
    const anyOf = [closed({ kind: { const: 'x' }, b: integer }), closed({ kind: string })]
    reads({ anyOf }, 'a.kind=y&a.b=1', { kind: 'y' })
  })
})

describe('no value that is sent under a declared name vanishes from a valid result', () => {
  const name = fc.constantFrom('a', 'b')
  const declaring = (a, b) => object({ a, b })
  const { shape } = fc.letrec((tie) => ({
    shape: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(integer, string, {}, { type: 'object' }),
      tie('shape').map(list),
      tie('shape').map(map),
      fc.tuple(tie('shape'), tie('shape')).map(([a, b]) => declaring(a, b)),
      fc.tuple(tie('shape'), tie('shape')).map((anyOf) => ({ anyOf })),
    ),
  }))
  const step = fc.oneof(
    name.map((key) => `[${key}]`),
    name.map((key) => `.${key}`),
    fc.constantFrom('[]', '[0]', '[1]', '[70]', '.0'),
  )
  const names = fc.array(fc.tuple(name, fc.array(step, { maxLength: 3 })), { minLength: 1, maxLength: 4 })

  /** Every object declares both names, so only an index that is sent to an object is unknown. */
  function isDeclared(schema, steps) {
    if (steps.length === 0) return true
    if (schema.anyOf) return schema.anyOf.every((branch) => isDeclared(branch, steps))
    const key = steps[0].replace(/[.[\]]/g, '')
    if (schema.items) return isDeclared(schema.items, key === 'a' || key === 'b' ? steps : steps.slice(1))
    if (schema.properties)
      return key === '' || (key in schema.properties && isDeclared(schema.properties[key], steps.slice(1)))
    return isDeclared(schema.additionalProperties ?? {}, steps.slice(1))
  }

  /** The steps to each string in some data. */
  function leavesOf(data, steps = []) {
    if (typeof data !== 'object') return typeof data === 'string' ? [[steps, data]] : []
    return Object.keys(data).flatMap((key) => leavesOf(data[key], [...steps, Array.isArray(data) ? '' : key]))
  }

  test.each(['a query string', 'what qs makes of one'])('in %s', (source) => {
    let checked = 0
    const property = fc.property(shape, shape, names, (a, b, paths) => {
      const schema = declaring(a, b)
      const fields = paths.map(([head, steps], index) => [[head, ...steps], `${100 + index}`])
      const query = new URLSearchParams(fields.map(([steps, value]) => [steps.join(''), value]))
      const parsed = source.includes('qs') && qs.parse(`${query}`, { allowDots: true, arrayLimit: 1 })
      const result = cast(schema, parsed || query)
      if (!result.valid) return
      for (const [steps, value] of parsed ? leavesOf(parsed) : fields) {
        if (!isDeclared(schema, steps)) continue
        expect(JSON.stringify(result.value)).toContain(value)
        checked++
      }
    })
    fc.assert(property, { seed: Number(process.env.SEED ?? 12), numRuns: runs(3000) })
    expect(checked).toBeGreaterThan(runs(3000) / 10)
  })
})

describe('an object that holds entries in place of properties', () => {
  const page = object({ page: { ...integer, default: 1 } })
  const holders = [
    ['a URL', new URL('https://example.com/books?page=5')],
    ['Headers', new Headers({ page: '5' })],
    ['a Map', new Map([['page', '5']])],
  ]

  test.each(holders)('%s is read as its fields', (_, input) => {
    expect(cast(page, input)).toStrictEqual({ valid: true, value: { page: 5 } })
    expect(cast({ anyOf: [page, string] }, input)).toStrictEqual({ valid: true, value: { page: 5 } })
  })

  test.each(holders)('%s is kept by a schema that says nothing of properties', (_, input) => {
    expect(cast({ type: 'object' }, input).value).toBe(input)
  })

  test.each([
    [Promise.resolve({ page: '5' }), 'but got a Promise. Await it first.'],
    [new Request('https://example.com'), 'but got a Request. Await its formData() or json() first.'],
  ])('fields that have yet to arrive are refused by name', (input, message) => {
    expect(() => cast(page, input)).toThrow(message)
  })
})

test('an integer that a number cannot hold is told so', () => {
  expect(castA(integer, 'a=9007199254740993').errors[0].message).toMatch(/too large .* exactly/)
  expect(castA(boolean, 'a=9007199254740993').errors[0].message).not.toMatch(/too large/)
})
