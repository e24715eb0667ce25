import { expect, test } from 'vitest'
import { importModels, typeErrors } from './compile.js'
import { api, generateFrom, json, number, object, ref, string, textOf } from './project.js'

async function build(document, options = {}, code = '', others = {}) {
  const result = await generateFrom({ 'api.json': document, ...others }, options, 'schemas/api.json')
  const text = `import type * as api from './index.js'\nexport type Used = typeof api\n${code}`
  expect(typeErrors([...result.files, { path: 'use.ts', text }])).toEqual([])
  return { ...result, text: textOf(result, 'api.ts'), exports: await importModels(result.files) }
}

test('inline bodies are named from their operations', async () => {
  const { models, files } = await build(
    api(
      { Pet: object({}), AddPetRequest: object({}) },
      {
        servers: [{ url: 'https://internal.example.com' }],
        paths: {
          '/pets': {
            get: {
              operationId: 'list_pets',
              responses: {
                200: json({ type: 'array', items: ref('Pet') }),
                404: json(string),
                default: json(ref('Pet')),
              },
            },
            post: {
              operationId: 'addPet',
              requestBody: {
                content: { 'application/xml': { schema: string }, 'application/json': { schema: number } },
              },
              callbacks: { done: { '{$request.body#/url}': { post: { requestBody: json(string) } } } },
            },
          },
          '/pets/{id}': { put: { requestBody: json(string), responses: { 204: {} } } },
        },
      },
    ),
  )
  expect(models).toEqual([
    'Pet',
    'AddPetRequest',
    'ListPetsResponse',
    'ListPets404Response',
    'AddPetXmlRequest',
    'AddPetRequestBody',
    'PostAddPetDoneRequest',
    'PutPetsByIdRequest',
    'ListPetsDefaultResponse',
  ])
  expect(JSON.stringify(files)).not.toContain('internal')
})

test('Swagger has definitions, body parameters and x-nullable', async () => {
  const parameters = [
    { in: 'query', name: 'q', type: 'string' },
    { in: 'body', name: 'pet', schema: object({ name: { $ref: '#/definitions/Name' } }) },
  ]
  const { models, exports } = await build({
    swagger: '2.0',
    definitions: { Name: { ...string, 'x-nullable': true } },
    paths: {
      '/pets': { post: { operationId: 'addPet', parameters, responses: { 200: { schema: number } } } },
    },
  })
  expect(models).toEqual(['Name', 'AddPetRequest', 'AddPetResponse', 'AddPetQuery'])
  expect([{ name: null }, { name: 1 }].map(exports.AddPetRequest.is)).toEqual([true, false])
})

test('OpenAPI 3.1 has webhooks and the keywords of 2020-12', async () => {
  const { text } = await build({
    openapi: '3.1.0',
    webhooks: { newPet: { post: { requestBody: json({ type: ['string', 'null'] }) } } },
  })
  expect(text).toContain('export type PostNewPetRequest = string | null')
})

test('a document may be split over files', async () => {
  const { models, exports } = await build(
    api({ Id: { ...string, nullable: true } }, { paths: { '/pets': { $ref: 'paths/pets.json' } } }),
    {},
    '',
    {
      'paths/pets.json': {
        post: {
          operationId: 'addPet',
          requestBody: json(object({ pet: { $ref: '../pet.json' } })),
          responses: { 400: { $ref: '../problem.json' } },
        },
      },
      'pet.json': object({
        id: { allOf: [{ $ref: 'api.json#/components/schemas/Id' }], readOnly: true },
        name: { ...string, nullable: true },
      }),
      'problem.json': json(string),
    },
  )
  expect(models).toEqual(['Id', 'AddPetRequest', 'AddPet400Response', 'Pet', 'PetRequest', 'PetResponse'])
  expect([{ pet: { name: null } }, { pet: { id: '' } }].map(exports.AddPetRequest.is)).toEqual([true, false])
})

