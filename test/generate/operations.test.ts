import { describe, expect, test } from 'vitest'
import { cast } from '../../src/entries/index.js'
import { importModels, typeErrors } from './compile.js'
import { api, generateApi, json, number, object, ref, string, textOf } from './project.js'

const integer = { type: 'integer' }
const list = (items) => ({ type: 'array', items })
const get = (parameters, more = {}) => ({
  paths: { '/a': { get: { operationId: 'find', parameters, ...more } } },
})

describe('parameters', async () => {
  const COLOURS = ['blue', 'black']
  const RGB = { R: 1, G: 2 }
  const SHAPES = [
    [string, 'blue'],
    [list(string), COLOURS],
    [object({ R: integer, G: integer }), RGB],
  ]
  // Each row: where, style, explode, and how a string, an array and an object are written.
  const STYLES = [
    ['path', 'matrix', false, ';c=blue', ';c=blue,black', ';c=R,1,G,2'],
    ['path', 'matrix', true, ';c=blue', ';c=blue;c=black', ';R=1;G=2'],
    ['path', 'label', false, '.blue', '.blue,black', '.R,1,G,2'],
    ['path', 'label', true, '.blue', '.blue.black', '.R=1.G=2'],
    ['path', undefined, undefined, 'blue', 'blue,black', 'R,1,G,2'],
    ['path', 'simple', true, 'blue', 'blue,black', 'R=1,G=2'],
    ['header', undefined, undefined, 'blue', 'blue, black', 'R,1, G,2'],
    ['query', 'form', false, 'c=blue', 'c=blue,black', 'c=R,1,G,2'],
    ['query', undefined, undefined, 'c=blue', 'c=blue&c=black', 'R=1&G=2'],
    ['query', 'spaceDelimited', false, 'c=blue', 'c=blue%20black', 'c=R+1+G+2'],
    ['query', 'pipeDelimited', undefined, 'c=blue', 'c=blue%7Cblack', 'c=R|1|G|2'],
    ['query', 'deepObject', true, 'c=blue', 'c[]=blue&c[]=black', 'c%5BR%5D=1&c[G]=2'],
  ]

  test('are read in each style', async () => {
    const rows = STYLES.flatMap(([where, style, explode, ...texts]) =>
      SHAPES.map(([schema, value], index) => ({
        parameter: { name: 'c', in: where, style, explode, schema },
        sent: where === 'query' ? texts[index] : { c: texts[index] },
        value,
      })),
    )
    const paths = Object.fromEntries(
      rows.map(({ parameter }, n) => [`/${n}`, { get: { parameters: [parameter] } }]),
    )
    const { files, models } = await generateApi(api({}, { paths }))
    const exports = await importModels(files)
    expect(rows.map(({ sent }, n) => [sent, exports[models[n]].cast(sent).value])).toEqual(
      rows.map(({ sent, value }) => [sent, { c: value }]),
    )
  })

  test('get a typed model for each location, with those of the path item and of components', async () => {
    const document = api(
      { Id: { ...integer, readOnly: true } },
      {
        paths: {
          '/books/{id}': {
            parameters: [
              { name: 'id', in: 'path', schema: ref('Id') },
              { name: 'sort', in: 'query', schema: number },
            ],
            get: {
              operationId: 'getBook',
              parameters: [
                { $ref: '#/components/parameters/limit' },
                { $ref: 'shared.json#/state' },
                { name: 'sort', in: 'query', required: true, description: 'By what.', schema: string },
                { name: 'near', in: 'query', content: { 'application/json': { schema: list(number) } } },
                { name: 'X-Trace', in: 'header', required: true, schema: list(integer) },
                { name: 'Accept', in: 'header', required: true, schema: string },
                { name: 'session', in: 'cookie', schema: string },
              ],
            },
          },
        },
      },
    )
    document.components.parameters = {
      limit: { name: 'limit', in: 'query', schema: { ...integer, default: 20 } },
    }
    const shared = {
      state: { name: 'state', in: 'query', schema: { $ref: '#/State' } },
      State: { enum: ['new'] },
    }
    const result = await generateApi(document, {}, { 'shared.json': shared })
    const use = `import { GetBookPath, GetBookQuery } from './index.js'
      GetBookPath.parse({}).id satisfies number
      GetBookQuery.parse({}) satisfies { sort: string; limit?: number; state?: 'new'; near?: number[] }`
    expect(typeErrors([...result.files, { path: 'use.ts', text: use }])).toEqual([])
    expect(textOf(result, 'api.ts')).toContain('  /** By what. */\n  sort: string')

    const { GetBookQuery, GetBookPath, GetBookHeaders } = await importModels(result.files)
    const query = 'sort=a,b&near=[1.5]&state=new&other=1'
    const plain = Object.fromEntries(new URLSearchParams(query))
    for (const sent of [
      query,
      `?${query}`,
      `/books/1?${query}`,
      `https://example.com/?${query}#top`,
      new URL(`https://example.com/?${query}`),
      new URLSearchParams(query),
      plain,
    ])
      expect(cast(GetBookQuery, sent).value).toEqual({ sort: 'a,b', near: [1.5], state: 'new', limit: 20 })
    expect(
      GetBookQuery.cast('sort=a&state=old&near=[')
        .errors.map(({ path }) => path)
        .sort(),
    ).toEqual(['#/near', '#/state'])
    expect([{ id: '7' }, {}].map((sent) => GetBookPath.cast(sent).value)).toEqual([{ id: 7 }, undefined])
    for (const sent of [new Headers({ 'X-TRACE': '1, 2' }), { 'x-trace': ['1', '2'], host: 'a' }])
      expect(GetBookHeaders.cast(sent).value).toEqual({ 'X-Trace': [1, 2] })
  })

  test.each([
    [
      'an object that declares no property takes the fields that are left',
      api(
        {},
        get([
          { name: 'q', in: 'query', schema: string },
          { name: 'rest', in: 'query', schema: { type: 'object', additionalProperties: integer } },
        ]),
      ),
      'q=1&a=2',
      { q: '1', rest: { a: 2 } },
    ],
    [
      'a required object is there with none of its fields',
      api({}, get([{ name: 'page', in: 'query', required: true, schema: object({ size: integer }) }])),
      '',
      { page: {} },
    ],
    [
      'an encoded comma is part of an item only beside a bare one',
      api({}, get(['a', 'b'].map((name) => ({ name, in: 'query', explode: false, schema: list(string) })))),
      'a=x%2Cy,z&b=x%2Cy',
      { a: ['x,y', 'z'], b: ['x', 'y'] },
    ],
    [
      "Swagger's collectionFormat",
      {
        swagger: '2.0',
        ...get(
          [undefined, 'ssv', 'tsv', 'pipes', 'multi'].map((collectionFormat, n) => ({
            name: `p${n}`,
            in: 'query',
            required: true,
            ...list(string),
            collectionFormat,
          })),
        ),
      },
      'p0=a,b&p1=a+b&p2=a%09b&p3=a|b&p4=a,b',
      { p0: ['a', 'b'], p1: ['a', 'b'], p2: ['a', 'b'], p3: ['a', 'b'], p4: ['a,b'] },
    ],
    [
      'a whole query string that is a form',
      {
        openapi: '3.2.0',
        ...get([
          {
            name: 'all',
            in: 'querystring',
            content: {
              'application/x-www-form-urlencoded': {
                schema: object({ a: list(string) }),
                encoding: { a: { explode: false } },
              },
            },
          },
        ]),
      },
      'a=x,y',
      { a: ['x', 'y'] },
    ],
    [
      'a whole query string that is JSON',
      { openapi: '3.2.0', ...get([{ name: 'all', in: 'querystring', ...json(object({ a: number })) }]) },
      '?%7B%22a%22%3A1%7D',
      { a: 1 },
    ],
  ])('%s', async (_, document, sent, value) => {
    const { FindQuery } = await importModels((await generateApi(document)).files)
    expect(FindQuery.cast(sent)).toEqual({ valid: true, value })
  })

  test("Swagger's formData is the request, and takes files", async () => {
    const parameters = ['cover', 'photo'].map((name) => ({ name, in: 'formData', type: 'file' }))
    const { files } = await generateApi({ swagger: '2.0', ...get(parameters) }, { lenient: true })
    const [form, photo] = [new FormData(), new File(['x'], 'a.png')]
    form.set('photo', photo)
    form.set('other', '1')
    expect((await importModels(files)).FindRequest.cast(form).value).toEqual({ photo })
  })

  test('are checked by standalone code, which has no cast', async () => {
    const document = api({}, get([{ name: 'n', in: 'query', schema: { ...integer, maximum: 5 } }]))
    const { FindQuery } = await importModels((await generateApi(document, { standalone: true })).files)
    expect([{ n: 5 }, { n: 6 }, { n: '5' }].map(FindQuery.is)).toEqual([true, false, false])
    expect(FindQuery.cast).toBeUndefined()
  })
})

