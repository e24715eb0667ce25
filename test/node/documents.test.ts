import { inspect } from 'node:util'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseJsonQuickly } from '../../src/core/json/parse-quickly.js'
import { loadDocument, loadDocuments } from '../../src/entries/node.js'
import { parseJsonExactly } from '../../src/node/parse/json-exact.js'
import { SourceText } from '../../src/node/parse/source-text.js'
import { readLines } from '../../src/node/read/lines.js'
import { runs } from '../runs.js'
import { inFolder } from './scratch.js'

function load(name, content, options?) {
  inFolder({ [name]: content })
  return loadDocument(name, options)
}

async function loadAll(name, content, options?) {
  inFolder({ [name]: content })
  const values = []
  for await (const value of loadDocuments(name, options)) values.push(value)
  return values
}

const person = { name: 'Zoë €', notes: 'a\nb\n' }
const samples = {
  json: '{\n  "name": "Zoë €",\n  "notes": "a\\nb\\n"\n}\n',
  jsonc: '// a person\n{\n  "name": "Zoë €", /* so */\n  "notes": "a\\nb\\n",\n}\n',
  json5: "// a person\n{\n  name: 'Zoë €',\n  notes: 'a\\nb\\\n\\n',\n}\n",
  jsonl: '{"name": "Zoë €", "notes": "a\\nb\\n"}\n',
  yaml: 'name: Zoë €\nnotes: |\n  a\n  b\n',
  toml: 'name = "Zoë €"\nnotes = """\na\nb\n"""\n',
}
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')

describe.each(Object.entries(samples))('a %s file', (ending, text) => {
  test.each(
    Object.entries({
      'as it is': text,
      'with a byte-order mark': `\ufeff${text}`,
      'with CRLF': text.replaceAll('\n', '\r\n'),
      'with CR': text.replaceAll('\n', '\r'),
      'among blank lines': `\n\n${text}\n\n`,
      'in UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'in UTF-16BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'in UTF-16LE with no mark': Buffer.from(text, 'utf16le'),
      'in UTF-16BE with no mark': Buffer.from(text, 'utf16le').swap16(),
    }),
  )('reads the same %s, gzipped or not, with its ending or without', async (_, content) => {
    inFolder({ [`a.${ending}`]: content, [`A.${ending.toUpperCase()}.gz`]: gzipSync(content), bare: content })
    for (const name of [`a.${ending}`, `A.${ending.toUpperCase()}.gz`, 'bare']) {
      expect(await loadDocument(name)).toEqual(person)
    }
  })

  test('in a code page is refused by name and place, until the code page is given', async () => {
    await expect(load(`a.${ending}`, windows1252(text))).rejects.toMatchObject({
      code: 'encoding',
      message: expect.stringMatching(/^a\.\w+:\d:\d+: The byte 0xEB is not valid UTF-8.*Windows-1252/),
    })
    expect(await loadDocument(`a.${ending}`, { encoding: 'windows-1252' })).toEqual(person)
  })

  test('in UTF-8 is not garbled by a code page meant for other files', async () => {
    expect(await load(`a.${ending}`, text, { encoding: 'windows-1252' })).toEqual(person)
  })

  test.each(['', ' \n\n', '\ufeff'])(
    'that holds only %j is called empty, unless it is TOML',
    async (content) => {
      if (ending === 'toml') expect(await load('a.toml', content)).toEqual({})
      else await expect(load(`a.${ending}`, content)).rejects.toThrow(`a.${ending}:1:1: The file is empty`)
    },
  )
})

