import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runs } from '../runs.js'
import { content, contractFor, faultsOf, integer, list, object, string } from './documents.js'

const KEYS = { path: 'path', query: 'query', querystring: 'query', header: 'headers', cookie: 'cookies' }

/** Checks one parameter `c`. The text is a segment, a query string, or the value of a header. */
function check(parameter, text, options = {}) {
  const where = parameter.in
  const path = where === 'path' ? '/a/{c}' : '/a'
  const api = contractFor({ parameters: [{ name: 'c', ...parameter }] }, { path, ...options })
  const url = { path: `/a/${text}`, query: `/a?${text}` }[KEYS[where]] ?? '/a'
  return api.checkRequest({
    method: 'POST',
    url,
    headers: { header: { C: text }, cookie: { cookie: text } }[where],
  })
}

async function read(parameter, text, options?) {
  const result = await check(parameter, text, options)
  return result.valid ? result.value[KEYS[parameter.in]].c : faultsOf(result)
}

const query = (schema, more = {}) => ({ in: 'query', schema, ...more })
const POINT = object({ x: integer, y: integer })

describe('styles', () => {
  // Each row: where, style, explode, and how a number, an array and an object are written.
  const STYLES = [
    ['path', 'matrix', false, ';c=1', ';c=1,2', ';c=x,1,y,2'],
    ['path', 'matrix', true, ';c=1', ';c=1;c=2', ';x=1;y=2'],
    ['path', 'label', false, '.1', '.1,2', '.x,1,y,2'],
    ['path', 'label', true, '.1', '.1.2', '.x=1.y=2'],
    ['path', undefined, undefined, '1', '1,2', 'x,1,y,2'],
    ['path', 'simple', true, '1', '1,2', 'x=1,y=2'],
    ['header', undefined, undefined, '1', '1, 2', 'x,1,y,2'],
    ['header', 'simple', true, '1', ['1', '2'], 'x=1, y=2'],
    ['query', 'form', false, 'c=1', 'c=1,2', 'c=x,1,y,2'],
    ['query', undefined, undefined, 'c=1', 'c=1&c=2', 'x=1&other=0&y=2'],
    ['query', 'spaceDelimited', false, 'c=1', 'c=1%202', 'c=x+1+y+2'],
    ['query', 'pipeDelimited', undefined, 'c=1', 'c=1%7c2', 'c=x|1|y|2'],
    ['query', 'deepObject', undefined, 'c=1', 'c[0]=1&c[1]=2', 'c%5Bx%5D=1&c[y]=2'],
    ['cookie', undefined, false, 'a=b; c=1', 'c=1,2', 'c=x,1,y,2'],
    ['cookie', undefined, undefined, 'c=1; c=2', 'c=1&c=2', 'x=1&y=2'],
    ['cookie', 'cookie', undefined, 'c=1', 'c=1; c=2', 'x=1; other=0; y=2'],
  ]

  test.each(STYLES)('%s, %s, explode %s', async (where, style, explode, ...texts) => {
    const values = [integer, list(integer), POINT].map((schema, index) =>
      read({ in: where, style, explode, schema }, texts[index]),
    )
    expect(await Promise.all(values)).toEqual([1, [1, 2], { x: 1, y: 2 }])
  })

  const encode = (text) => encodeURIComponent(text).replaceAll('.', '%2E')
  const joined = (start, joint) => (items) => start + items.map(encode).join(joint)
  const paired = (start, joint) => (pairs) =>
    start + pairs.map((pair) => pair.map(encode).join('=')).join(joint)
  const flat = (write) => (pairs) => write(pairs.flat())

  test.each([
    ['path', 'matrix', false, joined(';c=', ','), flat(joined(';c=', ','))],
    ['path', 'matrix', true, joined(';c=', ';c='), paired(';', ';')],
    ['path', 'label', false, joined('.', ','), flat(joined('.', ','))],
    ['path', 'label', true, joined('.', '.'), paired('.', '.')],
    ['path', 'simple', true, joined('', ','), paired('', ',')],
    ['query', 'form', false, joined('c=', ','), flat(joined('c=', ','))],
    ['query', 'form', true, joined('c=', '&c='), paired('', '&')],
  ])('any text survives %s, %s, explode %s', async (where, style, explode, writeList, writeObject) => {
    const text = fc.string({ unit: fc.constantFrom(...'c1 ,.;=&|%+/?#[é😀'), minLength: 1, maxLength: 4 })
    const items = fc.array(text, { minLength: 1, maxLength: 3 })
    const parameter = (schema) => ({ in: where, style, explode, schema })
    const property = fc.asyncProperty(
      items,
      fc.dictionary(text, text, { minKeys: 1, maxKeys: 3 }),
      async (a, b) => {
        expect(await read(parameter(list(string)), writeList(a))).toEqual(a)
        const map = { type: 'object', additionalProperties: string }
        expect(await read(parameter(map), writeObject(Object.entries(b)))).toEqual(b)
      },
    )
    await fc.assert(property, { seed: 23, numRuns: runs(100) })
  })

  test.each([
    ['label', false, string, 'a'],
    ['label', true, list(string), ';c=a'],
    ['matrix', false, string, 'a'],
    ['matrix', false, string, ';d=a'],
    ['matrix', false, string, ';c=a;c=b'],
    ['matrix', false, list(string), ';c=a;c=b'],
    ['matrix', true, list(string), ';c=a;d=b'],
    ['simple', false, POINT, 'x,1,y'],
    ['simple', true, POINT, 'x,1,y,2'],
    ['simple', false, string, '%E0%A4'],
  ])('%s, explode %s, refuses %j written as %s', async (style, explode, schema, text) => {
    expect(await read({ in: 'path', style, explode, schema }, text)).toEqual([400, 'path #/c format'])
  })

  test.each([
    [undefined, 'c=1,2'],
    ['ssv', 'c=1+2'],
    ['tsv', 'c=1%092'],
    ['pipes', 'c=1|2'],
    ['multi', 'c=1&c=2'],
  ])("Swagger's collectionFormat %s", async (collectionFormat, text) => {
    const parameter = { in: 'query', ...list(integer), collectionFormat }
    expect(await read(parameter, text, { document: { swagger: '2.0' } })).toEqual([1, 2])
  })
})