test('nullable, allOf around a lone reference, and references under additionalProperties', async () => {
  const { text } = await build(
    api({
      Tag: object({ name: { ...string, nullable: true } }),
      Pet: object({
        tag: { description: 'Its tag.', allOf: [ref('Tag')] },
        tags: { type: 'object', additionalProperties: ref('Tag') },
      }),
    }),
  )
  expect(text).toContain('export type Tag = { name?: string | null }')
  expect(text).toContain('  /** Its tag. */\n  tag?: Tag\n  tags?: { [key: string]: Tag }\n')
})

const pets = (kinds) =>
  api({
    Pet: {
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind', mapping: { cat: '#/components/schemas/Cat', kitten: 'Cat' } },
    },
    Cat: object({ kind: kinds[0], lives: number }, { required: ['kind', 'lives'] }),
    Dog: object({ kind: kinds[1], bark: string }, { required: ['kind', 'bark'] }),
  })
const NARROWS = "void ((pet: api.Pet) => (pet.kind === 'Dog' ? pet.bark : pet.lives))"

test('a union narrows on a discriminator whose values the branches declare', async () => {
  await build(pets([{ enum: ['cat'] }, { enum: ['Dog'] }]), {}, NARROWS)
})

test('a discriminator alone changes no verdict, so the type admits any tag', async () => {
  const { exports } = await build(
    pets([string, string]),
    {},
    "void ({ kind: 'Dog', lives: 9 } satisfies api.Pet)",
  )
  expect(exports.Pet.is({ kind: 'Dog', lives: 9 })).toBe(true)
  expect(exports.Pet.validate({ kind: 'kitten' }).errors).toEqual([
    { path: '#', message: expect.stringContaining('"lives"') },
  ])
})

test('an enforced discriminator narrows the type and is checked', async () => {
  const { exports } = await build(pets([string, string]), { enforceDiscriminators: true }, NARROWS)
  const values = [
    { kind: 'kitten', lives: 9 },
    { kind: 'Dog', lives: 9, bark: '' },
    { kind: 'Dog', lives: 9 },
  ]
  expect(values.map(exports.Pet.is)).toEqual([true, true, false])
})

const child = (parent, properties) => ({ allOf: [ref(parent), object(properties)] })
const discriminator = { propertyName: 'kind', mapping: { cat: '#/components/schemas/Cat' } }

test.each([
  ['a string', string],
  ['one of all the tags', { enum: ['cat', 'Dog'] }],
])('a discriminator on the base of the branches is enforced too, where the tag is %s', async (_, kind) => {
  const document = api({
    Base: object({ kind }, { discriminator }),
    Cat: child('Base', { lives: number }),
    Dog: child('Base', { bark: string }),
    Pet: { oneOf: [ref('Cat'), ref('Dog')] },
  })
  const { exports } = await build(document, { enforceDiscriminators: true }, NARROWS)
  const values = [{ kind: 'cat' }, { kind: 'Dog' }, { kind: 'cat', lives: '' }, {}]
  expect(values.map(exports.Pet.is)).toEqual([true, true, false, false])
})

test('a parent may be the union of the children that extend it', async () => {
  const document = api({
    Pet: object({ kind: string }, { required: ['kind'], oneOf: [ref('Cat'), ref('Dog')], discriminator }),
    Cat: child('Pet', { lives: number }),
    Dog: { ...child('Pet', { bark: string }), anyOf: [ref('Pug')] },
    Pug: child('Dog', { wrinkles: number }),
  })
  const { models, text, exports } = await build(document, { enforceDiscriminators: true }, NARROWS)
  expect(models).toEqual(['Pet', 'Cat', 'Dog', 'Pug', 'PetBase', 'DogBase'])
  expect(text).toContain('export type Cat = PetBase & { lives?: number }')
  expect([{ kind: 'cat' }, { kind: 'Dog', wrinkles: '' }].map(exports.Pet.is)).toEqual([true, false])
  expect([{ kind: '' }, {}, { kind: '', bark: 1 }].map(exports.Pug.is)).toEqual([true, false, false])
})

