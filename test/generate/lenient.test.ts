import { describe, expect, test } from 'vitest'
import { resolve, valid } from '../../src/entries/index.js'
import { assay } from '../cli/assay.js'
import { inFolder } from '../node/scratch.js'
import { assignment, importModels, typeErrors, under } from './compile.js'
import { api, generateApi, number, object, ref, string } from './project.js'

const closed = (properties, more = {}) => object(properties, { additionalProperties: false, ...more })
const child = (parent, more = {}) => ({ allOf: [ref(parent), { type: 'object', ...more }] })
const union = (names, discriminator = {}) => ({
  oneOf: names.map(ref),
  discriminator: { propertyName: 'kind', ...discriminator },
})
const tagged = (kind = string, more = {}) => object({ kind }, more)
const kinds = (...values) => values.map((kind) => ({ kind }))
const VEHICLE = tagged(string, { required: ['kind'], discriminator: { propertyName: 'kind' } })

// Each row: schemas of which `It` is checked, data that it accepts, data that it refuses, and code that must compile.
type Row = [object, unknown[], unknown[], string?]

const LENIENT: Record<string, Row> = {
  'a branch that leaves its constant tag out of what it requires': [
    {
      Note: object({ kind: { enum: ['note'] }, text: string }, { required: ['text'] }),
      Call: object({ kind: { enum: ['call'] } }, { required: ['kind'] }),
      It: union(['Note', 'Call']),
    },
    [{ text: '' }, { kind: 'note', text: '' }, { kind: 'call' }],
    [{}, { kind: 'other', text: '' }],
  ],
  'such a branch in a union within the union, and one that requires nothing': [
    {
      Note: object({ kind: { enum: ['note'] }, text: string }, { required: ['text'] }),
      Call: object({ kind: { enum: ['call'] } }, { required: ['kind'] }),
      Ping: closed({ kind: { enum: ['ping'] } }, { required: [] }),
      Inner: union(['Note', 'Call']),
      It: union(['Inner', 'Ping']),
    },
    [{ text: '' }, {}, { kind: 'call' }],
    [{ text: 1 }, { kind: 'other', text: '' }],
  ],
  'a branch that has no tag, beside one that spells out its own': [
    {
      Plain: object({ text: string }, { required: ['text'] }),
      Call: object({ kind: { enum: ['call'] } }, { required: ['kind'] }),
      It: union(['Plain', 'Call']),
    },
    [{ text: '' }, { kind: 'call' }],
    [{}, { kind: 'other' }],
  ],
  'a repair that an example elsewhere refutes': [
    {
      It: object({ loose: ref('Loose'), tight: { properties: { a: string } } }),
      Loose: { properties: { a: string } },
      Other: object({ loose: ref('Loose') }, { example: { loose: 'text' } }),
    },
    [{ loose: 'text' }],
    [{ loose: { a: 1 } }, { tight: 'text' }],
  ],
  'nullable beside anything': [
    {
      A: object({}),
      It: object({
        a: { nullable: true, allOf: [ref('A')] },
        b: { nullable: true, ...ref('A') },
        c: { nullable: true, oneOf: [string, number] },
        d: { nullable: true, ...string, enum: ['x'] },
      }),
    },
    [{ a: null, b: null, c: null, d: null }],
    [{ a: 1 }, { d: 'y' }, null],
  ],
  'properties with no type': [
    { It: { required: ['a'], properties: { a: string } } },
    [{ a: '' }],
    ['502'],
    'it.a.length',
  ],
  'a oneOf whose branches overlap': [
    { It: { oneOf: [object({ a: string }), object({ b: string })] } },
    [{}],
    [1],
  ],
  'a closed parent': [
    {
      A: closed({ a: string }),
      Empty: closed({}),
      It: closed({ b: number }, { allOf: [ref('A'), ref('Empty')] }),
    },
    [{ a: '', b: 1 }],
    [{ c: 1 }, { a: 1 }],
    'it.a?.length',
  ],
  'a reference to an empty map of properties': [
    { A: object({}), It: closed({ $ref: '#/components/schemas/A/properties' }) },
    [{}],
    [{ a: 1 }],
  ],
  'harmless slips': [
    { It: object({ a: { ...number, required: true, description: 5, exclusiveMinimum: 0 } }) },
    [{ a: 1 }],
    [{}, { a: 0 }],
  ],
  'a reference in place of properties': [
    { A: object({ a: number }), It: object({ $ref: '#/components/schemas/A/properties' }) },
    [{ a: 1 }],
    [{ a: '' }],
  ],
  'branches that share a tag': [
    {
      A: tagged({ enum: ['x'] }),
      B: tagged({ enum: ['x'] }),
      It: union(['A', 'B'], { mapping: { x: 'A' } }),
    },
    kinds('x'),
    kinds('B'),
  ],
  'a grandchild of a parent that has no union': [
    {
      Vehicle: {
        ...VEHICLE,
        discriminator: { propertyName: 'kind', mapping: { car: 'Car', taxi: ref('It').$ref } },
      },
      Car: child('Vehicle'),
      It: child('Car'),
    },
    kinds('taxi'),
    kinds('car', 'boat'),
    "it.kind satisfies 'taxi'",
  ],
  'a child, which its own children may stand for': [
    { Vehicle: VEHICLE, It: child('Vehicle'), Taxi: child('It'), Boat: child('Vehicle') },
    kinds('It', 'Taxi'),
    kinds('Boat'),
  ],
  "Swagger's discriminator": [
    {
      Vehicle: { ...VEHICLE, discriminator: 'kind' },
      It: { ...child('Vehicle'), 'x-ms-discriminator-value': 'car' },
    },
    kinds('car'),
    kinds('It'),
  ],
  'a component that only wraps the parent': [
    {
      Vehicle: VEHICLE,
      Car: child('Vehicle'),
      It: { allOf: [ref('Vehicle')], nullable: true, title: 'Any' },
    },
    [...kinds('Car'), null],
    [{}],
  ],
  'a stray "items" beside a list of values': [{ It: { enum: ['a'], items: string } }, ['a'], [[]]],
  'a property that only wraps the parent': [
    { Vehicle: VEHICLE, It: object({ a: { allOf: [ref('Vehicle')] } }) },
    [{ a: { kind: 'any' } }],
    [{ a: {} }],
  ],
}

