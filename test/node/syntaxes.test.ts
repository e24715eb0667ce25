import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { stringify } from 'yaml'
import { locatorOf } from '../../src/node/parse/document.js'
import { readEntries } from '../../src/node/read/input.js'
import { runs } from '../runs.js'

async function entriesOf(name, text) {
  const chunks = (async function* () {
    yield Buffer.from(text)
  })()
  const entries = []
  for await (const batch of readEntries({ name, path: name, chunks }, {})) entries.push(...batch)
  return entries
}

async function documentOf(name, text) {
  const [entry] = await entriesOf(name, text)
  if (entry instanceof Error) throw entry
  return entry
}

const valueIn = async (name, text) => (await documentOf(name, text)).value

describe('YAML', () => {
  test.each([
    [
      'an unknown tag leaves the type',
      '[!override 3, !reset null, !x "3", !x true, ! 3, !x ]',
      [3, null, '3', true, '3', null],
    ],
    ['a tag may take what looks like a huge number', '!commit 12e4567', '12e4567'],
    ['binary data stays text', '!!binary 1234', '1234'],
    [
      'a core tag may be spelt out',
      '%TAG !y! tag:yaml.org,2002:\n---\n[!y!str 1, !<tag:yaml.org,2002:int> "2"]',
      ['1', 2],
    ],
    [
      '1.2 has one way to write each number',
      '[0644, 0o644, 1_000, 0b1, -0, -0.0, 1e3, -.inf]',
      [644, 420, '1_000', '0b1', 0, -0, 1000, -Infinity],
    ],
    [
      '1.1 has other numbers',
      '%YAML 1.1\n---\n[0644, -010, 0o7, 08, 1_000, -0x1F, 0b11, 1:30, -1:30.5, 1_0.5, 1e3, 1.2.3, .]',
      [420, -8, '0o7', '08', 1000, -31, 3, 90, -90.5, 10.5, '1e3', '1.2.3', '.'],
    ],
    [
      '1.1 has more booleans, but keys and dates stay text',
      '%YAML 1.1\n---\non: [yes, Off, "no", 2024-01-02]',
      { on: [true, false, 'no', '2024-01-02'] },
    ],
    ['1.1 keeps large integers exact', '%YAML 1.1\n---\n9_007_199_254_740_993', 9007199254740993n],
    [
      'a closing bracket may be level with its key',
      'a: [\n  1,\n]\nb:\n  c: {\n    d: 2\n  } # end\ne: 3',
      { a: [1], b: { c: { d: 2 } }, e: 3 },
    ],
    [
      'brackets in strings stay where they are',
      'a: [\n]\nb: |\n  }\n  x\n  ]\nc: "y\n ]"',
      { a: [], b: '}\nx\n]\n', c: 'y ]' },
    ],
    ['a tab may follow a comma', 'a: [1,\t2]\nb: "x\ty"', { a: [1, 2], b: 'x\ty' }],
    [
      'control characters are kept',
      'a: \x1b[1m\nb: |\n  \x92\nc: "\x07"',
      { a: '\x1b[1m', b: '\x92\n', c: '\x07' },
    ],
    ['an own key may follow the merged one', 'a: &a {x: 1}\nb: {<<: *a, x: 2}', { a: { x: 1 }, b: { x: 2 } }],
    ['keys may be numbers', '{404: a, 200: b}', { 200: 'b', 404: 'a' }],
  ])('%s', async (_, text, expected) => {
    expect(await valueIn('a.yaml', text)).toStrictEqual(expected)
  })

  test('a version holds until another is declared', async () => {
    const entries = await entriesOf('a.yaml', '%YAML 1.1\n--- yes\n--- yes\n...\n%YAML 1.2\n--- yes\n')
    expect(entries.map(({ value }) => value)).toEqual([true, true, 'yes'])
  })

  test('a schema comment holds for the documents after it', async () => {
    const text = '# $schema: a\nx: 1\n---\nx: 2\n# $schema: b\n---\nx: 3\n--- # $schema: c\nx: 4'
    expect((await entriesOf('a.yaml', text)).map(({ schemaComment }) => schemaComment)).toEqual([...'aabc'])
  })

  test('the alias limit counts across documents', async () => {
    const document = `---\n[&a ${'x'.repeat(9999)}${', *a'.repeat(600)}]\n`
    expect(await entriesOf('a.yaml', document.repeat(3))).toMatchObject([{}, { limit: 'maxAliasExpansion' }])
  })

  test('whatever another library writes is read back, in any style', async () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'a1 \n:-#"\'[]{},'), maxLength: 30 })
      // Between brackets, the writer leaves out the quotes that such a string needs.
      .filter((string) => !/^[-:]\n/.test(string))
    const value = fc.letrec((tie) => ({
      any: fc.oneof(
        { depthSize: 'small' },
        text,
        fc.integer(),
        fc.constant(null),
        fc.array(tie('any')),
        tie('map'),
      ),
      map: fc.dictionary(text, tie('any'), { noNullPrototype: true }),
    })).map
    const style = fc.constantFrom('any', 'block', 'flow')
    const property = fc.asyncProperty(value, style, async (data, collectionStyle) => {
      expect(await valueIn('a.yaml', stringify(data, { collectionStyle, blockQuote: false }))).toEqual(data)
    })
    await fc.assert(property, { seed: 1, numRuns: runs(500) })
  })
})

