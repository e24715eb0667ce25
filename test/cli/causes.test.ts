import { describe, expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'
import { assay, findings } from './assay.js'

describe('an unquoted value', () => {
  const string = { type: 'string' }
  async function messageFor(name, text, schema) {
    inFolder({ 's.json': { properties: { a: schema } }, [name]: text })
    return (await findings(`validate -s s.json ${name}`)).messages.join()
  }

  test.each([
    ['a.yaml', 'a: 3.10', { enum: ['3.9', '3.10'] }, '3.10'],
    ['a.yaml', 'a: 3.10', { enum: ['3.9'] }, '3.10'],
    ['a.yaml', 'a: 1234e56', string, '1234e56'],
    ['a.yaml', 'a: 0x1F', { anyOf: [string, { type: 'array' }] }, '0x1F'],
    ['a.yaml', 'a: 18', { const: '18' }, '18'],
    ['a.yaml', '%YAML 1.1\n---\na: NO', string, 'NO'],
    ['a.toml', 'a = 1.0', string, '1.0'],
  ])('in %s holding %j is told to be quoted, under %j', async (name, text, schema, written) => {
    expect(await messageFor(name, text, schema)).toContain(`quote it: "${written}"`)
  })

  test.each([
    ['a: 3.10', { type: 'integer' }],
    ['a: 3.10', { enum: [1, 2] }],
    ['b: &b 3.10\na: *b', string],
  ])('in %j gets no such advice under %j', async (text, schema) => {
    expect(await messageFor('a.yaml', text, schema)).toMatch(/^Expected(?!.*quote it:)/)
  })
})

test.each([
  ['cafe\u0301', true],
  ['cafe', false],
])('%j in place of "café" is put down to the encoding of its accent: %s', async (text, isSaid) => {
  inFolder({ 's.json': { enum: ['caf\u00e9', 'bar'] }, 'a.json': JSON.stringify(text) })
  expect((await assay('validate -s s.json a.json')).stdout.includes('NFD')).toBe(isSaid)
})

describe('a schema directive', () => {
  test.each([
    ['a.toml', '#:schema = s.json'],
    ['a.toml', '#:schema=s.json'],
    ['a.toml', '#:schema: s.json'],
    ['a.toml', '# :schema s.json'],
    ['a.toml', '#:schema'],
    ['a.yaml', '# yaml-language-server: $schema = s.json'],
    ['a.yaml', '# yaml-language-server: schema=s.json'],
    ['a.yaml', '# yaml-language-server $schema=s.json'],
    ['a.yaml', '# yaml-language-server: $schema='],
    ['a.yaml', '# yaml-language-server: $shema=s.json'],
    ['a.yaml', '#:schema s.json'],
    ['a.toml', '# yaml-language-server: $schema=s.json'],
  ])('in %s that reads %j is named as malformed, in a folder too', async (name, line) => {
    inFolder({ 's.json': {}, [`d/${name}`]: `\n${line}\n${name === 'a.toml' ? 'a = 1' : 'a: 1'}` })
    expect(await findings('validate d')).toMatchObject({ code: 2, places: [`d/${name}:2:1 directive`] })
    expect((await assay('validate -s s.json d')).code).toBe(0)
  })

  test.each([
    ['a.toml', '#:schema "s.json"\na = 1'],
    ['a.toml', 'a = "#:schema = x"\n# The schema: see below\n#:schema s.json'],
    ['a.yaml', '# yaml-language-server needs the schema\n$schema: s.json'],
    ['a.yaml', '$schema: s.json\na: "x\u2028# $schema: none "'],
  ])('is not misread in %s holding %j', async (name, text) => {
    inFolder({ 's.json': { required: ['b'] }, [name]: text })
    expect((await findings(`validate ${name}`)).messages).toEqual([expect.stringContaining('"b"')])
  })
})

const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'
const DRAFT_3 = 'http://json-schema.org/draft-03/schema#'

test.each([
  ['--catalog', '--catalog c.json d', { 'c.json': { schemas: [] }, 'd/a.json': {} }],
  ['--schema', '-s s.json --exclude a.json d', { 's.json': {}, 'd/a.json': {} }],
  ['"$schema" key', 'a.json', { 'a.json': { $schema: 'none' } }],
  ['"$schema" key', 'a.json', { 'a.json': { $schema: 7 } }],
  [
    '--skip-tagged',
    '--skip-tagged -s s.json a.yaml',
    { 's.json': { properties: { a: false } }, 'a.yaml': 'a: !Ref x' },
  ],
  [
    '--encoding',
    '--encoding windows-1252 -s s.json a.json',
    { 's.json': {}, 'a.json': Buffer.from('efbbbf22e922', 'hex') },
  ],
  ['--content-type', '--content-type jsonc -s s.json a.json', { 's.json': '// Any\n{}', 'a.json': 1 }],
  [
    '--draft',
    '--draft 7 -s s.json a.json',
    { 's.json': { $ref: 'old.json' }, 'old.json': { $schema: DRAFT_3 }, 'a.json': 1 },
  ],
  [
    'set "$schema"',
    '--draft 4 -s s.json a.json',
    { 's.json': { $schema: DRAFT_7, exclusiveMinimum: 1 }, 'a.json': 1 },
  ],
])('no advice speaks of %s after validate %s', async (advice, line, files) => {
  inFolder(files)
  const { code, stdout, stderr } = await assay(`validate ${line}`)
  expect(code).not.toBe(0)
  expect(stdout + stderr).not.toContain(advice)
})

describe('a deprecated value', () => {
  const old = { deprecated: true }

  test.each([
    ['a property', { properties: { a: old, b: old } }, '{"a": 1}', ['1:2']],
    ['each item', { $defs: { old }, items: { $ref: '#/$defs/old' } }, '[1, 2]', ['1:2', '1:5']],
    ['the branch taken', { items: { oneOf: [{ const: 1 }, { const: 2, ...old }] } }, '[1, 2]', ['1:5']],
    ['a property in an item', { items: { properties: { a: old } } }, '[{}, {"a": 1}]', ['1:7']],
    [
      'a reference to a property',
      { properties: { a: old }, items: { $ref: '#/properties/a' } },
      '[1]',
      ['1:2'],
    ],
    ['a value once', { allOf: [old, old] }, '1', ['1:1']],
    ['a schema of draft 7', { $schema: DRAFT_7, items: old }, '[1]', ['1:2']],
    ['nothing that is not', { items: { deprecated: false } }, '[1]', []],
    ['nothing under "not"', { not: { type: 'string', ...old } }, '1', []],
  ])('gets a warning: %s', async (_, schema, text, places) => {
    inFolder({ 's.json': schema, 'a.json': text, 'a.jsonl': text })
    for (const name of ['a.json', 'a.jsonl']) {
      expect(await findings(`validate -s s.json ${name}`)).toMatchObject({
        code: 0,
        places: places.map((place) => `${name}:${place} deprecated`),
      })
    }
  })

  test("gets one beside an error, with the schema's advice", async () => {
    const properties = { a: { ...old, deprecationMessage: 'Use b.' } }
    inFolder({ 's.json': { properties, required: ['b'] }, 'a.yaml': 'a: 1' })
    expect(await findings('validate -s s.json a.yaml')).toMatchObject({
      code: 1,
      messages: [expect.stringContaining('"b"'), 'The schema marks this as deprecated: Use b.'],
    })
  })

  test('on every line does not pile up for the JSON report', async () => {
    inFolder({ 's.json': old, 'a.jsonl': '1\n'.repeat(10_005) })
    const [file] = JSON.parse((await assay('validate -o json -s s.json a.jsonl')).stdout).files
    expect([file.warnings.length, file.moreWarnings]).toEqual([10_000, 5])
  })
})