const ENFORCED: Record<string, Row> = {
  'a mapping whose targets are spelt in other ways': [
    {
      A: tagged(),
      B: tagged(),
      It: union(['A', 'B'], {
        mapping: { a: '#/components/schemas/%41', b: './api.json#/components/schemas/B' },
      }),
    },
    kinds('a', 'b'),
    kinds('A', 'B'),
  ],
  'a tag that is declared inside a union': [
    { A: tagged({ anyOf: [{ enum: ['link'] }, { type: 'null' }] }), B: tagged(), It: union(['A', 'B']) },
    kinds('link', 'B'),
    kinds('A'),
  ],
  'a tag that is a number': [
    { A: tagged(number), B: tagged(number), It: union(['A', 'B'], { mapping: { 1: 'A', 2: 'B' } }) },
    kinds(1, 2),
    kinds(3, '1'),
  ],
  'a union within a union': [
    {
      A: tagged(),
      B: tagged(),
      C: tagged(),
      Inner: union(['A', 'B'], { mapping: { a: 'A' } }),
      It: union(['Inner', 'C']),
    },
    kinds('a', 'B', 'C'),
    kinds('A', 'Inner'),
  ],
  defaultMapping: [
    { A: tagged(string, { required: ['a'] }), B: tagged(), It: union(['A', 'B'], { defaultMapping: 'B' }) },
    [{}, { kind: 'Fish' }, { kind: 'A', a: 1 }],
    kinds('A'),
  ],
  'a parent that has no union, which only the lenient reading holds to': [
    { Vehicle: VEHICLE, It: child('Vehicle') },
    kinds('any'),
    [{}],
  ],
}

describe.each([
  [{ lenient: true }, LENIENT],
  [{ enforceDiscriminators: true }, ENFORCED],
])('with %j', (options, rows) => {
  const modules = []

  test.each(Object.entries(rows))('%s', async (name, [schemas, accepted, refused, code = 'it']) => {
    const values = [...accepted, ...refused]
    // With `only`, the embedded document lacks all that the model does not reach.
    for (const standalone of [false, true]) {
      const { files } = await generateApi(api(schemas), { ...options, standalone, only: ['It'] })
      expect(values.filter((await importModels(files)).It.is)).toEqual(accepted)
      const use = [
        `import type { It } from './index.js'`,
        ...accepted.map((value) => assignment(value, 'It')),
      ]
      const text = `${use.join('\n')}\nvoid ((it: It) => ${code})`
      if (!standalone) modules.push(...under(name.replace(/\W/g, '-'), [...files, { path: 'use.ts', text }]))
    }
    if (!options.lenient) return
    const root = resolve(api(schemas), { ...options, entrypoint: ref('It').$ref })
    expect(values.filter((value) => valid(root, value))).toEqual(accepted)
  })

  test('the types take what the checks do', () => {
    expect(modules.length).toBeGreaterThan(0)
    expect(typeErrors(modules)).toEqual([])
  })
})

test.each([false, true])(
  'a binary string may be a Blob, beside a model of that name (standalone: %s)',
  async (standalone) => {
    const document = api({ Blob: object({ file: { ...string, format: 'binary' } }) })
    const { files } = await generateApi(document, { lenient: true, standalone })
    expect(files.find(({ path }) => path === 'api.ts').text).toContain('file?: globalThis.Blob | string')
    expect([new Blob([]), '', {}].map((file) => ({ file })).map((await importModels(files)).Blob.is)).toEqual(
      [true, true, false],
    )
  },
)

