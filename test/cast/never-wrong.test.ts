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

  test('is no string outside cast', () => expect(valid(media('image/png'), file)).toBe(false))
})
