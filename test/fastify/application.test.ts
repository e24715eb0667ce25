import addFormats from 'ajv-formats'
import { Type } from 'typebox'
import { describe, expect, test } from 'vitest'
import {
  allowCodeGeneration,
  answer,
  echo,
  echoing,
  integer,
  json,
  nested,
  object,
  ours,
  routeFor,
  same,
  statuses,
  stock,
} from './stock.js'

allowCodeGeneration()

test.each([
  ['nullable', object({ type: 'string', nullable: true }), { a: null }, { a: {} }],
  [
    'nullable, which leaves an enum alone',
    object({ type: 'string', nullable: true, enum: ['x'] }),
    { a: 'x' },
    { a: null },
  ],
  [
    'keywords beside $ref',
    { $ref: '#/$defs/a', required: ['a'], $defs: { a: object(integer) } },
    { a: '1' },
    {},
  ],
  [
    'a declared draft 7',
    { $schema: 'http://json-schema.org/draft-07/schema#', ...object({ ...integer, nullable: true }) },
    { a: null },
    { a: 'x' },
  ],
  [
    'an anchor',
    object({ $ref: '#n' }, { definitions: { n: { $id: '#n', ...integer } } }),
    { a: '1' },
    { a: 'x' },
  ],
  [
    'an extra format',
    object({ type: 'string', format: 'url' }),
    { a: 'https://example.com', b: 1 },
    { a: 'no url' },
  ],
  [
    'content keywords, which are not checked',
    object({ type: 'string', contentEncoding: 'base64' }),
    { a: '!' },
    { a: {} },
  ],
  ['a body that is converted whole', { type: 'array', items: integer }, '1', 'x'],
  ['a default that is an object', object(object({ default: 1 }, { default: {} })), {}, { a: 1 }],
  ['a name that needs escaping', { properties: { 'a/b ü': integer } }, { 'a/b ü': '1' }, { 'a/b ü': 'x' }],
  [
    'a bound on a date',
    object({ type: 'string', format: 'date', formatMinimum: '2030-01-02' }),
    { a: '2030-01-02' },
    { a: '2030-01-01' },
  ],
  [
    'a bound on an instant',
    object({ type: 'string', format: 'date-time', formatExclusiveMaximum: '2030-01-01T00:00:00Z' }),
    { a: '2030-01-01T00:59:00+01:00' },
    { a: '2030-01-01T01:00:00+01:00' },
  ],
  ['TypeBox', Type.Object({ a: Type.Union([Type.Literal('x'), Type.Integer()]) }), { a: '1' }, { a: 'y' }],
  [
    'a schema for each content type',
    { content: { 'application/json': { schema: object(integer) } } },
    { a: '1' },
    { a: 'x' },
  ],
])('%s', async (_, body, good, bad) => {
  expect(statuses(await same(routeFor({ body }), [json(good), json(bad)]))).toEqual([200, 400])
})

test('paths, queries and headers in any case are converted', async () => {
  const headers = {
    type: 'object',
    properties: { 'X-Count': integer, 'X-Mode': { default: 'fast' } },
    required: ['X-Count'],
    propertyNames: { not: { const: 'X-Banned' } },
  }
  const schema = { params: object(integer), querystring: object({ type: 'array', items: integer }), headers }
  const good = { url: '/1?a=007', headers: { 'x-count': '2' } }
  const bad = [{ url: '/x' }, { headers: {} }, { headers: { 'x-count': '2', 'x-banned': '' } }]
  const answers = await same(
    (app) => app.post('/:a', { schema }, echo),
    [good, ...bad.map((change) => ({ ...good, ...change }))],
  )
  expect(answers[0]).toMatchObject({
    params: { a: 1 },
    query: { a: [7] },
    headers: { 'x-count': 2, 'x-mode': 'fast' },
  })
  expect(statuses(answers)).toEqual([200, 400, 400, 400])
})

