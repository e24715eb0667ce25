import multipart, { ajvFilePlugin } from '@fastify/multipart'
import swagger from '@fastify/swagger'
import addFormats from 'ajv-formats'
import { describe, expect, test } from 'vitest'
import {
  allowCodeGeneration,
  answer,
  echo,
  integer,
  json,
  object,
  ours,
  routeFor,
  same,
  statuses,
  stock,
} from './stock.js'

allowCodeGeneration()

const withKeywords = (...keywords) => ({ ajv: { customOptions: { keywords } } })

describe("an application's keyword", () => {
  function trim(_, text, __, { parentData, parentDataProperty }) {
    parentData[parentDataProperty] = text.trim()
    return true
  }
  const tidy = { keyword: 'tidy', type: 'string', validate: trim }
  const never = { keyword: 'never', validate: () => false }
  function twoErrors() {
    twoErrors.errors = [
      { keyword: 'first', message: 'one', params: { n: 1 } },
      { instancePath: '/elsewhere' },
    ]
    return false
  }

  test.each([
    ['changes the data through its context', tidy, { tidy: true, minLength: 3 }, [' a ', 'a'], [200, 400]],
    [
      'modifies the value for the keywords that it runs before',
      { ...tidy, modifying: true, before: 'minLength' },
      { tidy: true, minLength: 3 },
      [' abc ', ' a '],
      [200, 400],
    ],
    [
      'runs last',
      { keyword: 'whole', post: true, validate: (_, data) => Number.isInteger(data.a) },
      object(integer, { whole: true }),
      [{ a: '1' }, {}],
      [200, 400],
    ],
    ['has a fixed verdict', { ...never, valid: true }, { never: true }, [1], [200]],
    ['is for booleans', { ...never, type: 'boolean' }, { never: true }, [1, true], [200, 400]],
    ['gives several errors', { keyword: 'two', validate: twoErrors }, { two: true }, [1], [400]],
    [
      'has its errors passed over',
      { keyword: 'two', validate: twoErrors, errors: false },
      { two: true },
      [1],
      [400],
    ],
    ['brings another', { ...never, implements: ['why'] }, { why: 1 }, [1], [200]],
    [
      'is not called after a keyword that has failed',
      { keyword: 'named', type: 'object', validate: (_, data) => data.name.length > 0 },
      { named: true, required: ['name'] },
      [{ name: 'a' }, {}],
      [200, 400],
    ],
    [
      'writes a keyword that is then applied',
      { keyword: 'short', compile: (_, parent) => Object.assign(parent, { maxLength: 1 }) && (() => true) },
      { short: true },
      ['a', 'ab'],
      [200, 400],
    ],
    [
      'validates through the Ajv instance',
      {
        keyword: 'jsonOf',
        validate(schema, text) {
          return this.validate(schema, JSON.parse(text)) || !this.errorsText().startsWith('data must be')
        },
      },
      { jsonOf: { type: 'object' } },
      ['{}', '[]'],
      [200, 400],
    ],
  ])('%s', async (_, keyword, schema, values, expected) => {
    const setUp = (app) => routeFor({ body: object(structuredClone(schema)) })(app)
    const answers = await same(
      setUp,
      values.map((a) => json({ a })),
      withKeywords(keyword),
    )
    expect(statuses(answers)).toEqual(expected)
  })

  test.each(['validate', 'compile'])('is called once by %s, with the data context', async (kind) => {
    const calls = []
    const note = (...values) => calls.push(structuredClone(values))
    const keyword = { keyword: 'seen', [kind]: kind === 'compile' ? () => note : note }
    await same(routeFor({ body: object({ items: { seen: 1 } }) }), [json({ a: [7] })], withKeywords(keyword))
    expect(calls).toEqual([calls[1], calls[0]])
    expect(calls[0].at(-1)).toEqual({
      instancePath: '/a/0',
      parentData: [7],
      parentDataProperty: 0,
      rootData: { a: [7] },
    })
  })

  test('that refuses its value stops the start, with the place', async () => {
    const keyword = { keyword: 'size', compile: (size) => size.toFixed() }
    const app = routeFor({ body: object({ size: 'x' }) })(ours(withKeywords(keyword)))
    await expect(app.ready()).rejects.toThrow(/#\/properties\/a\/size: The keyword "size" cannot be compiled/)
  })
})

describe('@fastify/multipart', () => {
  async function upload(app, url, scan) {
    const payload = new FormData()
    payload.set('scan', scan)
    return (await app.inject({ method: 'POST', url, payload })).statusCode
  }
  async function serving(make, routes) {
    const app = make({ ajv: { plugins: [ajvFilePlugin] } })
    await app.register(multipart, { attachFieldsToBody: true }).register(swagger, { openapi: {} })
    for (const [url, scan] of Object.entries(routes)) {
      const body = { type: 'object', properties: { scan } }
      app.post(url, { schema: { consumes: ['multipart/form-data'], body } }, async () => 'ok')
    }
    return app.ready()
  }
  const file = new File(['%PDF'], 'a.pdf')

  test.each([ours, stock])('takes a file, which Swagger shows as one (%#)', async (make) => {
    const app = await serving(make, { '/': { isFile: true } })
    expect([await upload(app, '/', file), await upload(app, '/', 'text')]).toEqual([200, 400])
    const { schema } = app.swagger().paths['/'].post.requestBody.content['multipart/form-data']
    expect(schema.properties.scan).toEqual({ type: 'string', format: 'binary' })
  })

  test('takes a file on each route that shares the schema', async () => {
    const scan = { isFile: true }
    const app = await serving(ours, { '/a': scan, '/b': scan })
    expect([await upload(app, '/a', file), await upload(app, '/b', file)]).toEqual([200, 200])
    expect(scan).toEqual({ type: 'string', format: 'binary' })
  })
})

describe("Ajv's option", () => {
  const tagged = { anyOf: [{ $ref: '#/definitions/a' }] }

  test.each([
    ['schemas, as a list', { schemas: [{ $id: 'n', ...integer }] }, { $ref: 'n#' }, '1', 'x'],
    ['schemas, as a map', { schemas: { n: integer } }, { $ref: 'n#' }, '1', 'x'],
    ['multipleOfPrecision', { multipleOfPrecision: 3 }, { multipleOf: 0.1 }, 0.30001, 0.35],
    ['unicodeRegExp', { unicodeRegExp: false }, { pattern: '^..$' }, '\u{1f600}', 'a'],
    ['code.regExp', { code: { regExp: (source) => new RegExp(source, 'i') } }, { pattern: '^a$' }, 'A', 'b'],
    ['verbose', { verbose: true }, { type: 'object', required: ['b'], title: 'B' }, { b: 1 }, { c: 1 }],
    ['verbose, for an assertion', { verbose: true }, { minimum: 1 }, 1, 0],
    ['inlineRefs', { inlineRefs: false }, tagged, {}, 1],
  ])('%s is read', async (_, customOptions, schema, good, bad) => {
    const body = object(schema, schema === tagged ? { definitions: { a: object({ default: 1 }) } } : {})
    const answers = await same(routeFor({ body }), [json({ a: good }), json({ a: bad })], {
      ajv: { customOptions },
    })
    expect(statuses(answers)).toEqual([200, 400])
  })

  test.each([0, 3, 4, 5, 6, 100])('inlineRefs is read as the size %i', async (inlineRefs) => {
    const a = object({ enum: [{ b: 1 }, 2] }, { required: ['a'] })
    const body = object({ $ref: '#/definitions/a' }, { definitions: { a } })
    const ajv = { customOptions: { inlineRefs } }
    expect(statuses(await same(routeFor({ body }), [json({ a: {} })], { ajv }))).toEqual([400])
  })

  test.each([
    ['next, in strict mode', { customOptions: { next: true } }],
    ['schemaId', { customOptions: { schemaId: 'id' } }],
    ['code.process', { customOptions: { code: { process: String } } }],
    ['a list of formats, in strict mode', { plugins: [[addFormats, ['email']]] }],
    ['ajv-formats without its keywords, in strict mode', { plugins: [[addFormats, { mode: 'full' }]] }],
  ])('%s neither stops the start nor turns a check off', async (_, ajv) => {
    const app = routeFor({ body: object({ format: 'date', formatMinimum: '2030-01-01' }) })(ours({ ajv }))
    const answers = ['2030-01-01', '2030-02-30', '2029-01-01'].map((a) => answer(app, json({ a })))
    expect(statuses(await Promise.all(answers))).toEqual([200, 400, 400])
  })

  test('ownProperties is read', async () => {
    const handler = async (request) => ({
      passes: request.validateInput(Object.create({ a: 1 }), { required: ['a'] }),
    })
    const ajv = { customOptions: { ownProperties: true } }
    expect(await same((app) => app.post('/', handler), [{}], { ajv })).toEqual([
      { status: 200, passes: false },
    ])
  })

  test('of a list of formats for ajv-formats is read', async () => {
    const ajv = { customOptions: { strict: false }, plugins: [[addFormats, ['date']]] }
    const body = { properties: { a: { format: 'date' }, b: { format: 'email' } } }
    expect(statuses(await same(routeFor({ body }), [json({ b: 'x' }), json({ a: 'x' })], { ajv }))).toEqual([
      200, 400,
    ])
  })

  test.each([
    ['strictNumbers', { customOptions: { strictNumbers: false } }],
    ['unicode', { customOptions: { unicode: false } }],
    ['next', { customOptions: { next: true, strict: false } }],
    ['fast', { plugins: [[addFormats, { mode: 'fast' }]] }],
  ])('%s is refused at the start', async (name, ajv) => {
    await expect(routeFor({ body: {} })(ours({ ajv })).ready()).rejects.toThrow(`"${name}"`)
  })
})

describe('where stock Fastify answers, there is no 500', () => {
  const closed = { type: 'object', additionalProperties: false }

  test("for a keyword that uses Ajv's options and logger", async () => {
    function validate(_, data) {
      this.logger.log(data)
      return this.opts.coerceTypes === data
    }
    const ajv = { customOptions: { logger: false, keywords: [{ keyword: 'k', validate }] } }
    const requests = [json({ a: 'array' }), json({ a: true })]
    expect(statuses(await same(routeFor({ body: object({ k: true }) }), requests, { ajv }))).toEqual([
      200, 400,
    ])
  })

  test.each([
    ['a Buffer under a closed schema', () => Buffer.from('abc'), closed],
    ['a frozen object under a closed schema', () => Object.freeze({ a: 1 }), closed],
    ['a frozen object with a value to convert', () => Object.freeze({ a: '1' }), object(integer)],
    ['a frozen object with a default to fill in', () => Object.freeze({}), object({ default: 1 })],
    [
      'a property with only a getter',
      () => Object.defineProperty({}, 'a', { get: () => '1', enumerable: true }),
      object(integer),
    ],
  ])('for %s', async (_, make, schema) => {
    function setUp(app) {
      app.addContentTypeParser('image/png', { parseAs: 'buffer' }, async () => ({ a: make() }))
      app.post('/', { schema: { body: object(schema) } }, echo)
    }
    expect(statuses(await same(setUp, [{ headers: { 'content-type': 'image/png' }, payload: 'x' }]))).toEqual(
      [200],
    )
  })

  test('for a format that throws on what a pattern keeps from it', async () => {
    const ajv = { customOptions: { formats: { site: (text) => new URL(text).host !== '' } } }
    const body = object({ format: 'site', pattern: '^https://[a-z]' })
    expect(statuses(await same(routeFor({ body }), [json({ a: 'x' })], { ajv }))).toEqual([400])
  })
})

test.each([false, true])(
  'a tag has the values that all parts of its allOf allow (reversed: %s)',
  async (isReversed) => {
    const branch = (tag, key) => {
      const allOf = [{ enum: ['a', 'b'] }, { const: tag }]
      return {
        properties: { kind: { allOf: isReversed ? allOf.reverse() : allOf } },
        required: ['kind', key],
      }
    }
    const body = {
      type: 'object',
      discriminator: { propertyName: 'kind' },
      oneOf: [branch('a', 'x'), branch('b', 'y')],
    }
    const app = routeFor({ body })(ours({}, { discriminator: true }))
    const bodies = [
      { kind: 'a', x: 1 },
      { kind: 'b', y: 1 },
      { kind: 'a', y: 1 },
    ]
    expect(statuses(await Promise.all(bodies.map((each) => answer(app, json(each)))))).toEqual([
      200, 200, 400,
    ])
  },
)