test.each([
  [
    'YAML dates stay strings',
    'a.yaml',
    'a: 2024-01-02\nb: !!timestamp 2024-01-02',
    { a: '2024-01-02', b: '2024-01-02' },
  ],
  ['YAML 1.1 words stay strings', 'a.yaml', 'on: [yes, no, 1:30]', { on: ['yes', 'no', '1:30'] }],
  ['YAML keys stay as written', 'a.yaml', '3.10: a\n200: b\nnull: c', { '3.10': 'a', 200: 'b', null: 'c' }],
  ['a YAML key with no value is null', 'a.yaml', 'a:\nb: {c}', { a: null, b: { c: null } }],
  ['a pair in a YAML flow list is a mapping', 'a.yaml', '[a: 1]', [{ a: 1 }]],
  ['unknown YAML tags are passed over', 'a.yaml', 'a: !Ref x\nb: !If [c]', { a: 'x', b: ['c'] }],
  [
    'own keys win over merged ones, and early merges over late',
    'a.yaml',
    '- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 3, <<: [*a, *b], "<<": 4}',
    [
      { x: 1, y: 1 },
      { y: 2, z: 2 },
      { x: 3, y: 1, z: 2, '<<': 4 },
    ],
  ],
  ['an anchor may be used a thousand times', 'a.yaml', `[&a x${', *a'.repeat(1000)}]`, Array(1001).fill('x')],
  [
    'TOML dates are RFC 3339 strings',
    'a.toml',
    'a = 2024-01-02\nb = 2024-01-02 03:04:05.123456+01:00\nc = 03:04\nd = 2024-01-02t03:04z',
    { a: '2024-01-02', b: '2024-01-02T03:04:05.123456+01:00', c: '03:04:00', d: '2024-01-02T03:04:00Z' },
  ],
  [
    'TOML tables nest',
    'a.toml',
    'a.b = 1\n[[c]]\nd = {e.f = [1]}\n[[c]]\n[c.g]\n0 = 2',
    { a: { b: 1 }, c: [{ d: { e: { f: [1] } } }, { g: { 0: 2 } }] },
  ],
  ['comment marks in strings are text', 'a.jsonc', '["//", "/*", "*/", ",]",/**/]', ['//', '/*', '*/', ',]']],
  ['tsconfig.json may have comments', 'tsconfig.base.json', '{/* none */}', {}],
  [
    'large JSON integers are exact',
    'a.json',
    '[9007199254740993, -9007199254740991, 1e30]',
    [9007199254740993n, -9007199254740991, 1e30],
  ],
  ...['a.json', 'a.yaml'].map((name) => [
    `an integer is exact with a point or an exponent too, in ${name}`,
    name,
    '[9007199254740993.0, -9.007199254740993e15, 90071992547409930E-1, 9007199254740993.5, 6.02e23, 2.0]',
    [9007199254740993n, -9007199254740993n, 9007199254740993n, 9007199254740994, 6.02e23, 2],
  ]),
  [
    'a TOML float that is a large integer is exact',
    'a.toml',
    'a = +9_007_199_254_740_993.0',
    { a: 9007199254740993n },
  ],
  ['YAML core tags are honoured', 'a.yaml', '[!!float 1, !!float 1.5, !!int "2", !!str 3]', [1, 1.5, 2, '3']],
  ['large YAML integers are exact', 'a.yaml', '[9007199254740993, 0x10]', [9007199254740993n, 16]],
  [
    'large TOML integers are exact',
    'a.toml',
    'a = [9_007_199_254_740_993, -1]',
    { a: [9007199254740993n, -1] },
  ],
])('%s', async (_, name, text, expected) => {
  expect(await load(name, text)).toEqual(expected)
})

test.each([
  ['a.json', '{"__proto__": {"x": 1}, "big": 1e30}'],
  ['a.yaml', '<<: {__proto__: {x: 1}}'],
  ['a.toml', '[__proto__]\nx = 1'],
])('__proto__ is an ordinary key in %s', async (name, text) => {
  const value = await load(name, text)
  expect(Object.getOwnPropertyDescriptor(value, '__proto__')?.value).toEqual({ x: 1 })
  expect(value.x).toBeUndefined()
})