test('a mapping may name a file in any spelling', async () => {
  const discriminator = { propertyName: 'kind', mapping: { cat: './cat.json', dog: 'Dog' } }
  const document = api({
    Pet: { oneOf: [{ $ref: 'cat.json' }, { $ref: 'dog.json' }], discriminator },
    Dog: { $ref: './dog.json' },
  })
  const options = { enforceDiscriminators: true, only: ['Pet'] }
  const { files } = await generateApi(document, options, { 'cat.json': tagged(), 'dog.json': tagged() })
  expect(kinds('cat', 'dog', 'cat.json').map((await importModels(files)).Pet.is)).toEqual([true, true, false])
})

test("a model's JSON Schema holds the branches to their tags", async () => {
  const { files } = await generateApi(api({ A: tagged(), B: tagged(), It: union(['A', 'B']) }), {
    lenient: true,
  })
  const schema = (await importModels(files)).It['~standard'].jsonSchema.input({ target: 'draft-2020-12' })
  expect(kinds('A', 'C').map((value) => valid(schema, value))).toEqual([true, false])
  expect(JSON.stringify(schema)).not.toContain('x-assay')
})

test('the command sums up each kind of repair, made or not, in the models that it keeps', async () => {
  const note = object({ a: { ...string, nullable: true }, b: { ...string, nullable: true } })
  inFolder({ 'api.json': { ...api({ Note: note, Other: { properties: {} } }), openapi: '3.1.0' } })
  const warnings = async (flags) =>
    (await assay(`generate api.json --out out ${flags}`)).stderr.split('\n').slice(0, -1)
  const place = 'in 2 places, first at api.json#/components/schemas/Note/properties/a/nullable'
  expect(await warnings('')).toHaveLength(2)
  expect(await warnings('--only Note')).toEqual([expect.stringMatching(`nullable.*${place}.*--lenient`)])
  expect(await warnings('--only Note --lenient')).toEqual([expect.stringMatching(`Repaired.*${place}`)])
  expect(await warnings('--lenient --quiet')).toEqual([])
})

test.each([false, true])(
  'a request may have the read-only key of a link (standalone: %s)',
  async (standalone) => {
    const document = api({
      Stored: object({ id: { ...string, readOnly: true }, etag: { ...string, readOnly: true } }),
      Link: child('Stored', { required: ['id'] }),
      BoatLink: child('Link', { properties: { kind: { enum: ['boat'] } } }),
      ShortLink: child('Stored', { properties: { id: { maxLength: 2 } }, required: ['id'] }),
      Boat: child('Stored', { properties: { name: string }, required: ['id'] }),
    })
    const models = await importModels((await generateApi(document, { lenient: true, standalone })).files)
    const values = [{ id: 'b7' }, { id: 7 }, { etag: '' }]
    expect(values.map(models.LinkRequest.is)).toEqual([true, false, false])
    expect(values.map(models.BoatLinkRequest.is)).toEqual([true, false, false])
    expect(values.map(models.ShortLinkRequest.is)).toEqual([true, false, false])
    expect(values.map(models.BoatRequest.is)).toEqual([false, false, false])
    if (!standalone) expect(models.LinkRequest.cast({ id: 'b7', etag: '' }).value).toEqual({ id: 'b7' })
  },
)

test('a request may have a read-only property that a child requires and declares again', async () => {
  const readOnly = { ...string, readOnly: true }
  const document = api({
    Stored: object({ id: readOnly, kind: readOnly }),
    Boat: child('Stored', {
      properties: { kind: { enum: ['yawl'] }, name: string },
      required: ['id', 'kind'],
    }),
    Buoy: child('Stored', { properties: { kind: readOnly, name: string }, required: ['kind'] }),
  })
  const { BoatRequest, BuoyRequest } = await importModels(
    (await generateApi(document, { lenient: true })).files,
  )
  const sent = { id: 'b7', kind: 'yawl', name: 'Tern' }
  expect(BoatRequest.cast(sent).value).toEqual({ kind: 'yawl', name: 'Tern' })
  expect(BuoyRequest.cast(sent).value).toEqual({ name: 'Tern' })
})

describe('a $ref in place of all the schemas', () => {
  const document = api({ $ref: 'parts/index.json' })
  const others = { 'parts/index.json': { Plant: object({ name: string }) } }

  test('is followed in the lenient reading', async () => {
    const { files } = await generateApi(document, { lenient: true }, others)
    expect([{ name: '' }, { name: 1 }].map((await importModels(files)).Plant.is)).toEqual([true, false])
  })

  test('is otherwise refused by name', async () => {
    await expect(generateApi(document, {}, others)).rejects.toThrow(/A \$ref cannot stand for all .* lenient/)
  })
})
