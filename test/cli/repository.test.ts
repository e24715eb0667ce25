import { getHeapStatistics } from 'node:v8'
import { describe, expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'
import { assay, findings } from './assay.js'

const port = { properties: { port: { type: 'integer', maximum: 511 } } }

describe('a folder run', () => {
  test.each([
    ['b.json5', "{ $schema: '../s.json', port: 'x' }"],
    ['b.yaml', '# $schema: ../s.json\nport: x'],
    ['b.yaml', '# yaml-language-server: $schema: "../s.json"\nport: x'],
  ])('fails for %s holding %j', async (name, text) => {
    inFolder({ 's.json': port, 'd/a.json': { $schema: '../s.json' }, [`d/${name}`]: text })
    expect((await assay('validate d')).code).toBe(1)
  })

  test('counts a page as skipped, unless a glob or a name asks for it', async () => {
    inFolder({ 's.json': port, 'd/a.json': {}, 'd/b.md': '---\nport: x\n---\n' })
    expect((await assay('validate -s s.json d')).stdout).toBe(
      'd/a.json: valid\n2 files: 1 valid, 1 skipped.\n',
    )
    expect(JSON.parse((await assay('validate -s s.json -o json d')).stdout).skipped).toBe(1)
    expect((await assay('validate -s s.json d d/b.md')).stdout).toContain('2 files: 1 valid, 1 invalid.')
    expect((await findings('validate -s s.json d/*.md')).places).toEqual(['d/b.md:2:7 type'])
  })

  test.each([
    ['templates', 0],
    ['./d/templates/', 0],
    ['*.yaml', 0],
    ['/templates', 1],
    ['templates d/templates/b.yaml', 1],
  ])('with --exclude %s exits with %i', async (rest, code) => {
    inFolder({ 's.json': port, 'd/a.json': {}, 'd/templates/b.yaml': '{{ end }}' })
    expect((await assay(`validate -s s.json d --exclude ${rest}`)).code).toBe(code)
  })
})

test.each([
  ['an empty YAML file', 'a.yaml', '---\n# none\n', 0],
  ['empty input', '-', '', 1],
])('where null is allowed, %s exits with its code', async (_, name, text, code) => {
  inFolder({ 's.json': { type: 'null' }, 'a.yaml': text })
  expect((await assay(`validate -s s.json ${name}`, { stdin: text })).code).toBe(code)
})

test.each([
  ['a.yaml', '# none\n', /The file is empty/],
  ['a.md', '# Title', /no front matter/],
  ['a.jsonl', '[{"port": 1}]', /JSON Lines.*--content-type json/],
  ['a.yaml', 'port: 0644', /reads 0644 as the decimal number 644\. For octal, write 0o644/],
  ['a.yaml', '%YAML 1.1\n---\nport: 01644', /reads 01644 as octal/],
  ['a.yaml', 'port: .nan', /\.nan is read as NaN/],
  ['a.yaml', 'port: !Join [a, b]', /The tag !Join was ignored.*--skip-tagged/],
  ['a.yaml', 'a: &a !Ref x\nport: *a', /The tag !Ref/],
  ['a.yaml', 'port: "{{ port }}"', /unrendered template/],
  ['a.yaml', 'port:\u00a01', /no-break space/],
  ['a.yaml', 'a:\n\u00a0port: 1', /no-break space/],
])('the error in %s holding %j says how it was read', async (name, text, message) => {
  inFolder({ 's.json': { ...port, type: 'object', required: ['port'] }, [name]: text })
  expect(await findings(`validate -s s.json ${name}`)).toMatchObject({
    code: 1,
    messages: [expect.stringMatching(message)],
  })
})

test.each([
  ['a leading zero', { type: 'string' }, '0644', '644'],
  ['a number that is meant as text', { type: 'string' }, '73.50', '73.5'],
  ['a number that JSON lacks', { type: 'string' }, '.inf', '.inf'],
  ['a tag', { type: 'string', minLength: 8 }, '!hunter2', 'hunter2'],
])('the hint about %s does not quote a secret', async (_, pin, written, telling) => {
  inFolder({
    'open.json': { properties: { pin } },
    'secret.json': { properties: { pin: { ...pin, writeOnly: true } } },
    'a.yaml': `pin: ${written}`,
  })
  const messageUnder = async (schema) => (await findings(`validate -s ${schema} a.yaml`)).messages[0]
  expect(await messageUnder('open.json')).toContain(telling)
  expect(await messageUnder('secret.json')).not.toContain(telling)
})

describe('--skip-tagged', () => {
  const kind = (name, more) => ({ properties: { kind: { const: name } }, required: ['kind', more] })
  const condition = { if: { properties: { kind: { const: 'a' } } }, else: { required: ['b'] } }

  test.each([
    ['a tagged value', port, 'port: !secret port', 'port: x'],
    ['the inside of one', { additionalProperties: port }, 'a: !If {port: x}', 'a: {port: x}\nb: !If {}'],
    ['an alias of one', port, 'a: &a !Ref x\nport: *a', 'a: !Ref x\nport: x'],
    ['the value, but not its key', { ...port, additionalProperties: false }, 'port: !Ref x', 'prot: !Ref x'],
    [
      'a union that it may satisfy',
      { anyOf: [port, { type: 'array' }] },
      'port: !Ref x',
      'port: x\na: !Ref x',
    ],
    [
      'the branch that it picks',
      { oneOf: [kind('a', 'a'), kind('b', 'b')] },
      'kind: !Ref x\na: 1',
      'kind: b\na: !Ref x',
    ],
    ['the condition that it decides', condition, 'kind: !Ref x', 'kind: x\na: !Ref x'],
    ['whether it repeats', { uniqueItems: true }, '[!Ref a, a]', '[a, a, !Ref b]'],
    ['whether it is the one wanted', { contains: { const: 1 } }, '[!Ref a]', '[a]'],
    ['what a merge may add', { required: ['a'] }, '<<: !include a.yaml', 'b: !include a.yaml'],
    ['no key that is forbidden', { not: { required: ['a'] } }, 'b: !Ref x', 'a: !Ref x'],
    ['no standard tag', port, 'port: !x 1000', 'port: !!str 1'],
    [
      'no key as unevaluated',
      { allOf: [port], unevaluatedProperties: false },
      'port: !Ref x',
      'port: !Ref x\nb: 1',
    ],
  ])('leaves unjudged %s', async (_, schema, good, bad) => {
    inFolder({ 's.json': schema, 'good.yaml': good, 'bad.yaml': bad })
    expect(await findings('validate --skip-tagged -s s.json good.yaml')).toMatchObject({
      code: 0,
      places: [],
    })
    expect((await findings('validate --skip-tagged -s s.json bad.yaml')).code).toBe(1)
  })

  test('does not pass a file whose errors were cut before one that counts', async () => {
    inFolder({ 's.json': { items: { type: 'integer' } }, 'a.yaml': `[${'!Ref a, '.repeat(50)}x]` })
    expect((await assay('validate --skip-tagged --max-errors 2 -s s.json a.yaml')).code).toBe(2)
  })
})

test.each([
  ['the repository', { '.git/HEAD': '' }, false, 'app/d/a.json'],
  ['the workspace', {}, true, 'app/d/a.json'],
  ['a checkout within the workspace', { 'app/.git/HEAD': '' }, true, 'd/a.json'],
  ['the workspace, in a submodule', { '.git/HEAD': '', 'app/.git': '' }, true, 'app/d/a.json'],
])('--output github gives paths from %s', async (_, files, hasWorkspace, path) => {
  const folder = inFolder({ ...files, 'app/d/s.json': 'false', 'app/d/a.json': 1 })
  process.chdir('app/d')
  const env = hasWorkspace ? { GITHUB_WORKSPACE: folder } : {}
  expect((await assay('validate -o github -s s.json a.json', { env })).stdout).toContain(
    `::error file=${path},`,
  )
})

test.each([
  ['a.yaml', '[', ':,', 600],
  ['a.toml', 'a', '.a', 600],
  ['numeric-keys.toml', '', '[[a]]\n999=1\n', 12_000],
  ['numeric-headers.toml', '', '[[a]]\n[a.999]\n', 12_000],
])('%s is refused if it is too dense for the heap', async (name, start, unit, bytes) => {
  const units = Math.ceil(getHeapStatistics().heap_size_limit / bytes)
  inFolder({ 's.json': {}, [name]: start + unit.repeat(units) })
  expect(await findings(`validate --max-bytes 1GB -s s.json ${name}`)).toMatchObject({
    code: 2,
    messages: [expect.stringMatching(/too many values.*--max-old-space-size=\d+/)],
  })
})