const form = 'application/x-www-form-urlencoded'

test.each([
  ['an empty string', query(string), 'c=', ''],
  ['a numeral that is to be a string', query(string), 'c=007', '007'],
  ['a plus as a space', query(string), 'c=a+b%2B', 'a b+'],
  ['a lone item', query(list(integer)), 'c=1', [1]],
  ['a comma in an exploded item', query(list(string)), 'c=a,b', ['a,b']],
  ['an empty item', query(list(string)), 'c=a&c=&c=b', ['a', '', 'b']],
  ['an empty value as null', query({ type: ['integer', 'null'] }), 'c=', null],
  ['a bare name as null', { in: 'path', style: 'matrix', schema: { type: ['integer', 'null'] } }, ';c', null],
  ['a bare dot as null', { in: 'path', style: 'label', schema: { type: ['integer', 'null'] } }, '.', null],
  ['a fraction with all 17 digits', query({ type: 'number' }), 'c=0.10000000000000001', 0.1],
  ['an "&" in a cookie that starts no pair', { in: 'cookie', schema: list(string) }, 'c=a&b', ['a&b']],
  ['a union', query({ oneOf: [integer, { enum: ['all'] }] }), 'c=5', 5],
  ['a default', query({ ...integer, default: 20 }), 'C=1', 20],
  ['no default that would fail', query({ ...integer, default: 'many' }), '', undefined],
  ['the defaults of members', query(object({ x: integer, y: { default: 0 } })), 'x=1', { x: 1, y: 0 }],
  ['allowEmptyValue as unused', query({ ...integer, default: 1 }, { allowEmptyValue: true }), 'c=', 1],
  [
    'a member of its own name',
    query(object({ c: integer }, { additionalProperties: string })),
    'c=1&d=2',
    { c: 1, d: '2' },
  ],
  ['an undeclared member', query(POINT, { style: 'deepObject' }), 'c[x]=1&c[z]=2', { x: 1, z: '2' }],
  [
    'deeper names',
    query(object({ at: list(POINT) }), { style: 'deepObject' }),
    'c[at][0][x]=1&c[at][0].y=2',
    { at: [{ x: 1, y: 2 }] },
  ],
  ['JSON', { in: 'query', ...content(POINT) }, 'c=%7B%22x%22:1%7D', { x: 1 }],
  ['JSON in a header', { in: 'header', ...content(list(string)) }, '["a%20", "b"]', ['a%20', 'b']],
  ['a null header as absent', { in: 'header', schema: string }, null, undefined],
  ['a header as it is', { in: 'header', schema: string }, 'a%20, b', 'a%20, b'],
  ['a cookie in the style form', { in: 'cookie', schema: string }, 'c=a%20b+=', 'a b+='],
  ['a cookie in the style cookie', { in: 'cookie', style: 'cookie', schema: string }, 'c=a%20b', 'a%20b'],
  ['a whole query that is a form', { in: 'querystring', ...content(POINT, form) }, 'x=1&y=2', { x: 1, y: 2 }],
  ['a whole query that is JSON', { in: 'querystring', ...content(POINT) }, '%7B%22x%22:1%7D', { x: 1 }],
  ['a whole query that is text', { in: 'querystring', ...content(string, 'text/plain') }, 'a=%20+', 'a= +'],
])('reads %s', async (_, parameter, text, value) => {
  expect(await read(parameter, text)).toEqual(value)
})

