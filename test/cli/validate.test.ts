import { resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { inFolder, serve } from '../node/scratch.js'
import { assay, findings } from './assay.js'

const schema = { properties: { age: { type: 'integer' }, $schema: {} }, additionalProperties: false }
const good = { age: 1 }
const bad = '{"age": "x"}'

test.each([
  ['good.json', 0],
  ['good.json bad.json', 1],
  ['broken.json', 1],
  ['empty.json', 1],
  ['gone.json bad.json', 2],
  ['*.toml', 2],
  ['good.json --max-bytes 4', 2],
])('validate %s exits with %i', async (operands, code) => {
  inFolder({ 's.json': schema, 'good.json': good, 'bad.json': bad, 'broken.json': '{', 'empty.json': '' })
  expect((await assay(`validate -s s.json ${operands}`)).code).toBe(code)
})

test.each([
  ['a.json', '{\n  "age": "x",\n  "b": 1\n}', ['2:10 type', '3:3 additionalProperties']],
  ['a.jsonc', '// note\n{ /* a */ "age": "x", }', ['2:18 type']],
  ['a.json', Buffer.from('\ufeff\r\n{\r\n"age": "x"}', 'utf16le'), ['3:8 type']],
  ['a.yaml', 'age: 1\n---\n# note\nage: x\n---\n', ['4:6 type']],
  ['a.yaml', '<<: &base\n  age: x', ['2:8 type']],
  ['a.yaml', '\ufeffage: 1\n---\n\ufeffage: x', ['3:6 type']],
  ['a.toml', '\nage = "x"', ['2:7 type']],
  ['a.jsonl', `{}\n\n${bad}\n{"age":\n{}\n${bad}`, ['3:9 type', '4:8 parse', '6:9 type']],
  ['a.jsonl.gz', gzipSync(`{}\n${bad}\n`), ['2:9 type']],
  ['a.jsonl', '{"age": 1, "age": 2}', ['1:12 parse']],
])('the errors of %s are placed (%#)', async (name, content, places) => {
  inFolder({ 's.json': schema, [name]: content })
  expect(await findings(`validate -s s.json ${name}`)).toMatchObject({
    code: 1,
    places: places.map((place) => `${name}:${place}`),
  })
})

describe('operands', () => {
  const files = {
    's.json': schema,
    'd/b.yaml': 'age: 1',
    'd/e/a.json': good,
    'd/[id].json': good,
    'd/notes.txt': '{',
    'd/node_modules/x.json': bad,
  }

  test.each([
    ['d', ['d/[id].json', 'd/b.yaml', 'd/e/a.json']],
    ['.', ['d/[id].json', 'd/b.yaml', 'd/e/a.json']],
    ['d/**/a.json d/*.yaml d/b.yaml', ['d/e/a.json', 'd/b.yaml']],
    ['d/[id].json', ['d/[id].json']],
    ['- d/b.yaml', ['<stdin>', 'd/b.yaml']],
  ])('%s stands for %j', async (operands, names) => {
    inFolder(files)
    const { stdout } = await assay(`validate -s s.json -o json ${operands}`, { stdin: 'age: 2' })
    expect(JSON.parse(stdout)).toMatchObject({
      valid: true,
      files: names.map((file) => ({ file, status: 'valid' })),
    })
  })

  test('one that cannot be read does not stop the others', async () => {
    inFolder({ ...files, 'cut.json.gz': gzipSync('{}').subarray(0, 12) })
    const { code, stdout, stderr } = await assay('validate -s s.json gone.json cut.json.gz d/b.yaml')
    expect({ code, stdout }).toEqual({
      code: 2,
      stdout: 'd/b.yaml: valid\n3 files: 1 valid, 2 not checked.\n',
    })
    expect(stderr).toMatch(
      /^gone\.json: error: No such file\.\ncut\.json\.gz: error: The gzip data is damaged/,
    )
  })
})

describe('without --schema', () => {
  test.each([
    ['d/a.json', '{"$schema": "../s.json",\n"age": "x"}'],
    ['d/a.yaml', '# yaml-language-server: $schema=../s.json\nage:   x'],
    ['d/a.toml', '#:schema ../s.json\nage =  "x"'],
  ])('%s names its own', async (name, text) => {
    inFolder({ 's.json': schema, [name]: text })
    expect((await findings(`validate ${name}`)).places).toEqual([`${name}:2:8 type`])
  })

  test.each([
    ['indented', '  # yaml-language-server: $schema=s.json\nage: x', 'a.yaml:2:6 type'],
    ['at the end', 'age: x\n\n# yaml-language-server: $schema=s.json\n', 'a.yaml:1:6 type'],
    ['inside a string', 'age: |\n  # yaml-language-server: $schema=s.json\n', 'a.yaml no-schema'],
  ])('the comment may be %s', async (_, text, place) => {
    inFolder({ 's.json': schema, 'a.yaml': text })
    expect((await findings('validate a.yaml')).places).toEqual([place])
  })

  test.each([
    ['C#/s.json', 'C#/s.json'],
    ['C#/s.json', 'C%23/s.json'],
    ['C#/s.json', 'C#/s.json#'],
    ['100%/s.json', '100%/s.json'],
    ['a%20b/s.json', 'a%20b/s.json'],
    ['a b/s.json', 'a%20b/s.json'],
  ])('the file %s may be named as %s', async (path, $schema) => {
    inFolder({ [path]: schema, 'a.json': { $schema, age: 'x' } })
    expect((await findings('validate a.json')).places).toEqual(['a.json:3:10 type'])
  })

  test('a schema that cannot be used is reported once, and the other documents are checked', async () => {
    const lost = '{"$schema": "lost.json"}\n'
    inFolder({ 's.json': schema, 'a.jsonl': `${lost}${lost}{"$schema": "s.json", "age": "x"}` })
    expect(await findings('validate a.jsonl')).toMatchObject({
      code: 2,
      places: ['a.jsonl:1:13 not-found', 'a.jsonl:3:30 type'],
    })
  })

  test('a schema is checked against the meta-schema that it names, offline', async () => {
    inFolder({ 's.json': '{"$schema": "http://json-schema.org/draft-07/schema#",\n"title": 1}' })
    expect((await findings('validate s.json')).places).toEqual(['s.json:2:10 type'])
  })

  test('a file that names none is refused if it is named, and skipped if it is swept up', async () => {
    inFolder({ 's.json': schema, 'a.json': { $schema: 's.json' }, 'd/b.json': good })
    expect(await findings('validate a.json d/b.json')).toMatchObject({
      code: 2,
      places: ['d/b.json no-schema'],
    })
    expect(await assay('validate a.json d')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 skipped'),
    })
    expect(await assay('validate d')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('No file was checked'),
    })
  })

  test('a URL needs --remote once, and then only --cache', async () => {
    const { origin, requests } = await serve({ '/s.json': schema })
    const file = { $schema: `${origin}/s.json` }
    inFolder({ 'a.json': file, 'b.json': file })
    expect(await assay('validate a.json')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/s\.json.*--remote/),
    })
    expect((await assay('validate --remote --cache c a.json b.json')).code).toBe(0)
    expect((await assay('validate --cache c a.json')).code).toBe(0)
    expect(requests).toEqual(['/s.json'])
  })

  test('fetched data cannot name a local schema', async () => {
    const folder = inFolder({ 's.json': schema })
    const { origin } = await serve({ '/a.json': { $schema: `file://${resolve(folder, 's.json')}` } })
    expect((await assay(`validate --remote ${origin}/a.json`)).stderr).toContain(
      'cannot refer to a local file',
    )
  })
})