test('a component that is not a schema is a fault, unless it is left out', async () => {
  const schemas = { 'api.json': api({ A: string, B: null, 'x-note': 'Fine.' }) }
  await expect(generateFrom(schemas)).rejects.toMatchObject({ pointer: '/components/schemas/B' })
  expect((await generateFrom(schemas, { only: ['A'] })).models).toEqual(['A'])
})

const USERS = api(
  {
    Id: { ...string, readOnly: true },
    User: object(
      {
        id: ref('Id'),
        name: string,
        password: { ...string, writeOnly: true },
        friends: { type: 'array', items: ref('User') },
        tag: ref('Tag'),
      },
      { required: ['id', 'name', 'password'] },
    ),
    Tag: object({ name: string }, { required: ['name'] }),
    Fixed: { allOf: [ref('Tag'), object({ name: { readOnly: true } })] },
  },
  {
    paths: {
      '/users': {
        post: { operationId: 'addUsers', requestBody: json({ type: 'array', items: ref('User') }) },
      },
    },
  },
)

test('standalone code has the same variants', async () => {
  const [interpreted, compiled] = [await build(USERS), await build(USERS, { standalone: true })]
  const user = { name: '', password: '' }
  const values = [
    {},
    { name: '' },
    user,
    { ...user, id: '' },
    { id: '', name: '' },
    [user],
    [{ ...user, id: '' }],
  ]
  for (const name of interpreted.models)
    expect(
      values.map((value) => compiled.exports[name].is(value)),
      name,
    ).toEqual(values.map(interpreted.exports[name].is))
})

test('readOnly and writeOnly give request and response variants, at any depth', async () => {
  const { models, text, exports } = await build(
    USERS,
    {},
    `void ({ name: '', password: '' } satisfies api.UserRequest)
    void ({ id: '', name: '' } satisfies api.UserResponse)
    // @ts-expect-error
    void ([{ id: '', name: '', password: '' }] satisfies api.AddUsersRequest)`,
  )
  expect(models).toEqual([
    'Id',
    'User',
    'Tag',
    'Fixed',
    'AddUsersRequest',
    'UserRequest',
    'UserResponse',
    'FixedRequest',
    'FixedResponse',
  ])
  expect(text).toContain('export type FixedResponse = Fixed\n')
  const [sent, received] = [
    { name: '', password: '' },
    { id: '', name: '' },
  ]
  const values = [
    sent,
    received,
    { ...sent, ...received },
    { ...sent, friends: [sent] },
    { ...sent, friends: [received] },
  ]
  expect(values.map(exports.User.is)).toEqual([false, false, true, false, false])
  expect(values.map(exports.UserRequest.is)).toEqual([true, false, false, true, false])
  expect(values.map(exports.UserResponse.is)).toEqual([false, true, false, false, false])
  expect(exports.AddUsersRequest.validate([{ ...sent, id: '' }]).errors).toMatchObject([{ path: '#/0/id' }])
  expect(exports.UserResponse.cast({ ...sent, ...received })).toEqual({ valid: true, value: received })
})

test('a property that one part of allOf hides is not required by another, which stays as it is elsewhere', async () => {
  const { exports } = await build(USERS, {}, 'void ({} satisfies api.FixedRequest)')
  expect([{}, { name: '' }].map(exports.FixedRequest.is)).toEqual([true, false])
  expect(exports.UserRequest.is({ name: '', password: '', tag: {} })).toBe(false)
})

test.each([
  [['User'], ['Id', 'User', 'Tag', 'UserRequest', 'UserResponse']],
  [['UserRequest'], ['Tag', 'UserRequest']],
  [['Tag'], ['Tag']],
])('only %j keeps %j', async (only, models) => {
  const result = await build(USERS, { only })
  expect(result.models).toEqual(models)
  expect(JSON.stringify(result.files)).not.toContain('Fixed')
})