const responding = (response) => get([], { responses: { 200: response } })
const twoTypes = (schema) => ({ content: { 'application/xml': { schema }, 'application/json': { schema } } })

test.each([
  [
    'a body that is a reference',
    api({ Book: object({}) }, responding(json(ref('Book')))),
    {},
    { FindResponse: 'Book' },
  ],
  [
    'a reference to a schema that is not the same both ways',
    api({ Book: object({ pin: { writeOnly: true } }) }, responding(json(ref('Book')))),
    { only: ['FindResponse'] },
    { FindResponse: 'BookResponse' },
  ],
  [
    'a reference to a response',
    {
      openapi: '3.0.3',
      components: { responses: { Page: json(string) } },
      ...responding({ $ref: '#/components/responses/Page' }),
    },
    {},
    { FindResponse: 'PageResponse' },
  ],
  [
    'a reference to a schema of that very name',
    api({ FindResponse: {} }, responding(json(ref('FindResponse')))),
    {},
    {},
  ],
  [
    'a reference whose name a component has',
    api({ Book: {}, FindResponse: {} }, responding(json(ref('Book')))),
    {},
    { FindResponseBody: 'Book' },
  ],
  ['equal references', api({ Book: {} }, responding(twoTypes(ref('Book')))), {}, { FindResponse: 'Book' }],
  ['equal schemas', api({}, responding(twoTypes(string))), {}, { FindXmlResponse: 'FindResponse' }],
  ['equal schemas, read leniently', api({}, responding(twoTypes(string))), { lenient: true }, {}],
  [
    'a media type among the components',
    {
      openapi: '3.2.0',
      components: { mediaTypes: { Report: { schema: string } } },
      ...responding({ content: { 'application/json': { $ref: '#/components/mediaTypes/Report' } } }),
    },
    {},
    { FindResponse: 'Report' },
  ],
  [
    'the items of a stream',
    {
      ...api({ Event: {} }, responding({ content: { 'application/jsonl': { itemSchema: ref('Event') } } })),
      openapi: '3.2.0',
    },
    {},
    { FindResponseItem: 'Event' },
  ],
])('the aliases of %s', async (_, document, options, aliases) => {
  const result = await generateApi(document, options)
  const found = [...textOf(result, 'api.ts').matchAll(/^export type (\w+) = (\w+)\nexport const \1 = \2$/gm)]
  expect(Object.fromEntries(found.map(([, name, target]) => [name, target]))).toEqual(aliases)
  expect(result.models).toEqual(expect.arrayContaining(Object.keys(aliases)))
})

test('parameters, aliases and items take no name from a schema, a variant or a body', async () => {
  const stream = { content: { 'application/jsonl': { schema: list(number), itemSchema: number } } }
  const { models } = await generateApi({
    ...api(
      { Find: object({ id: { readOnly: true } }), FindQuery: {}, Book: {} },
      get([{ name: 'q', in: 'query' }], { requestBody: json(ref('Book')), responses: { 404: stream } }),
    ),
    openapi: '3.2.0',
  })
  expect(models).toEqual([
    ...['Find', 'FindQuery', 'Book', 'Find404Response', 'FindRequest', 'FindResponse'],
    ...['Find404ResponseItem', 'FindQueryParameters', 'FindRequestBody'],
  ])
})