describe('--schema', () => {
  const api = { openapi: '3.0.3', components: { schemas: { User: schema } } }

  test.each(['api.json', 'api.json#', 'api.json#/components/schemas'])(
    '%s is refused, as it would accept anything',
    async (location) => {
      inFolder({ 'api.json': api, 'a.json': bad })
      const { code, stderr } = await assay(`validate -s ${location} a.json`)
      expect([code, stderr]).toEqual([
        2,
        expect.stringMatching(/not itself a schema.*#\/components\/schemas\/User/),
      ])
    },
  )

  test('may be standard input', async () => {
    inFolder({ 's.json': schema, 'a.json': bad })
    expect((await findings('validate -s - a.json', { stdin: '$ref: s.json' })).places).toEqual([
      'a.json:1:9 type',
    ])
  })

  test('takes a fragment', async () => {
    inFolder({ 'api.json': api, 'a.json': bad })
    expect((await findings('validate -s api.json#/components/schemas/User a.json')).places).toEqual([
      'a.json:1:9 type',
    ])
  })

  test('that is faulty is shown at its own line, with advice in flags', async () => {
    inFolder({ 's.yaml': 'minimum: 1\nexclusiveMinimum: true', 'a.json': '1' })
    const { code, stderr } = await assay('validate -s s.yaml a.json')
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^s\.yaml:2:19: error: .*--default-draft 4/)])
  })
})

