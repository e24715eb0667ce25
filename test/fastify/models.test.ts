import swagger from '@fastify/swagger'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { assayValidator } from '../../src/entries/fastify.js'
import { defineModel, extend, mergePatch, omit, partial, refine } from '../../src/entries/index.js'
import { parameterModel } from '../../src/tools/openapi/parameter-model.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'
import { typeErrorsIn } from '../type-errors.js'
import {
  allowCodeGeneration,
  answer,
  echoing,
  integer,
  json,
  object,
  ours,
  routeFor,
  statuses,
  stock,
} from './stock.js'

allowCodeGeneration()

const closed = (properties, required = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})
const pet = closed(
  { id: integer, name: { type: 'string', minLength: 1 }, legs: { ...integer, default: 4 } },
  ['id', 'name'],
)
const Pet = defineModel(pet)
const Tree = defineModel(closed({ size: integer, children: { type: 'array', items: { $ref: '#' } } }))
const Range = refine(
  defineModel(closed({ from: integer, to: integer }, ['from', 'to'])),
  ({ from, to }) => from <= to || { path: ['to'], message: 'must not be before from' },
)

const answers = (schema, requests, options = undefined) => {
  const app = routeFor(schema)(echoing(ours({}, options)))
  return Promise.all(requests.map((request) => answer(app, request)))
}

test('a model answers as its schema does in stock Fastify', async () => {
  const bodies = [
    { id: 1, name: 'a' },
    { id: '1', name: 2, admin: true },
    { id: 1 },
    { id: 'x', name: '' },
    null,
  ]
  const requests = [...bodies.map(json), { ...json(bodies[0]), query: { id: 'x' } }].map((request) => ({
    query: { id: '7', name: 'q' },
    ...request,
  }))
  const app = routeFor({ body: pet, querystring: pet })(echoing(stock()))
  const expected = await Promise.all(requests.map((request) => answer(app, request)))
  expect(await answers({ body: Pet, querystring: Pet }, requests)).toEqual(expected)
  expect(statuses(expected)).toEqual([200, 200, 400, 400, 400, 400])
})

describe('the handler gets data that passes the model', () => {
  const cat = closed({ kind: { const: 'cat' }, lives: { ...integer, default: 9 } }, ['kind'])
  const dog = closed({ kind: { const: 'dog' }, tricks: integer }, ['kind'])
  const Animal = defineModel({ oneOf: [cat, dog] })
  const Legs = defineModel({ ...integer, default: 4 })

  test.each([
    ['partial', partial(Pet), { name: 1 }, { name: '1', legs: 4 }],
    ['omit', omit(Pet, ['id']), { id: 1, name: 'a' }, { name: 'a', legs: 4 }],
    [
      'extend',
      extend(Pet, { properties: { age: integer } }),
      { id: 1, name: 'a', age: '2' },
      { id: 1, name: 'a', age: 2, legs: 4 },
    ],
    ['mergePatch', mergePatch(Pet), { legs: null, id: '1' }, { legs: null, id: 1 }],
    [
      'a derived model that recurs',
      mergePatch(Tree),
      { children: [{ size: '1' }] },
      { children: [{ size: 1 }] },
    ],
    ['a rule in code, after conversion', Range, { from: '9', to: '10' }, { from: 9, to: 10 }],
    [
      'a union, whose other branch removes nothing',
      Animal,
      { kind: 'dog', tricks: '1', x: 1 },
      { kind: 'dog', tricks: 1 },
    ],
    ["a union, with its branch's defaults", Animal, { kind: 'cat' }, { kind: 'cat', lives: 9 }],
    ['a oneOf of scalars', defineModel(object({ oneOf: [integer, { type: 'string' }] })), { a: 1 }, { a: 1 }],
    ["a nested model's own default", defineModel(object(Legs, { required: ['a'] })), {}, { a: 4 }],
    [
      'a model in a plain schema',
      { type: 'array', items: Pet },
      [{ id: '1', name: 'a' }],
      [{ id: 1, name: 'a', legs: 4 }],
    ],
    [
      'a model for one content type',
      { content: { 'application/json': { schema: Range } } },
      { from: '1', to: 2 },
      { from: 1, to: 2 },
    ],
    ['a keyword that strict mode does not know', defineModel({ ...integer, widget: 1 }), '1', 1],
  ])('under %s', async (_, body, sent, received) => {
    const [{ status, body: actual }] = await answers({ body }, [json(sent)])
    expect([status, actual]).toEqual([200, received])
  })

  test.each([
    [Range, { from: 2, to: 1 }, 'body/to must not be before from'],
    [Range, { from: 2 }, "body must have required property 'to'"],
    [{ items: Range }, [{ from: '2', to: 1 }], 'body/0/to must not be before from'],
    [
      extend(Range, { properties: { step: { default: 1 } } }),
      { from: 2, to: 1 },
      'body/to must not be before from',
    ],
    [Animal, { kind: 'dog', tricks: 'x' }, 'body/tricks must be integer'],
    [
      defineModel(object({ format: 'even' }), { formats: { even: /[02468]$/ } }),
      { a: '1' },
      'body/a must match format "even"',
    ],
    [defineModel(object({ allOf: [integer, { type: 'string' }] })), { a: 1 }, 'body/a must be integer'],
  ])('or the request is refused (%#)', async (body, sent, message) => {
    expect(await answers({ body }, [json(sent)])).toMatchObject([{ status: 400, message }])
  })
})