test.each([
  ['a.toml', 'a = 1990-12-31T23:59:60Z\nb = "00:00:60"', { a: '1990-12-31T23:59:60Z', b: '00:00:60' }],
  [
    'a.toml',
    '[[a]]\n[[a]]\n"\\u0062".c = ["x", {d = 2024-02-29}]',
    { a: [{}, { b: { c: ['x', { d: '2024-02-29' }] } }] },
  ],
  ['a.toml', 'a = [6.02e23, -inf, 0xFFFFFFFFFFFFFFFF]', { a: [6.02e23, -Infinity, 2n ** 64n - 1n] }],
  [
    'a.json5',
    "{$é: +1, 'b': [.5, 5., -0x1F, -Infinity, NaN,], null: true}",
    { $é: 1, b: [0.5, 5, -31, -Infinity, NaN], null: true },
  ],
  ['a.json5', "/* a */ ['\\x41\\u0042\\'\\q\\0', \"a\\\nb\"] // b", ["AB'q\0", 'ab']],
  ['a.json5', '[9007199254740993, 0x20000000000001]', [9007199254740993n, 9007199254740993n]],
  ['.babelrc', '{presets: [], /* none */}', { presets: [] }],
  ['a.md', '---\na: 1\n---\n\n# Title\n\n---\nb: [\n', { a: 1 }],
  ['a.mdx', '+++\na = 1\n+++\ntext', { a: 1 }],
  ['a.markdown', '{\n  "a": {}\n}\ntext', { a: {} }],
  ['a.md', '---\n---\ntext', {}],
  ['a.md', '# Title\n', {}],
])('%s holding %j is read', async (name, text, expected) => {
  expect(await valueIn(name, text)).toStrictEqual(expected)
})