test("each plugin has its own shared schemas, and its parent's", async () => {
  function setUp(app) {
    app.addSchema({ $id: 'https://example.com/base', definitions: { id: { $id: 'inner', required: ['a'] } } })
    for (const type of ['integer', 'boolean']) {
      app.register(async (plugin) => {
        plugin.addSchema({ $id: 'user', ...object({ type }), allOf: [{ $ref: 'https://example.com/inner' }] })
        plugin.post(`/${type}`, { schema: { body: { $ref: 'user#' } } }, echo)
        plugin.post(`/${type}/same-id`, { schema: { body: { $id: 'user' } } }, echo)
      })
    }
  }
  const requests = ['/integer', '/boolean', '/integer/same-id'].flatMap((url) =>
    [{ a: '1' }, { a: 'true' }].map((payload) => ({ url, payload })),
  )
  expect(statuses(await same(setUp, requests))).toEqual([200, 400, 400, 200, 200, 400])
})

test.each([
  ['user#', 'user'],
  ['/schemas/user', '/schemas/user#'],
  ['urn:example:user', 'urn:example:user#/'],
  ['#user', '#user'],
  ['#/components/schemas/user', '#/components/schemas/user'],
])('a schema that is shared as %s is found by %s', async ($id, $ref) => {
  for (const make of [ours, stock]) {
    const app = routeFor({ body: object({ $ref }) })(make().addSchema({ $id, ...integer }))
    expect(statuses(await Promise.all(['1', 'x'].map((a) => answer(app, json({ a })))))).toEqual([200, 400])
  }
})

test('a body that is checked against the meta-schema is left as it is', async () => {
  for (const make of [ours, stock]) {
    const app = routeFor({ body: { $ref: 'http://json-schema.org/draft-07/schema#' } })(echoing(make()))
    expect((await answer(app, json({ minimum: 1 }))).body).toEqual({ minimum: 1 })
    expect((await answer(app, json({ minimum: '1' }))).message).toBe('body/minimum must be number')
  }
})

test('routes may give one id to different schemas', async () => {
  const app = ours()
  for (const type of ['integer', 'boolean']) {
    const body = { $id: 'body', ...object({ $ref: 'part' }), definitions: { part: { $id: 'part', type } } }
    app.post(`/${type}`, { schema: { body } }, echo)
  }
  const answers = await Promise.all(
    ['/integer', '/boolean'].map((url) => answer(app, { url, payload: { a: 1 } })),
  )
  expect(answers.map(({ body }) => body)).toEqual([{ a: 1 }, { a: true }])
})

test('schemaErrorFormatter, attachValidation and validateInput see what they saw', async () => {
  const schemaErrorFormatter = (errors, part) => new Error(`${part}: ${JSON.stringify(errors)}`)
  function setUp(app) {
    app.post('/', { schema: { body: object(integer) }, attachValidation: true }, async (request) => {
      const [input, check] = [{ a: '1' }, request.compileValidationSchema(object(integer))]
      const verdicts = [
        request.validateInput(input, 'body'),
        request.validateInput({}, { required: ['a'] }),
        check({ a: 'x' }),
      ]
      return { verdicts, input, errors: check.errors, attached: request.validationError.message }
    })
  }
  const [seen] = await same(setUp, [json({ a: 'x' })], { schemaErrorFormatter })
  expect(seen).toMatchObject({
    verdicts: [true, false, false],
    input: { a: 1 },
    attached: expect.stringMatching(/^body: .*must be integer/),
  })
})

test('validateInput reads the getters of a class', async () => {
  class Account {
    get a() {
      return 'x'
    }
  }
  const handler = async (request) => ({
    verdicts: [{ required: ['a'] }, object(integer)].map((schema) =>
      request.validateInput(new Account(), schema),
    ),
  })
  expect(await same((app) => app.post('/', handler), [{}])).toEqual([
    { status: 200, verdicts: [true, false] },
  ])
})

