import { describe, expect, test } from 'vitest'
import { cast, valid } from '../../src/entries/index.js'
import { boolean, closed, integer, list, object, string } from './schemas.js'

const lines = ({ errors }) => errors.map(({ path, message }) => `${path} ${message}`).join('\n')

describe('a default', () => {
  const tls = object({ tls: { ...boolean, default: true }, cert: string })
  const certified = { required: ['cert'] }

  test.each([
    ['its value', object({ tls: { const: false } })],
    ['its name', object({ tls: false })],
    ['any key but its own', closed({ cert: string }, [])],
    ['its value, in a union further in', { oneOf: [object({ tls: { const: false } })] }],
  ])('is not left out for a branch that refuses %s', (_, branch) => {
    const schema = { ...tls, anyOf: [branch, certified] }
    expect(cast(schema, {}).valid).toBe(false)
    expect(cast(schema, { cert: 'a' }).value).toEqual({ tls: true, cert: 'a' })
  })

  test('is not left out for a branch further up', () => {
    const anyOf = [object({ db: list(object({ tls: { const: false } })) }), object({ db: list(certified) })]
    expect(cast(object({ db: list(tls) }, { anyOf }), { db: [{}] }).valid).toBe(false)
  })

  test('is not left out for a branch of another union', () => {
    const unions = [{ anyOf: [tls] }, { anyOf: [object({ tls: { const: false } }), certified] }]
    for (const allOf of [unions, unions.toReversed()]) {
      expect(cast({ allOf }, {}).valid).toBe(false)
      expect(cast({ allOf }, { cert: 'a' }).value).toEqual({ tls: true, cert: 'a' })
    }
  })

  test.each([0, 1, 2, 3, 4])('is not left out when %i unions lie around it', (levels) => {
    const schema = { ...tls, anyOf: [object({ tls: { const: false } }), certified] }
    const around = (inner, _, level) => object({ tls: { title: `${level}` } }, { anyOf: [inner, integer] })
    expect(cast(Array.from({ length: levels }).reduce(around, schema), {}).valid).toBe(false)
  })

  test('is not left out for a condition within a branch', () => {
    const branch = { if: { type: 'object' }, then: object({ tls: { const: false } }) }
    expect(cast({ ...tls, anyOf: [branch, certified] }, {}).valid).toBe(false)
  })

  test('that its schema refuses is what the error of a required property is about', () => {
    const schema = closed({ name: { ...string, minLength: 1, default: '' } })
    expect(lines(cast(schema, {}))).toBe('#/name Expected at least 1 character but got 0.')
  })

  test('that its schema refuses does not meet a branch that requires it', () => {
    const anyOf = [{ required: ['name'] }, object({ id: integer })]
    expect(cast(object({ name: { ...string, default: null } }, { anyOf }), {}).value).toEqual({})
  })

  test('is left out if its own branch refuses it', () => {
    const anyOf = [{ allOf: [tls, object({ tls: { const: false } })] }]
    expect(cast({ anyOf }, {}).value).toEqual({})
  })

  const mode = (name, key) => object({ mode: { const: name }, [key]: integer }, { required: ['mode', key] })
  const first = mode('a', 'x')

  test.each([
    [
      'around a union',
      object({ mode: { default: 'a' } }, { oneOf: [first, mode('b', 'y')] }),
      { y: 1 },
      /"x"/,
    ],
    [
      'in a branch',
      { oneOf: [mode('b', 'y'), { allOf: [first, object({ mode: { default: 'a' } })] }] },
      {},
      /"x"/,
    ],
    ['that lacks something', closed({ mode: { ...closed({ url: string }), default: {} } }), {}, /"url"/],
  ])('%s is not what is missing', (_, schema, input, cause) => {
    const told = lines(cast(schema, input))
    expect(told).toMatch(cause)
    expect(told).not.toMatch(/Missing.*"mode"/)
  })
})

describe('a file', () => {
  const file = new File(['{"public":"banana"}'], 'meta.json')
  const meta = object({ public: boolean })
  const binary = { ...string, format: 'binary' }
  const media = (contentMediaType, more) => ({ ...string, contentMediaType, ...more })

  test.each([
    meta,
    { type: 'object', additionalProperties: integer },
    { anyOf: [meta, { type: 'null' }] },
    list(meta),
    { if: { type: 'object' }, then: meta },
    media('text/plain'),
    media('application/ld+json'),
    media('image/png', { contentEncoding: 'base64' }),
  ])('does not pass for %j', (a) => expect(cast(object({ a }), { a: file }).valid).toBe(false))

  test.each([
    { type: 'object' },
    { anyOf: [meta, binary] },
    media('image/png'),
    media('application/octet-stream'),
  ])('passes for %j', (a) => expect(cast(object({ a }), { a: file }).value.a).toBe(file))

  test('takes the branch that asks for a file', () => {
    const anyOf = [object({ a: meta, b: { default: 1 } }), object({ a: binary })]
    expect(cast({ anyOf }, { a: file }).value).toEqual({ a: file })
  })

  test('is named in the error, beside the errors of other fields', () => {
    const result = cast(object({ a: list(meta), b: integer }), { a: [{}, file], b: 'x' })
    expect(lines(result)).toMatch(/^#\/a\/1 Expected an object but got a File\.\n#\/b /)
  })

  test('gets an error wherever it stands unread', () => {
    const { errors } = cast(object({ a: list(meta), b: meta }), { a: [file, {}, file], b: file })
    expect(errors.map(({ path }) => path)).toEqual(['#/a/0', '#/a/2', '#/b'])
  })

  test('is no string outside cast', () => expect(valid(media('image/png'), file)).toBe(false))
})

test('JSON text stays text if a branch takes it as a string', () => {
  const branches = [object({ a: object({ b: integer }) }), object({ a: string })]
  for (const anyOf of [branches, branches.toReversed()])
    expect(cast({ anyOf }, { a: '{"b":1}' }).value).toEqual({ a: '{"b":1}' })
})

test('a value passes if its conversion leaves the condition unmet', () => {
  const schema = { if: object({ a: string }), then: object({ a: list(string) }) }
  expect(cast(schema, { a: 'x' }).value).toEqual({ a: ['x'] })
})