test.each(Object.keys(DRAFT_URIS))(
  'what passes a model of %s is let in, and what is let in passes',
  (draft) => {
    const compile = assayValidator({ useDefaults: false })()
    const cases = fc.tuple(schemas(draft), fc.array(data, { minLength: 10, maxLength: 10 }))
    const holds = ([schema, bodies]) => {
      const model = defineModel(schema)
      const validate = compile({ schema: model.valueOf(), httpPart: 'body' })
      for (const sent of bodies) {
        const request = { body: structuredClone(sent) }
        const isLetIn = validate(request.body, { parentData: request, parentDataProperty: 'body' })
        if (model.is(sent)) expect([isLetIn, request.body]).toEqual([true, sent])
        else if (isLetIn) expect(model.is(request.body)).toBe(true)
      }
    }
    fc.assert(fc.property(cases, holds), { seed: 12, numRuns: runs(250) })
  },
)

test("a model follows the validator's options", async () => {
  const options = { coerceTypes: false, useDefaults: false, removeAdditional: false }
  const bodies = [
    { id: 1, name: 'a' },
    { id: '1', name: 'a' },
    { id: 1, name: 'a', x: 1 },
  ]
  const all = await answers({ body: Pet }, bodies.map(json), options)
  expect([statuses(all), all[0].body]).toEqual([[200, 400, 400], bodies[0]])
})

test('a model names headers in any case', async () => {
  const headers = defineModel({
    properties: { 'X-Count': integer, 'X-Mode': { default: 'fast' } },
    required: ['X-Count'],
  })
  const [good, bad] = await answers({ headers }, [{ headers: { 'x-count': '2' } }, {}])
  expect(good.headers).toMatchObject({ 'x-count': 2, 'x-mode': 'fast' })
  expect([Object.keys(good.headers).join(), bad.status]).toEqual([expect.not.stringContaining('X-'), 400])
})

test('a model of parameters reads their style', async () => {
  const styles = { a: { style: 'form', explode: false } }
  const querystring = parameterModel(defineModel(object({ type: 'array', items: integer })), {
    kind: 'query',
    styles,
  })
  expect(await answers({ querystring }, [{ url: '/?a=1,2' }])).toMatchObject([{ query: { a: [1, 2] } }])
})

test('the type provider gives the types that test/fastify/typed.ts expects', () => {
  expect(typeErrorsIn(new URL('typed.ts', import.meta.url))).toEqual([])
})

test('validateInput takes a model, and changes the data in place', async () => {
  const data = { id: '1', name: 'a' }
  const app = ours().post('/', async (request) => ({ passes: request.validateInput(data, Pet) }))
  expect([await answer(app, {}), data]).toEqual([
    { status: 200, passes: true },
    { id: 1, name: 'a', legs: 4 },
  ])
})

test.each([
  ['an open object', defineModel(object(integer)), { a: 1, secret: 1 }, { a: 1 }],
  ['a derived model', omit(Pet, ['id', 'legs']), { id: 1, name: 'a' }, { name: 'a' }],
  ['a model that recurs', Tree, { children: [{ size: 1, secret: 1 }] }, { children: [{ size: 1 }] }],
])('the serializer sends only what %s declares', async (_, model, value, sent) => {
  const app = ours().post('/', { schema: { response: { 200: model } } }, async () => value)
  expect(await answer(app, {})).toEqual({ status: 200, ...sent })
})