test.each([
  ['a blank', query({ ...integer, default: 1 }), 'c=', '#/c type'],
  ['a name with no value', query({ type: 'boolean' }), 'c', '#/c type'],
  ["a checkbox's word", query({ type: 'boolean' }), 'c=on', '#/c type'],
  ['a blank item', query(list(integer)), 'c=1&c=', '#/c/1 type'],
  ['commas in an exploded list', query(list(integer)), 'c=1,2', '#/c/0 type'],
  ['a second value', query(integer), 'c=1&c=2', '#/c type'],
  ['what is too large for int32', query({ ...integer, format: 'int32' }), 'c=2147483648', '#/c format'],
  ['what is too large for int64', query({ ...integer, format: 'int64' }), 'c=1e19', '#/c format'],
  ['to round an integer', query(integer), 'c=9007199254740993', '#/c type'],
  ['to round to an integer', query(integer), 'c=1.00000000000000001', '#/c type'],
  ['a bad format', query({ ...string, format: 'uuid' }), 'c=1', '#/c format'],
  ['to miss one that has a default', query({ default: 1 }, { required: true }), '', '#/c required'],
  ['to miss an exploded object', query(POINT, { required: true }), 'z=1', '#/c required'],
  ['a bad member', query(POINT, { style: 'deepObject' }), 'c[x]=a', '#/c/x type'],
  ['names that contradict', query(POINT, { style: 'deepObject' }), 'c[z]=1&c[z][y]=1', '#/c format'],
  ['broken JSON', { in: 'query', ...content({}) }, 'c={', '#/c parse'],
  ['to convert JSON', { in: 'query', ...content(POINT) }, 'c={"x":"1"}', '#/c/x type'],
])('refuses %s', async (_, parameter, text, fault) => {
  expect(await read(parameter, text)).toEqual([400, `query ${fault}`])
})

test('says why an int64 that would be rounded is refused', async () => {
  const { errors } = await check(query({ ...integer, format: 'int64' }), 'c=9007199254740993')
  expect(errors[0].message).toContain('too large')
})

test('one name may stand in each location, and an operation overrides its path item', async () => {
  const each = (schema) =>
    ['path', 'query', 'header', 'cookie'].map((where) => ({ name: 'c', in: where, schema }))
  const reserved = ['Accept', 'content-type', 'Authorization'].map((name) => ({
    name,
    in: 'header',
    required: true,
  }))
  const item = { parameters: each(string), post: { parameters: [...each(integer), ...reserved] } }
  const api = contractFor({}, { document: { paths: { '/{c}': item } } })
  const send = (a, b, c, d) =>
    api.checkRequest({ method: 'POST', url: `/${a}?c=${b}`, headers: { c, cookie: `c=${d}` } })
  expect((await send(1, 2, 3, 4)).value).toEqual({
    path: { c: 1 },
    query: { c: 2 },
    headers: { c: 3 },
    cookies: { c: 4 },
  })
  expect(faultsOf(await send(...'abcd'))).toEqual([
    400,
    'path #/c type',
    'query #/c type',
    'header #/c type',
    'cookie #/c type',
  ])
})

test('an object that takes any name leaves those of other parameters and of API keys', async () => {
  const document = { components: { securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' } } } }
  const parameters = [
    { name: 'rest', ...query({ type: 'object', additionalProperties: integer }) },
    { name: 'q', ...query(string) },
  ]
  const result = await contractFor({ parameters }, { document }).checkRequest({
    method: 'POST',
    url: '/a?q=a&key=k&n=1',
  })
  expect(result.value.query).toEqual({ q: 'a', rest: { n: 1 } })
})

test('a handler cannot change a default for the next request', async () => {
  const api = contractFor({ parameters: [{ name: 'c', ...query(list(string, { default: ['a'] })) }] })
  const send = async () => (await api.checkRequest({ method: 'POST', url: '/a' })).value.query.c
  ;(await send()).push('b')
  expect(await send()).toEqual(['a'])
})

test('expressions with nothing between them are told apart by their styles', async () => {
  const parameters = [
    { name: 'name', in: 'path', schema: string },
    { name: 'ending', in: 'path', style: 'label', schema: string },
    { name: 'v', in: 'path', style: 'matrix', schema: integer },
  ]
  const api = contractFor({ parameters }, { path: '/{name}{ending}{v}' })
  const result = await api.checkRequest({ method: 'POST', url: '/a.b.gz;v=2' })
  expect(result.value.path).toEqual({ name: 'a.b', ending: 'gz', v: 2 })
})