test.each([
  ['a.json', '{\n  "a": tru\n}', /^a\.json:2:\d+: Invalid JSON/],
  ['a.json', '{"a": 1\n\n', /^a\.json:1:8: Invalid JSON/],
  ['a.json', '{"a": 1, // one\n}', /^a\.json:1:10: .*--content-type jsonc/],
  ['a.json', '{}\n{}\n', /^a\.json:2:1: .*--content-type jsonl/],
  [
    'a.json',
    '{"a": {"b": 1,\n "\\u0062" : 2}}',
    /^a\.json:2:2: Duplicate key "b", first used at line 1, column 8/,
  ],
  ['a.json', '[1e400]', /^a\.json:1:2: This number is too large/],
  ['a.json', '{"a":\u00a01}', /^a\.json:1:6: .* invisible character U\+00A0\.$/],
  ['a.jsonc', '[,]', /^a\.jsonc:1:2: Invalid JSON/],
  ['a.jsonc', '[1] /* open', /^a\.jsonc:1:5: Invalid JSON/],
  ['a.jsonc', '// nothing\n', /The file is empty/],
  ['a.jsonl', '\n{"a":1,"a":2}', /^a\.jsonl:2:8: Duplicate key/],
  ['a.yaml', 'a: 1\n\tb: 2', /^a\.yaml:\d:\d: Invalid YAML/],
  ['a.yaml', '1: a\n"1": b', /^a\.yaml:2:1: Duplicate key "1"/],
  ['a.yaml', 'a: !!int one', /^a\.yaml:1:10: .*does not fit its tag !!int/],
  ['a.yaml', 'a: !!bool yes', /^a\.yaml:1:11: .*does not fit its tag !!bool/],
  ['a.yaml', Buffer.from('名: 1', 'utf16le'), /^a\.yaml:\d:\d: .*zero byte/],
  ['a.yaml', 'a: "open\nb: 1\nc: 2\n', /^a\.yaml:1:4: .*Missing closing "quote/],
  ['a.yaml', `a: 'open\nb: 'x'\n`, /^a\.yaml:1:4: .*Missing closing 'quote/],
  ['a.yaml', 'a: *b', /^a\.yaml:1:4: .*no anchor &b/],
  ['a.yaml', 'a: &a [*a]', /^a\.yaml:1:8: .*inside its own anchor/],
  ['a.yaml', 'a: {{ b }}', /^a\.yaml:1:5: A key must be a string.*quote it/],
  ['a.yaml', '<<: 1', /^a\.yaml:1:5: The merge key/],
  ['a.yaml', 'commit: 12e4567', /^a\.yaml:1:9: This number is too large/],
  ['a.yaml', '# nothing\n---\n', /The file is empty/],
  ['a.yaml', 'a: 1\n---\nb: 2', /^a\.yaml:3:1: A second document.*loadDocuments/],
  ['a.toml', 'a = 1\na = 2', /^a\.toml:2:1: Invalid TOML/],
  ['a.toml', 'a = 2023-02-30', /^a\.toml:1:\d+: Invalid TOML/],
  ['a.json', Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), /UTF-32LE is not supported/],
  ['a.json', Buffer.from('\ufeff[1]', 'utf16le').subarray(0, -1), /not valid UTF-16LE/],
  ['a.json.gz', gzipSync('[1, 2, 3]').subarray(0, -6), /gzip data is damaged/],
])('%s holding %j is refused', async (name, content, message) => {
  await expect(load(name, content)).rejects.toMatchObject({
    name: 'LoadError',
    message: expect.stringMatching(message),
  })
})

test('a TOML string may be long', async () => {
  expect((await load('a.toml', `a = "${'x'.repeat(1_000_000)}"`)).a.length).toBe(1_000_000)
})

test('a missing file and a folder are told apart', async () => {
  inFolder({ 'folder/a.json': '1' })
  await expect(loadDocument('b.json')).rejects.toMatchObject({ code: 'not-found', source: 'b.json' })
  await expect(loadDocument('folder')).rejects.toThrow('folder: This is a folder')
})

test('a logged error shows none of the file', async () => {
  const error = await load('a.json', '{"password": "hunter2",}').catch((thrown) => thrown)
  expect(error.line).toBe(1)
  expect(inspect(error)).not.toContain('hunter2')
})

test.each(['a.json', 'a.yaml'])('allowDuplicateKeys keeps the last value in %s', async (name) => {
  expect(await load(name, '{"a": 1, "a": 2}', { allowDuplicateKeys: true })).toEqual({ a: 2 })
})

describe('limits', () => {
  test.each(['yaml', 'toml'])('%s has a lower default size than JSON', async (ending) => {
    const large = gzipSync(`1${' '.repeat(16 * 1024 * 1024)}`)
    await expect(load(`a.${ending}.gz`, large)).rejects.toThrow('larger than 16777216 bytes')
    expect(await loadDocument(`a.${ending}.gz`, { contentType: 'json' })).toBe(1)
  })

  test('maxBytes raises the default size of YAML', async () => {
    const large = `1 #${'x'.repeat(16 * 1024 * 1024)}`
    expect(await load('a.yaml', large, { limits: { maxBytes: 2 ** 25 } })).toBe(1)
  })

  const laughs = [...'bcdefghijk'].map(
    (name, index) => `${name}: &${name} [${`*${'abcdefghij'[index]},`.repeat(9)}]`,
  )
  const deep = '['.repeat(100_000) + ']'.repeat(100_000)
  test.each([
    ['maxBytes', 'a.json.gz', gzipSync(`[${' '.repeat(5000)}]`), { maxBytes: 1000 }],
    ['maxBytes', 'a.jsonl', `[${' '.repeat(5000)}]\n`, { maxBytes: 1000 }],
    ['maxBytes', 'a.jsonl.gz', gzipSync(' '.repeat(500_000)), { maxBytes: 100_000 }],
    ['maxAliasExpansion', 'a.yaml', `a: &a lol\n${laughs.join('\n')}`, {}],
    ['maxDepth', 'a.json', deep, {}],
    ['maxDepth', 'a.yaml', deep, {}],
    ['maxDepth', 'a.toml', `a = ${deep}`, {}],
    ['maxDepth', 'b.yaml', '[[[]]]', { maxDepth: 2 }],
  ])('%s stops %s', async (limit, name, content, limits) => {
    await expect(load(name, content, { limits })).rejects.toMatchObject({
      name: 'LimitError',
      limit,
      message: expect.stringContaining(name),
    })
  })

  test('maxDepth counts the levels that YAML aliases add', async () => {
    inFolder({ 'a.yaml': '- &a [[1]]\n- &b [*a]\n- [*b]' })
    await expect(loadDocument('a.yaml', { limits: { maxDepth: 4 } })).rejects.toThrow('a.yaml:3:4')
    expect(await loadDocument('a.yaml', { limits: { maxDepth: 5 } })).toHaveLength(3)
  })

  test('maxDepth can be raised past what the stack holds', async () => {
    expect(await load('a.json', deep, { limits: { maxDepth: Infinity } })).toHaveLength(1)
  })

  test('maxBytes bounds a line of JSON Lines, not the file', async () => {
    expect(await loadAll('a.jsonl', '[1]\n'.repeat(100), { limits: { maxBytes: 10 } })).toHaveLength(100)
  })

  test('a limit that is no number is refused', async () => {
    await expect(load('a.json', '1', { limits: { maxBytes: NaN } })).rejects.toThrow(TypeError)
  })
})

describe('content types', () => {
  const csv = { decoders: { 'text/csv': (text) => text.split(',') }, extensions: { '.csv': 'text/csv' } }

  test('decoders and extensions add one', async () => {
    expect(await load('a.csv.gz', gzipSync('\ufeffa,b'), csv)).toEqual(['a', 'b'])
  })

  test.each(['yaml', 'application/yaml', 'Text/X-YAML; charset=utf-8'])(
    '%s overrides the ending',
    async (contentType) => {
      expect(await load('a.json', 'a: 1', { contentType })).toEqual({ a: 1 })
    },
  )

  test('an unknown one is refused by name', async () => {
    await expect(load('a.json', '1', { contentType: 'text/csv' })).rejects.toThrow('"text/csv"')
  })

  test("a decoder's failure names the file", async () => {
    const decoders = { 'application/json': () => Promise.reject(new Error('no')) }
    await expect(load('a.json', '1', { decoders })).rejects.toThrow('a.json: Invalid application/json: no')
  })
})

test.each([
  ['a.yaml', '---\na: 1\n---\n# none\n---\nnull\n...\n---\n', [{ a: 1 }, null]],
  ['a.ndjson', '1\r\n\r\n \n\ufeff"a"\nnull', [1, 'a', null]],
  ['bare', '{"a": 1}\n{"a": 2}\n', [{ a: 1 }, { a: 2 }]],
])('loadDocuments reads each document of %s', async (name, text, expected) => {
  expect(await loadAll(name, text)).toEqual(expected)
})

describe('properties', () => {
  const settings = { maxDepth: 512, allowDuplicateKeys: false }
  const string = fc
    .string({ unit: fc.constantFrom('a', ':', '"', '\\', ' '), maxLength: 3 })
    .map((s) => JSON.stringify(s))
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { depthSize: 'small' },
      string,
      fc.constantFrom('1', '-0', '1.5e3', 'null', 'true', '9007199254740993', '1e300'),
      fc.array(tie('text'), { maxLength: 3 }).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(string, fc.constantFrom(':', ' :', '\n: '), tie('text')), { maxLength: 4 })
        .map((pairs) => `{${pairs.map((pair) => pair.join(''))}}`),
    ),
  }))

  test('whatever the quick JSON parser accepts, the exact one reads the same', () => {
    let accepted = 0
    const agree = (json) => {
      const quick = parseJsonQuickly(json, 512)
      if (quick === undefined) return
      accepted++
      expect(parseJsonExactly(new SourceText('', json), json, settings)).toEqual(quick)
    }
    fc.assert(fc.property(text, agree), { seed: 1, numRuns: 3000 })
    expect(accepted).toBeGreaterThan(1000)
  })

  test('the quick JSON parser takes any text that repeats no key, whatever its strings look like', () => {
    const text = fc.string({ unit: fc.constantFrom(':', '"', '\\', ' ', 'a') })
    const property = fc.property(
      fc.dictionary(text, fc.oneof(text, fc.array(text))),
      fc.nat(1),
      (value, indent) => {
        expect(parseJsonQuickly(JSON.stringify(value, null, indent), 512)).toEqual(value)
      },
    )
    fc.assert(property, { seed: 1 })
  })

  test('lines do not depend on where chunks end', async () => {
    const pieces = fc
      .array(fc.constantFrom('a', 'é', '😀', '\n', '\r\n', '\r'))
      .map((list) => `a${list.join('')}a`)
    const split = async (whole, encoding, size) => {
      const bytes = Buffer.from(whole, encoding)
      async function* chunks() {
        for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
      }
      const read = []
      for await (const { firstLine, lines } of readLines(chunks(), '', undefined, Infinity)) {
        expect(firstLine).toBe(read.length + 1)
        read.push(...lines)
      }
      expect(read).toEqual(whole.split(/\r\n?|\n/))
    }
    const property = fc.asyncProperty(
      pieces,
      fc.constantFrom('utf8', 'utf16le'),
      fc.integer({ min: 1, max: 9 }),
      split,
    )
    await fc.assert(property, { seed: 1, numRuns: runs(500) })
  })
})