describe("Fastify's ajv option", () => {
  const even = { keyword: 'even', type: 'number', validate: (isOn, data) => !isOn || data % 2 === 0 }
  const above = {
    keyword: 'above',
    compile: (limit) => (data) => data > limit,
    error: { message: 'is too small' },
  }
  const pet = (kind, more) => ({
    properties: { kind: { const: kind }, ...more },
    additionalProperties: false,
  })
  const pets = {
    type: 'object',
    required: ['kind'],
    discriminator: { propertyName: 'kind' },
    oneOf: [pet('cat'), pet('dog', { a: { default: 1 }, b: integer })],
  }

  test.each([
    ['names of keywords', { customOptions: { keywords: ['widget'] } }, { ...integer, widget: 1 }, 1, 'x'],
    ['keywords', { customOptions: { keywords: [even] } }, { even: true }, 2, 1],
    ['formats', { customOptions: { formats: { hex: '^[0-9a-f]+$' } } }, { format: 'hex' }, 'f', 'g'],
    [
      'formats, which those of ajv-formats replace',
      { customOptions: { formats: { date: 'x' } } },
      { format: 'date' },
      '2030-01-31',
      'x',
    ],
    [
      'no formats',
      { customOptions: { validateFormats: false } },
      { format: 'date', maxLength: 1 },
      'x',
      'xx',
    ],
    ['a plugin', { plugins: [[(ajv, keyword) => ajv.addKeyword(keyword), above]] }, { above: 1 }, 2, 1],
    ['ajv-formats', { plugins: [addFormats] }, { format: 'int32' }, 1, 2 ** 31],
    [
      'onCreate',
      { onCreate: (ajv) => ajv.addFormat('odd', { type: 'number', validate: (n) => n % 2 === 1 }) },
      { format: 'odd' },
      1,
      2,
    ],
    [
      'discriminator',
      { customOptions: { discriminator: true } },
      pets,
      { kind: 'dog', b: '2', c: 3 },
      { kind: 'fox' },
    ],
  ])('gives %s', async (_, ajv, schema, good, bad) => {
    const answers = await same(routeFor({ body: object(schema) }), [json({ a: good }), json({ a: bad })], {
      ajv,
    })
    expect(statuses(answers)).toEqual([200, 400])
  })

  test.each([
    [{ customOptions: { $data: true } }, /option "\$data"/],
    [{ mode: 'JTD' }, /option "mode"/],
    [{ customOptions: { keywords: [{ keyword: 'range', macro() {} }] } }, /"range" uses "macro"/],
    [
      {
        plugins: [
          function merge(ajv) {
            ajv.addMetaSchema({})
          },
        ],
      },
      /plugin "merge".*addMetaSchema/,
    ],
  ])('is refused at start-up as %j', async (ajv, message) => {
    await expect(routeFor({ body: {} })(ours({ ajv })).ready()).rejects.toThrow(message)
  })

  test('gives way to our options', async () => {
    const options = { coerceTypes: false, formats: { hex: /^[\da-f]+$/ } }
    const app = routeFor({ body: object({ type: 'string', format: 'hex' }) })(
      ours({ ajv: { customOptions: { coerceTypes: true } } }, options),
    )
    expect(statuses(await Promise.all(['f', 'g', 1].map((a) => answer(app, json({ a })))))).toEqual([
      200, 400, 400,
    ])
  })
})

