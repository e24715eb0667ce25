import { expect, test } from 'vitest'
import { inFolder, serve } from '../node/scratch.js'
import { assay, findings } from './assay.js'

const draft4 = '$schema: http://json-schema.org/draft-04/schema#\n'
const draft7 = '$schema: http://json-schema.org/draft-07/schema#\n'
const openApi = 'openapi: 3.0.3\ncomponents:\n  schemas:\n'

test.each([
  [
    'each meta-schema fault, once',
    'type: text\nproperties:\n  a: {minLength: -1}\n  b: {items: {required: a}}',
    ['1:7 invalid-schema', '3:18 invalid-schema', '4:25 invalid-schema'],
  ],
  [
    'each broken reference, used or not',
    'items: {$ref: "#/a"}\n$defs:\n  b: {$ref: gone.json}',
    ['1:15 unresolved-ref', '3:13 unresolved-ref'],
  ],
  [
    'a broken reference under a malformed schema',
    'type: text\nitems: {$ref: "#/a"}',
    ['1:7 invalid-schema', '2:15 unresolved-ref'],
  ],
  ['a pattern that does not compile', 'pattern: "("', ['1:10 invalid-schema']],
  ['a loop that nothing uses', '$defs:\n  a: {$ref: "#/$defs/a"}', ['2:6 ref-loop']],
  [
    'an anchor that is given twice',
    '$defs:\n  a: {$anchor: x, type: string}\n  b: {$anchor: x}',
    ['3:6 invalid-schema'],
  ],
  ['a syntax error', 'a: [', ['1:5 parse']],
  ['a list for a schema', '- 1', ['1:1 invalid-schema']],
  ['a fault in an OpenAPI schema', `${openApi}    A: {type: 1}`, ['4:15 invalid-schema']],
])('check reports %s', async (_, text, places) => {
  inFolder({ 's.yaml': text })
  expect(await findings('check s.yaml')).toMatchObject({
    code: 1,
    places: places.map((place) => `s.yaml:${place}`),
  })
})

test.each([
  ['requried: [a]', '1:1 misspelt-keyword', 'Did you mean "required"?'],
  ['items:\n  minlength: "3"', '2:3 misspelt-keyword', '"minLength"'],
  ['ref: "#/a"', '1:1 misspelt-keyword', '"$ref"'],
  ['format: datetime', '1:9 misspelt-format', '"date-time"'],
  [`${draft7}prefixItems: [{}]`, '2:1 other-draft', 'draft 2020-12, and is ignored in draft 7. Use "items"'],
  [`${draft4}const: 1`, '2:1 other-draft', 'Use "enum"'],
  ['type: string\nnullable: true', '2:1 other-draft', 'Add "null" to "type"'],
  ['dependencies: {a: [b]}', '1:1 other-draft', '"dependentRequired"'],
  [`${draft7}items: {$ref: "#", maxItems: 1}`, '2:20 ignored-keyword', 'beside "$ref"'],
  ['then: {}', '1:1 ignored-keyword', 'without "if"'],
  [`${draft7}additionalItems: false`, '2:1 ignored-keyword', 'unless "items"'],
  ['type: string\ndefault: 1', '2:10 invalid-default', 'Expected a string'],
  ['items: {type: string}\nexamples: [[a], [b, 2]]', '2:21 invalid-example', 'Expected a string'],
  [`${openApi}    A: {type: string, example: 1}`, '4:32 invalid-example', 'Expected a string'],
  [`${draft7}type: array\nitems: {$ref: "#", default: 1}`, '3:29 invalid-default', 'Expected an array'],
])('check warns of %j, and fails on it only with --strict', async (text, place, message) => {
  inFolder({ 's.yaml': text })
  const expected = { places: [`s.yaml:${place}`], messages: [expect.stringContaining(message)] }
  expect(await findings('check s.yaml')).toEqual({ code: 0, ...expected })
  expect(await findings('check --strict s.yaml')).toEqual({ code: 1, ...expected })
})

test.each([
  ['properties named like misspelt keywords', 'properties: {requried: {}, id: {}}'],
  ['data that looks like a schema', 'const: {requried: 1}\ndefault: {requried: 1}'],
  ['extensions', 'x-type: a\nmarkdownDescription: b\nnote: c'],
  ['annotations of later drafts', `${draft4}$comment: a\nexamples: [1]\n$defs: {}`],
  [
    'annotations beside $ref',
    `${draft7}$id: urn:x:y\n$ref: "#/definitions/a"\ntitle: A\ndefinitions: {a: {}}`,
  ],
  ['keywords beside $ref in 2020-12', 'items: {$ref: "#", maxItems: 1}'],
  ['a format of your own', 'format: int32'],
  ['a boolean schema', 'true'],
  ['the rest of an OpenAPI document', `${openApi}    A: {type: string, nullable: true, example: null}`],
])('check is silent about %s', async (_, text) => {
  inFolder({ 's.yaml': text })
  expect(await findings('check s.yaml')).toMatchObject({ code: 0, places: [] })
})

test('a fault in another file is shown there, and its warnings are left to its own check', async () => {
  inFolder({
    's.yaml': 'anyOf: [{$ref: a.yaml}, {$ref: b.yaml}, {$ref: b.yaml}]',
    'a.yaml': 'requried: []\ntype: 1',
    'b.yaml': '[',
  })
  expect(await findings('check s.yaml')).toMatchObject({
    code: 1,
    places: ['a.yaml:2:7 invalid-schema', 'b.yaml:1:2 parse'],
  })
})

test('a schema answers to its custom meta-schema', async () => {
  inFolder({ 's.yaml': '$schema: meta.json', 'meta.json': { required: ['title'] } })
  expect(await findings('check s.yaml')).toMatchObject({
    code: 1,
    messages: [expect.stringContaining('"title"')],
  })
})

test.each([
  ['is missing', 'gone.json'],
  ['matches no file', '*.toml'],
  ['needs the network', 'remote.json'],
  ['is in a code page', 'latin.yaml'],
])('a schema that %s is not checked, and the others are', async (_, operand) => {
  inFolder({
    'remote.json': { $ref: `${(await serve({ '/a': {} })).origin}/a` },
    'latin.yaml': Buffer.from('title: é', 'latin1'),
    'ok.json': {},
  })
  const { code, stdout, stderr } = await assay(`check ${operand} ok.json`)
  expect({ code, stdout }).toEqual({ code: 2, stdout: 'ok.json: valid\n2 files: 1 valid, 1 not checked.\n' })
  expect(stderr).toContain(operand)
})

test('a schema on standard input refers to files in the working folder', async () => {
  inFolder({ 'a.json': { type: 'string' } })
  const { places } = await findings('check -', { stdin: '$ref: a.json\ndefault: 1' })
  expect(places).toEqual(['<stdin>:2:10 invalid-default'])
})
