import { expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'
import { assay } from './assay.js'

const USER =
  'required: [id]\nproperties:\n  id: {type: string, pattern: "^u[0-9]{6}$"}\n  role: {default: guest}\n'

test('prints one document, with its optional properties if asked', async () => {
  inFolder({ 'user.yaml': USER })
  expect(await assay('sample user.yaml')).toEqual({
    code: 0,
    stdout: '{\n  "id": "u111111"\n}\n',
    stderr: '',
  })
  expect(JSON.parse((await assay('sample --optional user.yaml')).stdout)).toEqual({
    id: 'u111111',
    role: 'guest',
  })
})

test('prints rows that vary, pass, and repeat for a seed', async () => {
  inFolder({ 'user.yaml': USER })
  const { stdout } = await assay('sample --count 5 user.yaml')
  expect(new Set(stdout.trimEnd().split('\n')).size).toBe(5)
  expect((await assay('validate -s user.yaml --content-type jsonl -', { stdin: stdout })).code).toBe(0)
  expect((await assay('sample --count 5 user.yaml')).stdout).toBe(stdout)
  expect((await assay('sample --count 5 --seed 1 user.yaml')).stdout).not.toBe(stdout)
})

test.for([
  ['{type: integer, minimum: 2, maximum: 1}', 1, 'No document can pass this schema.'],
  ['{type: string, minLength: 99999999999}', 2, 'No document was found. An example would be a string of'],
  ['{openapi: 3.1.0, paths: {}}', 2, 'Name one of its schemas with a fragment'],
])('prints nothing for %s, and says why', async ([schema, code, message]) => {
  inFolder({ 'a.yaml': schema })
  expect(await assay('sample a.yaml')).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) })
})
