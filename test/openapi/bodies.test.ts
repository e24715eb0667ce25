import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import {
  content,
  contractFor,
  faultsOf,
  formOf,
  integer,
  list,
  object,
  post,
  string,
  typed,
} from './documents.js'

const FORM = 'application/x-www-form-urlencoded'
const POINT = object({ x: integer }, { required: ['x'] })

async function read(requestBody, request, options?) {
  const result = await contractFor({ requestBody }, options).checkRequest(request)
  return result.valid ? result.value.body : faultsOf(result)
}

describe('JSON', () => {
  test.each([
    ['is taken as it is', '{"x":1,"y":"2"}', { x: 1, y: '2' }],
    ['is not converted', '{"x":"1"}', [400, 'body #/x type']],
    ['must be well-formed', '{"x":', [400, 'body # parse']],
    ['must be UTF-8', new Uint8Array([0x22, 0xff, 0x22]), [400, 'body # parse']],
    ['may be null only if the schema says so', 'null', [400, 'body # type']],
    ['may be left out', '', undefined],
    ['may not nest without end', `{"x":1,"z":${'['.repeat(9999)}${']'.repeat(9999)}}`, [400, 'body # limit']],
  ])('%s', async (_, text, expected) => {
    const z = list({ $ref: '#/paths/~1a/post/requestBody/content/application~1json/schema/properties/z' })
    const schema = object({ x: integer, z, w: { default: 0 } })
    expect(await read(content(schema), typed('application/json', text))).toEqual(expected)
  })

  test('has no readOnly property, and needs none', async () => {
    const body = content(
      object({ id: { readOnly: true }, pin: { writeOnly: true } }, { required: ['id', 'pin'] }),
    )
    expect(await read(body, typed('application/json', '{"pin":1}'))).toEqual({ pin: 1 })
    const [status, fault] = await read(body, typed('application/json', '{"id":1,"pin":1}'))
    expect([status, fault]).toEqual([400, expect.stringMatching(/^body #\/id /)])
  })

  test('is read line by line under itemSchema', async () => {
    const body = { content: { 'application/jsonl': { itemSchema: POINT } } }
    const lines = (text) => read(body, typed('application/jsonl', text))
    expect(await lines('{"x":1}\r\n{"x":2}\n')).toEqual([{ x: 1 }, { x: 2 }])
    expect(await lines('{"x":1}\n{}')).toEqual([400, 'body #/1 required'])
    expect(await lines('{"x":1}\n{')).toEqual([400, 'body #/1 parse'])
  })
})

test.each([post('/a'), typed('application/json', ''), typed('text/plain', '')])(
  'a required body is missed, whatever its media type',
  async (request) => {
    expect(await read({ required: true, ...content({}) }, request)).toEqual([400, 'body # required'])
  },
)

test.each([
  ['Application/JSON; charset=UTF-8', 'json'],
  ['application/json; version="2"', 'second'],
  ['application/json; version=3', 'json'],
  ['application/vnd.shop+json', 'shop'],
  ['application/merge-patch+json', 'suffix'],
  ['text/json', 'range'],
  ['image/svg+json', 'any'],
])('%s goes by the most specific media type', async (type, name) => {
  const names = {
    '*/*': 'any',
    'text/*': 'range',
    'application/*+json': 'suffix',
    'application/json;version=2': 'second',
    'application/json': 'json',
    'application/vnd.shop+json': 'shop',
  }
  const media = Object.entries(names).map(([key, value]) => [key, { schema: { const: value } }])
  expect(await read({ content: Object.fromEntries(media) }, typed(type, `"${name}"`))).toBe(name)
})

test.each([
  ['another media type', 'application/json', typed('text/plain', '{"x":1}')],
  ['none', 'application/json', post('/a', { body: new Uint8Array([49]) })],
  ['an unknown charset', 'application/json', typed('application/json; charset=morse', '{"x":1}')],
  ['a way round the schema of a range', '*/*', typed('image/png', 'x')],
])('415 is for %s', async (_, declared, request) => {
  expect(await read(content(POINT, declared), request)).toEqual([415, 'body # mediaType'])
})

test('text is checked, XML is handed on as text, and bytes as a Blob', async () => {
  const latin = typed('text/plain; charset=iso-8859-1', new Uint8Array([0xe9]))
  expect(await read(content(string, 'text/plain'), latin)).toBe('é')
  expect(await read(content(integer, 'text/plain'), typed('text/plain', 'a'))).toEqual([400, 'body # type'])
  expect(await read(content(POINT, 'application/xml'), typed('application/xml', '<a/>'))).toBe('<a/>')
  const image = content({ ...string, format: 'binary', maxLength: 3 }, 'image/*')
  const blob = await read(image, typed('image/png', 'abc'))
  expect([blob.type, await blob.text()]).toEqual(['image/png', 'abc'])
  expect(await read(image, typed('image/png', 'abcd'))).toEqual([400, 'body # maxLength'])
})

describe('a form', () => {
  const schema = object({ n: integer, tags: list(string), ids: list(integer), at: POINT, deep: POINT })
  const encoding = { tags: { explode: false }, deep: { style: 'deepObject' } }

  test.each([
    ['n=1&tags=a,b%2Cc&ids=1&other=x', { n: 1, tags: ['a', 'b,c'], ids: [1], other: 'x' }],
    ['at={"x":1}&deep[x]=2', { at: { x: 1 }, deep: { x: 2 } }],
    ['at[x]=1', { at: { x: 1 } }],
    ['n=&at={"x":"1"}', [400, 'body #/n type', 'body #/at/x type']],
    ['at={&deep[x]=a', [400, 'body #/at parse', 'body #/deep/x type']],
  ])('%s', async (text, expected) => {
    expect(await read(content(schema, FORM, { encoding }), typed(FORM, text))).toEqual(expected)
  })

  test("is Swagger's formData", async () => {
    const parameters = [
      { name: 'ids', in: 'formData', required: true, ...list(integer) },
      { name: 'scan', in: 'formData', type: 'file' },
    ]
    const api = contractFor({ parameters }, { document: { swagger: '2.0' } })
    expect((await api.checkRequest(typed(FORM, 'ids=1,2'))).value.body).toEqual({ ids: [1, 2] })
    const body = formOf({ ids: '1', scan: new File(['x'], 'a.png') })
    expect((await api.checkRequest(post('/a', { body }))).value.body.scan.name).toBe('a.png')
    expect(faultsOf(await api.checkRequest(post('/a')))).toEqual([400, 'body # required'])
  })
})

describe('multipart', () => {
  const binary = { ...string, format: 'binary' }
  const schema = object(
    {
      scan: { ...binary, maxLength: 3 },
      pages: list(binary),
      raw: {},
      n: integer,
      at: POINT,
      all: list(POINT),
    },
    { required: ['scan'] },
  )
  const body = content(schema, 'multipart/form-data', {
    encoding: { scan: { contentType: 'image/*, text/plain' } },
  })
  const file = (text, type = 'image/png') => new File([text], 'a', { type })
  const send = (fields) => read(body, post('/a', { body: formOf({ scan: file('abc'), ...fields }) }))

  test('has uploads, text and JSON parts', async () => {
    const at = file('{"x":1}', 'application/json')
    const value = await send({ pages: file('p'), raw: file('r'), n: '1', at, all: ['{"x":2}', '{"x":3}'] })
    expect(value).toMatchObject({ n: 1, at: { x: 1 }, all: [{ x: 2 }, { x: 3 }] })
    const files = [value.scan, ...value.pages, value.raw]
    expect(await Promise.all(files.map((each) => each.text()))).toEqual(['abc', 'p', 'r'])
  })

  test('makes a file of an upload that has no file name, but not where text would do too', async () => {
    expect(await (await send({ scan: 'abc' })).scan.text()).toBe('abc')
    const either = content(
      object({ scan: { oneOf: [binary, { ...string, format: 'uri' }] } }),
      'multipart/form-data',
    )
    const sent = (scan) => read(either, post('/a', { body: formOf({ scan }) }))
    expect([await sent('no URI'), (await sent(file('a'))).scan.size]).toEqual([{ scan: 'no URI' }, 1])
  })

  test('takes no file for an object', async () => {
    const points = content({ additionalProperties: object({ x: integer }) }, 'multipart/form-data')
    expect(await read(points, post('/a', { body: formOf({ a: file('a') }) }))).toEqual([400, 'body #/a type'])
  })

  test.each([
    [{ scan: '\ufffd' }, '#/scan parse'],
    [{ scan: [], n: '1' }, '# required'],
    [{ scan: file('a', 'application/pdf') }, '#/scan mediaType'],
    [{ scan: file('abcd') }, '#/scan maxLength'],
    [{ at: file('{"x":1}') }, '#/at mediaType'],
    [{ at: '{' }, '#/at parse'],
    [{ at: file('{}', 'application/json') }, '#/at required'],
  ])('tells of one fault once: %j', async (fields, fault) => {
    expect(await send(fields)).toEqual([400, `body ${fault}`])
  })

  test.each(['multipart/form-data', 'multipart/form-data; boundary=b'])('must be %s', async (type) => {
    expect(await read(body, typed(type, '--a'))).toEqual([400, 'body # parse'])
  })
})

describe('a body past the limit', () => {
  const limits = { maxBodyBytes: 10_000 }
  const headers = { 'content-type': 'application/json' }

  test.each([
    ['is not read whole', {}, 20],
    ['is not read at all if it states its length', { 'content-length': '10001' }, 1],
  ])('%s', async (_, more, mostChunks) => {
    let chunks = 0
    const pull = (controller) => controller.enqueue(new Uint8Array(1000).fill(32, 0, ++chunks))
    const request = post('/a', {
      headers: { ...headers, ...more },
      body: new ReadableStream({ pull }),
      duplex: 'half',
    })
    expect(await read(content({}), request, { limits })).toEqual([413, 'body # limit'])
    expect(chunks).toBeLessThanOrEqual(mostChunks)
  })

  test('may be small when it is compressed', async () => {
    const zipped = (text) =>
      post('/a', { headers: { ...headers, 'content-encoding': 'gzip' }, body: gzipSync(text) })
    expect(await read(content({}), zipped('[1]'), { limits })).toEqual([1])
    expect(await read(content({}), zipped(' '.repeat(1e6)), { limits })).toEqual([413, 'body # limit'])
  })

  test('may have too many parts', async () => {
    const send = (part) =>
      read(content({}, 'multipart/*'), post('/a', { body: formOf({ part }) }), { limits: { maxParts: 2 } })
    expect(await send(['a', 'b'])).toEqual({ part: ['a', 'b'] })
    expect(await send(['a', 'b', 'c'])).toEqual([413, 'body # limit'])
  })

  test('is another for files', async () => {
    const send = (part) =>
      read(content({}, 'multipart/*'), post('/a', { body: formOf({ part }) }), { limits })
    const text = 'a'.repeat(20_000)
    expect((await send(new File([text], 'a'))).part.size).toBe(20_000)
    expect(await send(text)).toEqual([413, 'body # limit'])
  })
})

test("the caller's Request stays unread", async () => {
  const request = typed('application/json', '{"x":1}')
  await read(content(POINT), request)
  expect(request.bodyUsed).toBe(false)
  expect(await request.json()).toEqual({ x: 1 })
})

test.each([
  ['text', '{"x":1}', 'application/json'],
  ['bytes', Buffer.from('{"x":1}'), 'application/json'],
  ['a Blob', new Blob(['{"x":1}'], { type: 'application/json' }), undefined],
  ['a parsed value', { x: 1 }, undefined],
  ['URLSearchParams', new URLSearchParams('x=1'), undefined],
  ['parsed fields', { x: '1' }, FORM],
  ['FormData', formOf({ x: '1' }), undefined],
])('a plain request may have %s', async (_, body, type) => {
  const request = { method: 'POST', url: '/a', headers: { 'Content-Type': type }, body }
  expect(await read(content(POINT, '*/*'), request)).toEqual({ x: 1 })
})
