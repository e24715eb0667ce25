import { expect, test } from 'vitest'
import { inFolder } from '../node/scratch.js'
import { assay } from './assay.js'

const schema = { additionalProperties: { type: 'integer' } }
const excerpt = async (text) => {
  inFolder({ 's.json': schema, 'a.json': text })
  return (await assay('validate -s s.json a.json')).stdout.split('\n').slice(1, 3)
}

test('an error has its place, its message, its line and a marker', async () => {
  inFolder({ 's.json': schema, 'a.yaml': 'a: 1\nb: true\n' })
  expect((await assay('validate -s s.json a.yaml')).stdout).toMatch(
    /^a\.yaml:2:4: error: Expected an integer.* \(at #\/b\)\n {3}2 \| b: true\n {5}\| {4}\^{4}\n$/,
  )
})

test.each([
  ['tabs', '{\t"a":\ttrue}', '{    "a":    true}', '             ^^^^'],
  ['wide characters', '{"名前": "😀"}', '{"名前": "😀"}', '         ^^^^'],
  ['a value of several lines', '{"a": [1,\n2]}', '{"a": [1,', '      ^^^'],
])('the marker stays under the value with %s', async (_, text, line, marker) => {
  expect(await excerpt(text)).toEqual([`   1 | ${line}`, `     | ${marker}`])
})

test('a minified line is cut down to the part around the value', async () => {
  const [line, marker] = await excerpt(`{${' '.repeat(5000)}"a":true${' '.repeat(5000)}}`)
  expect(line.length).toBeLessThan(125)
  expect(marker.indexOf('^')).toBe(line.indexOf('true'))
})

test.each([
  [true, {}, true],
  [true, { NO_COLOR: '1' }, false],
  [true, { TERM: 'dumb' }, false],
  [false, {}, false],
  [false, { FORCE_COLOR: '1' }, true],
])('with a terminal %s and %j, colour is %s', async (isTTY, env, isColoured) => {
  inFolder({ 's.json': schema, 'a.json': { a: true } })
  expect((await assay('validate -s s.json a.json', { isTTY, env })).stdout.includes('\x1b[')).toBe(isColoured)
})

test.each(['text', 'json', 'github'])(
  'control characters in keys and names do not reach --output %s',
  async (output) => {
    const name = 'a\n::warning::\x1b[2J.json'
    inFolder({ 's.json': schema, [name]: '{"\\u001b[2J\\n::warning::\u009b\u202e": true}' })
    const { code, stdout } = await assay(['validate', '-s', 's.json', '-o', output, name])
    expect(code).toBe(1)
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
    expect(stdout).not.toMatch(/^::warning/m)
  },
)

test('--output json has a record for every file', async () => {
  inFolder({ 's.json': schema, 'a.json': '{"a": true}', 'b.json': {} })
  const { stdout, stderr } = await assay('validate -s s.json -o json a.json b.json c.json')
  const error = { file: 'a.json', line: 1, column: 7, path: '#/a', code: 'type', message: expect.any(String) }
  const schemaLocation = expect.stringMatching(/s\.json#\/additionalProperties\/type$/)
  expect(stderr).toBe('')
  expect(JSON.parse(stdout)).toEqual({
    valid: false,
    files: [
      { file: 'a.json', status: 'invalid', errors: [{ ...error, schemaLocation }], warnings: [] },
      { file: 'b.json', status: 'valid', errors: [], warnings: [] },
      {
        file: 'c.json',
        status: 'unchecked',
        errors: [{ file: 'c.json', code: 'not-found', message: 'No such file.' }],
        warnings: [],
      },
    ],
  })
})

test('--output github escapes its properties and its message', async () => {
  inFolder({ 's.json': { const: '5%' }, 'a,b%.json': '"x"' })
  expect((await assay('validate -s s.json -q -o github a,b%.json')).stdout).toMatch(
    /^::error file=a%2Cb%25\.json,line=1,col=1,endColumn=3,title=const at #::.*"5%25".*\n$/,
  )
})
