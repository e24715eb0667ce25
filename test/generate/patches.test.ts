import { expect, test } from 'vitest'
import { assay } from '../cli/assay.js'
import { inFolder } from '../node/scratch.js'
import { importModels } from './compile.js'
import { api, generateApi, generateFrom, number, object, ref, string, textOf } from './project.js'

const DOCUMENT = api({
  Rate: { oneOf: [string, number] },
  Pet: object({ name: string }),
  Rack: { $ref: 'parts/rack.json' },
})
const FILES = { 'parts/rack.json': object({}) }
const patched = (patch) => generateApi(DOCUMENT, { patch }, FILES)
const schemas = (changes) => ({ components: { schemas: changes } })
const maximum = { op: 'add', path: '/components/schemas/Rate/oneOf/1/maximum', value: 10 }
const required = { op: 'add', path: '/required', value: ['slots'] }

test.each([
  ['a JSON Patch', [maximum], [false, true]],
  [
    'a merge patch for a file that is referred to',
    { './parts/rack.json': { required: ['slots'] } },
    [true, false],
  ],
  ['a JSON Patch for each file', { 'api.json': [maximum], 'parts/rack.json': [required] }, [false, false]],
  ['one JSON Patch for both', [maximum, { ...required, path: '/parts~1rack.json/required' }], [false, false]],
  [
    'a merge patch for both',
    { ...schemas({ Rate: { maximum: 10 } }), 'parts/rack.json': { required: ['a'] } },
    [false, false],
  ],
])('%s is applied', async (_, patch, verdicts) => {
  const { files, warnings } = await patched(patch)
  const { Rate, Rack } = await importModels(files)
  expect([Rate.is(11), Rack.is({}), warnings]).toEqual([...verdicts, []])
})

test('a JSON Patch for a folder starts its paths with the files', async () => {
  const patch = [{ op: 'move', from: '/a.json/properties/old', path: '/a.json/properties/new' }]
  expect(textOf(await generateFrom({ 'a.json': object({ old: string }) }, { patch }), 'a.ts')).toContain(
    '{ new?: string }',
  )
})

test.each([
  [schemas({ Pets: { required: ['name'] } }), /no "Pets" here.*new model. Did you mean "Pet"/],
  [schemas({ Pet: { properties: { nmae: { minLength: 1 } } } }), /Did you mean "name"/],
  [schemas({ Pet: { required: null } }), /nothing to delete/],
  [{ 'rack.json': {} }, /refers to no file "rack.json"/],
  [schemas({ Pet: { properties: { owner: ref('Owner') } }, Owner: {} }), undefined],
])('the patch %j draws the warning %s', async (patch, message) => {
  expect((await patched(patch)).warnings).toEqual(message ? [expect.stringMatching(message)] : [])
})

test.each([
  [
    { op: 'remove', path: '/components/schemas/Pets' },
    'no "Pets" at #/components/schemas. Did you mean "Pet"?',
  ],
  [{ op: 'test', path: '/openapi', value: '3.1.0' }, 'The test fails'],
  [{ op: 'add', path: '/components/schemas/Rate/oneOf/9', value: {} }, 'Nothing can be put at'],
  [{ op: 'add', path: '/openapi/a', value: {} }, 'Nothing can be put at'],
  [{ op: 'add', path: '/__proto__/a', value: 1 }, 'cannot reach the key "__proto__"'],
  [{ op: 'add', path: 'a', value: 1 }, 'starts with "/"'],
  [{ op: 'set', path: '/a' }, 'needs an "op"'],
  [null, 'needs an "op"'],
])('the operation %j is refused', async (operation, message) => {
  await expect(patched([maximum, operation])).rejects.toMatchObject({
    pointer: '/1',
    reason: expect.stringContaining(message),
  })
})

test.each([
  ['- op: add\n  path: /anyOf/-\n  value: { minimum: x }', /^fixes.yaml:3:21: error/],
  ['- { op: remove, path: /title }', /^fixes.yaml:1:3: error/],
  ['$defs:\n  b: {}', /^fixes.yaml:2:6: warning/],
])('what is wrong with the patch %j is shown at its line', async (patch, message) => {
  inFolder({ 'a.json': { anyOf: [string], $defs: {} }, 'fixes.yaml': patch })
  expect((await assay('generate a.json --out out --patch fixes.yaml')).stderr).toMatch(message)
})