test.each([
  [
    'a misspelt keyword',
    object({ minLenght: 1 }),
    /POST: \/.*#\/properties\/a\/minLenght: unknown keyword: "minLenght". Did you mean "minLength"/,
  ],
  ['one in a shared schema', { $ref: 'shared#' }, /shared#\/requried.*Did you mean "required"/],
  ['a keyword of another draft', { prefixItems: [] }, /unknown keyword: "prefixItems".*strict: false/],
  ['a misspelt format', { format: 'emial' }, /unknown format: "emial". Did you mean "email"/],
  ['an invalid schema', { type: 'text' }, /#\/type/],
  ['a reference to nothing', { $ref: 'none#' }, /Cannot resolve "none#".* with addSchema/],
  ['a required flag', object({ required: true }), /list "a" under "required" in the parent, at #\.$/],
])('%s stops the start, as in Fastify', async (_, body, message) => {
  const start = (make) => routeFor({ body })(make().addSchema({ $id: 'shared', requried: [] })).ready()
  await expect(start(ours)).rejects.toThrow(message)
  await expect(start(stock)).rejects.toThrow('Failed building the validation schema')
})

test('errorMessage gives the errors of ajv-errors', async () => {
  const body = {
    properties: { a: { ...integer, errorMessage: 'A number' }, b: integer, c: integer },
    required: ['d', 'e'],
    maxProperties: 1,
    errorMessage: {
      required: { d: 'Give d' },
      maxProperties: 'Too many',
      properties: { a: 'Unused', b: 'Bad b' },
      _: 'Other',
    },
  }
  const { validation } = await answer(
    routeFor({ body })(echoing(ours({}, { allErrors: true }))),
    json({ a: 'x', b: 'x', c: 'x' }),
  )
  expect(
    validation.map(({ keyword, instancePath, message, params }) => [
      keyword,
      instancePath,
      message,
      params.errors.length,
    ]),
  ).toEqual([
    ['errorMessage', '/a', 'A number', 1],
    ['errorMessage', '', 'Too many', 1],
    ['errorMessage', '', 'Give d', 1],
    ['errorMessage', '', 'Other', 2],
    ['errorMessage', '/b', 'Bad b', 1],
  ])
})

describe('on purpose, unlike Fastify', () => {
  const modern = (schema) => ({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema })
  const statusOf = (make, schema, request) =>
    answer(routeFor(schema)(make().addSchema({ $id: 'auth', required: ['X-Key'] })), request).then(
      ({ status }) => status,
      () => 'no start',
    )

  test.each([
    [
      '"Infinity" is no number',
      { querystring: object({ type: 'number', maximum: 9 }) },
      { query: { a: 'Infinity' } },
      400,
      200,
    ],
    ['multipleOf is decimal', { body: { multipleOf: 0.01 } }, json(0.07), 200, 400],
    ['an inherited name is absent', { body: { required: ['toString'] } }, json({}), 400, 200],
    [
      'keywords after a tuple apply to a short array',
      { body: { items: [integer], contains: integer } },
      json([]),
      400,
      200,
    ],
    ['base64 is one line', { body: { format: 'byte' } }, json('!!\n'), 400, 200],
    [
      'shared schemas name headers in any case',
      { headers: { $ref: 'auth#' } },
      { headers: { 'x-key': '1' } },
      200,
      400,
    ],
    [
      'depth is limited',
      { body: { $id: 'list', items: { $ref: '#' } } },
      json(nested(600, (item) => [item], 1)),
      400,
      200,
    ],
    [
      'nullable needs no type',
      { body: object({ $ref: 'auth#', enum: [1], nullable: true }) },
      json({ a: null }),
      200,
      'no start',
    ],
    ['annotations are known', { body: { example: 1, 'x-widget': 1 } }, json(1), 200, 'no start'],
    [
      'a default in a union is passed over',
      { body: { anyOf: [object({ default: 1 })] } },
      json({}),
      200,
      'no start',
    ],
    [
      '2020-12 converts',
      { body: modern({ prefixItems: [integer], items: false }) },
      json(['1']),
      200,
      'no start',
    ],
    [
      '2020-12 refuses',
      { body: modern({ ...object(integer), unevaluatedProperties: false }) },
      json({ b: 1 }),
      400,
      'no start',
    ],
  ])('%s', async (_, schema, request, ourStatus, stockStatus) => {
    expect([await statusOf(ours, schema, request), await statusOf(stock, schema, request)]).toEqual([
      ourStatus,
      stockStatus,
    ])
  })

  const branch = (more) => ({ allOf: [object({ $ref: '#' }), more] })
  const chain = (leaf, more) => nested(60, (a) => ({ a, ...more }), leaf)
  const flipping = ['string', 'number'].map((type) => ({
    allOf: [{ properties: { b: { type } } }, object({ $ref: '#' })],
  }))

  test.each([
    ['a slow pattern', { pattern: '^(a+)+$' }, `${'a'.repeat(60)}!`, 400],
    ['a recursive union that passes', { anyOf: [branch({ required: ['z'] }), branch({})] }, chain({}), 200],
    ['a recursive union that fails', { anyOf: [branch({}), branch({})] }, chain(1), 400],
    ['a recursive union that converts back and forth', { anyOf: flipping }, chain(1, { b: 1 }), 400],
  ])('%s does not hang the server', async (_, body, data, status) => {
    expect(await statusOf(ours, { body }, json(data))).toBe(status)
  })
})