describe.each([
  ['a model', defineModel(object(integer)), { a: 1, secret: 1 }, { a: 1 }],
  ['a refined model', Range, { from: 1, to: 2, secret: 1 }, { from: 1, to: 2 }],
  ['a model that recurs', Tree, { children: [{ size: 1, secret: 1 }] }, { children: [{ size: 1 }] }],
])('inside a plain response schema, %s keeps back what it does not declare', (_, model, value, sent) => {
  test.each([
    ['items', { type: 'array', items: model }, (each) => [each]],
    ['properties', { type: 'object', properties: { a: model, b: model } }, (each) => ({ a: each, b: each })],
    ['allOf', { allOf: [object(model), { properties: { b: integer } }] }, (each) => ({ a: each, b: 1 })],
    ['content', { content: { 'application/json': { schema: model } } }, (each) => each],
  ])('under %s', async (_, schema, wrap) => {
    const app = ours().get('/', { schema: { response: { 200: schema } } }, async () => wrap(value))
    expect((await app.inject('/')).json()).toEqual(wrap(sent))
  })
})

test.each([
  [{ a: 1, secret: 1 }, { a: 1 }],
  [null, null],
])('a model is a branch of a plain response schema, for %j', async (value, sent) => {
  const response = { 200: { anyOf: [defineModel(object(integer)), { type: 'null' }] } }
  const app = ours().get('/', { schema: { response } }, async () => value)
  expect((await app.inject('/')).json()).toEqual(sent)
})

test('stock Fastify takes a model, but not one whose rule in code it would pass over', async () => {
  const app = routeFor({ body: Tree })(stock())
  const bodies = [{ children: [{ size: 1 }] }, { children: [{ size: 'x' }] }]
  expect(statuses(await Promise.all(bodies.map((body) => answer(app, json(body)))))).toEqual([200, 400])
  await expect(routeFor({ body: Range })(stock()).ready()).rejects.toThrow('x-needs-json-assay')
})

test.each([true, false])(
  'a shared copy of a model is refused if it has lost a rule (strict: %s)',
  async (strict) => {
    const sharing = (model) =>
      routeFor({ body: { $ref: 'shared#' } })(
        ours({}, { strict }).addSchema({ $id: 'shared', ...model.valueOf() }),
      )
    expect(await answer(sharing(Pet), json({ id: 1 }))).toMatchObject({ status: 400 })
    await expect(sharing(Range).ready()).rejects.toThrow('lacks its rule in code')
  },
)

describe('@fastify/swagger', () => {
  async function documented(schema, options = { openapi: { openapi: '3.1.0' } }) {
    const app = await ours().register(swagger, options)
    await routeFor(schema)(app).ready()
    return JSON.parse(JSON.stringify(app.swagger()))
  }
  const bodyIn = (document) => document.paths['/'].post.requestBody.content['application/json'].schema

  test.each([{ openapi: {} }, { swagger: {} }])(
    'documents a model as it does its schema, with %j',
    async (options) => {
      const route = (schema) => ({
        body: { type: 'array', items: schema },
        querystring: schema,
        response: { 200: schema },
      })
      expect(await documented(route(Pet), options)).toEqual(await documented(route(pet), options))
    },
  )

  test('documents derived, nested and refined models', async () => {
    const body = defineModel(closed({ pet: omit(Pet, ['id', 'legs']), range: Range }))
    expect(bodyIn(await documented({ body })).properties).toMatchObject({
      pet: closed({ name: pet.properties.name }, ['name']),
      range: { required: ['from', 'to'] },
    })
  })

  test('has a target for each reference of a model that recurs', async () => {
    const document = await documented({ body: Tree, response: { 200: defineModel(object(Tree)) } })
    const names = [...JSON.stringify(document).matchAll(/"\$ref":"([^"]*)"/g)].map(
      ([, reference]) => reference,
    )
    expect(bodyIn(document).properties.children.items.$ref).toBeOneOf(names)
    for (const name of names)
      expect(document.components.schemas[name.replace('#/components/schemas/', '')].properties.size).toEqual(
        integer,
      )
  })

  test('documents a model that draft 7 cannot express', async () => {
    const body = defineModel({
      anyOf: [object(integer), { properties: { b: true } }],
      unevaluatedProperties: false,
    })
    expect(bodyIn(await documented({ body }))).toMatchObject({ unevaluatedProperties: false })
  })
})