test.each([
  ['format: date', '', 'x', 1],
  ['format: date', '--no-formats', 'x', 0],
  ['format: date', '--draft 2020-12', 'x', 0],
  ['format: date', '--draft 2020-12 --formats', 'x', 1],
  ['format: idn-hostname', '', 'bücher.example', 0],
  ['format: idn-hostname', '', 'a·b', 1],
  ['const: 2', '--draft draft-04', '1', 0],
  ['const: {a: 2}', '--allow-duplicate-keys', '{a: 1, a: 2}', 0],
])('%s with "%s" gives %j the exit code %i', async (text, flags, data, code) => {
  inFolder({ 's.yaml': text, 'a.yaml': data })
  expect((await assay(`validate -s s.yaml ${flags} a.yaml`)).code).toBe(code)
})

test('--max-errors says that it cut the list', async () => {
  inFolder({ 's.yaml': 'items: {type: string}', 'a.json': '[1,2,3]' })
  const { places } = await findings('validate -s s.yaml --max-errors 2 a.json')
  expect(places).toEqual(['a.json:1:2 type', 'a.json:1:4 type', 'a.json limit'])
})

test('a long stream shows its progress on a terminal, and clears it', async () => {
  inFolder({ 's.json': {}, 'a.jsonl': `"${'x'.repeat(1021)}"\n`.repeat(5 * 1024) })
  const { stderr } = await assay('validate -s s.json a.jsonl', { isTTY: true })
  expect(stderr).toBe('\r\x1b[KChecked 4 of 5 MB (80%) of a.jsonl\r\x1b[K')
  expect((await assay('validate -s s.json a.jsonl')).stderr).toBe('')
})

test.each([
  ['a syntax error', 'age: a: b', 3, 6],
  ['a duplicate key', '{a: 1, a: 2}', 3, 8],
  ['an unknown alias', 'age: *a', 3, 6],
])('%s in one YAML document does not hide the others', async (_, broken, line, column) => {
  inFolder({ 's.json': schema, 'a.yaml': `age: x\n---\n${broken}\n---\nage: y\n` })
  expect(await findings('validate -s s.json a.yaml')).toMatchObject({
    code: 1,
    places: ['a.yaml:1:6 type', `a.yaml:${line}:${column} parse`, 'a.yaml:5:6 type'],
  })
})

test('JSON Lines on standard input are known as such when the first line is broken', async () => {
  inFolder({ 's.json': schema })
  const { places } = await findings('validate -s s.json -', { stdin: '{age\n{}\n{"age": "x"}\n' })
  expect(places).toEqual(['<stdin>:1:2 parse', '<stdin>:3:9 type'])
})

test('a limit in a file that the schema refers to is shown in that file', async () => {
  inFolder({ 's.json': { $ref: 'deep.json' }, 'deep.json': '{"const": [[[]]]}', 'a.json': 1 })
  expect((await findings('validate -s s.json --max-depth 3 a.json')).places).toEqual(['deep.json:1:13 limit'])
})
