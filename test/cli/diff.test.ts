import { expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'
import { assay, findings } from './assay.js'

const order = (statuses, more = '') =>
  `type: object\nproperties:\n  status:\n    enum: [${statuses}]\n${more}`
const NOTE = '  note: {type: string, maxLength: 9}\n'

const api = (sizes, paths = '') => `openapi: 3.1.0
info: {title: Pets, version: '1'}
paths:
  /pets:
    get:
      responses:
        '200':
          description: Pets
          content:
            application/json:
              schema: {enum: [${sizes}]}
${paths}`

test('shows each breaking change at its line of the new schema, with an example', async () => {
  inFolder({ 'old.yaml': order('open, held'), 'new.yaml': order('open') })
  expect(await assay('diff old.yaml new.yaml')).toEqual({
    code: 1,
    stdout: `new.yaml:4:5: error: "held" is no longer allowed. (at #/status)
   4 |     enum: [open]
     |     ^^^^
     Example: {"status":"held"}
`,
    stderr: '',
  })
  expect(await assay('diff new.yaml old.yaml')).toEqual({
    code: 0,
    stdout: 'old.yaml: compatible\n',
    stderr: '',
  })
})

test.for([
  ['', ['"held" is no longer allowed.']],
  ['--forward', ['"sent" is now allowed.']],
  ['--full', ['"held" is no longer allowed.', '"sent" is now allowed.']],
])('diff %s asks in its direction, and points into the new schema', async ([flag, messages]) => {
  inFolder({ 'old.yaml': `\n\n${order('open, held')}`, 'new.yaml': order('open, sent') })
  const places = messages.map(() => 'new.yaml:4:5 enum')
  expect(await findings(`diff ${flag} old.yaml new.yaml`)).toEqual({ code: 1, places, messages })
})

test('a new optional property is one warning, which fails only with --strict', async () => {
  inFolder({ 'old.yaml': order('open'), 'new.yaml': order('open', NOTE) })
  const [plain, strict] = [
    await assay('diff old.yaml new.yaml'),
    await assay('diff --strict old.yaml new.yaml'),
  ]
  expect([plain.code, strict.code]).toEqual([0, 1])
  expect(plain.stdout.match(/(warning|error): \S+/g)).toEqual(['warning: "note"'])
  expect(strict.stdout.match(/(warning|error): \S+/g)).toEqual(['error: "note"'])
})

test('gives the example in each format of output, with large integers intact', async () => {
  inFolder({ 'old.json': '{"enum": [1, 12345678901234567891]}', 'new.json': '{"enum": [1]}' })
  expect((await assay('diff -o json old.json new.json')).stdout).toContain('"example":12345678901234567891}')
  expect((await assay('diff -o github old.json new.json')).stdout).toMatch(
    /^::error file=.*new\.json,line=1,.* no longer allowed\.%0AExample: 12345678901234567891\n1 file: 1 breaking\.\n$/,
  )
})

test('exits with 2 where it cannot tell, unless another change is certain', async () => {
  const schema = (pattern, type) => JSON.stringify({ properties: { a: { pattern }, b: { type } } })
  inFolder({
    'old.json': schema('^[ab]*a[ab]{30}$', 'string'),
    'new.json': schema('a.{30}$', 'string'),
    'worse.json': schema('a.{30}$', 'null'),
  })
  const open = await assay('diff --max-steps 100000 old.json new.json')
  expect(open.code).toBe(2)
  expect(open.stderr).toMatch(/^new\.json:1:\d+: error: Cannot tell .* than --max-steps allows/)
  expect((await assay('diff --max-steps 100000 old.json worse.json')).code).toBe(1)
})

test('pairs the files of two folders, and follows their references', async () => {
  const refers = 'properties: {order: {$ref: parts/order.yaml}}'
  inFolder({
    'old/event.yaml': refers,
    'old/gone.yaml': '{}',
    'old/same.yaml': '{}',
    'old/parts/order.yaml': order('open, held'),
    'new/event.yaml': refers,
    'new/fresh.yaml': '{}',
    'new/same.yaml': '{}',
    'new/parts/order.yaml': order('open'),
  })
  const { code, places } = await findings('diff old new')
  expect(code).toBe(1)
  expect(places).toEqual([
    'new/parts/order.yaml:4:5 enum',
    'new/gone.yaml schema',
    'new/parts/order.yaml:4:5 enum',
  ])
  expect((await assay('diff old new')).stdout).toContain('5 files: 2 compatible, 3 breaking.')
})

test('a proxy into the new folder stands for the old one too', async () => {
  const refers = '$ref: https://example.com/order.yaml'
  inFolder({
    'old/event.yaml': refers,
    'old/order.yaml': order('open, held'),
    'new/event.yaml': refers,
    'new/order.yaml': order('open'),
  })
  expect((await assay('diff --proxy https://example.com/=new old new')).stdout).toContain(
    '2 files: 2 breaking.',
  )
})

test('compares OpenAPI documents, in either direction', async () => {
  const extra = '  /owners:\n    get: {responses: {}}\n'
  inFolder({ 'old.yaml': api('S', extra), 'new.yaml': api('S, M') })
  expect(await findings('diff old.yaml new.yaml')).toEqual({
    code: 1,
    places: ['new.yaml:3:1 operation', 'new.yaml:11:24 enum'],
    messages: ['GET /owners: The operation is removed.', 'GET /pets, response 200: "M" is now allowed.'],
  })
  expect((await assay('diff --forward old.yaml new.yaml')).code).toBe(0)
  expect((await findings('diff --forward new.yaml old.yaml')).messages).toEqual([
    'GET /pets, response 200: "M" is no longer allowed.',
    'GET /owners: The operation is new.',
  ])
})

test('reads one version from standard input', async () => {
  inFolder({ 'new.json': '{"maximum": 1}' })
  expect((await assay('diff - new.json', { stdin: '{"maximum": 2}' })).code).toBe(1)
})

test.for([
  ['a.yaml', 'Name the old version and the new one.'],
  ['--forward --full a.yaml a.yaml', 'Give --forward or --full, not both.'],
  ['folder a.yaml', 'folder is a folder, but a.yaml is not.'],
  ['api.yaml a.yaml', 'One version is an OpenAPI document, and the other a schema.'],
  ['gone.yaml a.yaml', 'gone.yaml: error:'],
  ['a.yaml bad.yaml', 'bad.yaml:1:7: error:'],
])('diff %s says what is wrong', async ([line, message]) => {
  inFolder({ 'a.yaml': '{}', 'bad.yaml': 'type: text', 'api.yaml': api('S'), 'folder/a.yaml': '{}' })
  expect(await assay(`diff ${line}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
})

test('compares the definitions of a file that holds nothing else', async () => {
  inFolder({
    'old.yaml': 'definitions:\n  Size: {enum: [S, M]}\n  Gone: {}',
    'new.yaml': '$defs:\n  Size: {enum: [S]}\n  Fresh: {}',
  })
  expect(await findings('diff old.yaml new.yaml')).toEqual({
    code: 1,
    places: ['new.yaml:1:1 definition', 'new.yaml:2:10 enum'],
    messages: ['The definition "Gone" is removed.', '"M" is no longer allowed.'],
  })
})

test('a change that breaks in one direction is an error under --full, though the other only warns of it', async () => {
  inFolder({ 'old.yaml': api('S', "        '404': {description: None}\n"), 'new.yaml': api('S') })
  expect(await findings('diff --full old.yaml new.yaml')).toMatchObject({
    code: 1,
    messages: ['GET /pets: The response 404 is removed.'],
  })
})

test('still compares the definitions when such a file gains rules of its own', async () => {
  inFolder({
    'old.yaml': '$defs:\n  Size: {enum: [S, M]}',
    'new.yaml': 'properties: {size: {$ref: "#/$defs/Size"}}\n$defs:\n  Size: {enum: [S]}',
  })
  const { code, messages } = await findings('diff old.yaml new.yaml')
  expect(code).toBe(1)
  expect(messages).toContain('"M" is no longer allowed.')
})