test.each([
  ['a.yaml', '{{- if .Values.on }}\nimage: web\n{{- end }}', /unrendered template/],
  ['a.yaml', 'a: 1\n{% if b %}\nb: 2', /:2:\d+: .*unrendered template/],
  ['a.json', '{"port": {{ port }}}', /unrendered template/],
  ['a.toml', 'port = $PORT', /unrendered template/],
  ['a.yaml', 'name:\u00a0billing\nport: 80', /no-break space.*U\+00A0/],
  ['a.toml', 'a =\u00a01', /:1:4: .*no-break space/],
  ['a.json', 'Here it is:\n\n```json\n{}\n```\n', /:1:1: .*Markdown code fence/],
  ['a.yaml', 'Here it is\n```yaml\na: 1\n```\n', /Markdown code fence/],
  ['a.json', '{"mode": 0644}', /:1:11: .*leading zero/],
  ['a.json', '{"ratio": NaN}', /:1:11: .*NaN is not a value/],
  ['a.jsonl', '[-Infinity]', /-Infinity is not a value/],
  ['a.jsonl', '[\n  1\n]', /JSON Lines has a whole value on each line.*--content-type json/],
  ['a.jsonl', '[{"a": 1},\n{"a": 2}]', /JSON Lines has a whole value on each line/],
  ['a.jsonl', '{"a": 1,}', /no comma after the last member/],
  ['a.jsonl', '// note\n1', /JSON has no comments/],
  ...['json', 'json5', 'yaml', 'toml', 'md'].map((ending) => [
    `a.${ending}`,
    '```json\n{}\n```\n',
    /Markdown code fence/,
  ]),
  ['a.yaml', 'a: 1\n<<<<<<< HEAD\nb: 2\n=======\nb: 3', /merge conflict/],
  [
    'a.yaml',
    'a:\n  b: "one \\" two\n  three"\n',
    /:2:6: .*quoted string goes on at line 3, which is not indented/,
  ],
  ['a.yaml', "a: 'it''s\nlong'", /:1:4: .*quoted string goes on at line 2/],
  ['a.yaml', 'a: [1,\nb: 2', /:2:1: .*A \[ or \{ above is not closed/],
  ['a.yaml', 'a: 1\n  b: 2', /:2:3: .*indented more than the one before/],
  ['a.yaml', 'a: [\n]\nb: c: d', /:3:4: .*needs quotes/],
  ['a.yaml', 'a: [\n]\nb: c\n}', /:4:1: Invalid YAML/],
  [
    'a.yaml',
    'a: &a {x: 1}\nb: {<<: *a, x: 2, x: 3}',
    /:2:19: Duplicate key "x", first used at line 2, column 13/,
  ],
  ['a.yaml', '<<: !include base.yaml', /merge key.*--skip-tagged/],
  ['a.toml', 'a = {b = 1979-05-,7, c = 1}', /:1:\d+: Invalid TOML: Invalid date/],
  ['a.toml', 'a = [1, 1e999]', /:1:9: This number is too large/],
  ['a.json5', '{a: 1, "a": 2}', /:1:8: Duplicate key "a"/],
  ['a.json5', '{a b: 1}', /:1:4: Invalid JSON5: Expected ":"/],
  ['a.json5', '[1,,]', /:1:4: Invalid JSON5: Expected a value/],
  ['a.json5', '[01]', /:1:2: Invalid JSON5: Expected a value/],
  ['a.json5', "['\\1']", /:1:3: .*escape sequence/],
  ['a.json5', "['a\n']", /:1:2: .*no closing quote/],
  ['a.json5', '{} {}', /:1:4: .*the end of the text/],
  ['a.md', '---\na: 1\n\n# Title', /:1:1: .*never closed/],
  ['a.md', '\n---\na: 1\na: 2\n---\n', /:4:1: Duplicate key "a", first used at line 3/],
])('%s holding %j is refused for its cause', async (name, text, message) => {
  await expect(valueIn(name, text)).rejects.toThrow(message)
})

test.each([
  ['a.yaml', 'a: [1, {b: "x"}] # ]', { '/a': '1:4 [1, {b: "x"}]', '/a/1/b': '1:12 "x"' }],
  [
    'a.yaml',
    'a: [\n  1\n]\nb: |- # c\n  x\nc:\nd:\n-\n- 2',
    { '/b': '4:4 |- # c', '/c': '6:3 ', '/d/0': '8:2 ' },
  ],
  ['a.yaml', 'a: &a {x: 1}\nb: *a\nc: {<<: [*a]}', { '/b': '2:4 *a', '/b/x': '1:11 1', '/c/x': '1:11 1' }],
  ['a.toml', '[[a]]\n[[a]]\nb."c d" = [1, {e = "]"}] # ]', { '/a/1': '2:3 a', '/a/1/b/c d/1/e': '3:20 "]"' }],
  ['a.json5', "// c\n{a: [1, {'b': 0x1F}]}", { '': "2:1 {a: [1, {'b': 0x1F}]}", '/a/1/b': '2:15 0x1F' }],
  ['a.md', '+++\n\na = 1\n+++', { '/a': '3:5 1' }],
])('the values of %s are placed (%#)', async (name, text, places) => {
  const locate = await locatorOf(await documentOf(name, text))
  for (const [pointer, place] of Object.entries(places)) {
    const { line, column, length, lineText } = locate(pointer)
    expect(`${line}:${column} ${lineText.slice(column - 1, column - 1 + length)}`).toBe(place)
  }
})
