import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { expandOperands } from '../../src/cli/inputs.js'
import { RunReport } from '../../src/cli/report/report.js'
import { Terminal } from '../../src/cli/terminal.js'
import { inFolder } from '../node/scratch.js'
import { assay, findings } from './assay.js'

const id = { properties: { id: { type: 'integer' } } }
const locations = async (operand, options = {}) =>
  (await expandOperands([operand], options)).map(({ location }) => location)

test.each(['d/a\nb.json', 'd/\n.json', 'd/a\rb/c.json', 'd/a\u2028b.json', 'd/a\\b/c.json'])(
  '%j is checked, and can be excluded',
  async (name) => {
    inFolder({ 's.json': id, 'd/ok.json': {}, [name]: { id: 'x' } })
    for (const operand of ['d', 'd/**/*.json']) {
      expect((await findings(`validate -s s.json ${operand}`)).places).toEqual([`${name}:2:9 type`])
    }
    expect((await assay('validate -s s.json d d/ok.json --exclude *.json')).code).toBe(0)
  },
)

test.each([
  ['*.json', ['a.json']],
  ['*/b.json', ['x/b.json', 'z/b.json']],
  ['{x/y,z}/*.json', ['x/y/c.json', 'z/b.json']],
  ['!(x)/*.json', ['z/b.json']],
  ['*/**/c.json', ['x/y/c.json']],
  ['**/node_modules/*.json', ['node_modules/d.json']],
])('the glob %s finds %j', async (glob, expected) => {
  inFolder({ 'a.json': 1, 'x/b.json': 1, 'x/y/c.json': 1, 'z/b.json': 1, 'node_modules/d.json': 1 })
  expect(await locations(glob)).toEqual(expected)
})

describe('--gitignore', () => {
  test.each([
    ['a folder at any depth', { '.gitignore': 'out/\n' }, 'x/out/a.json', true],
    ['a folder at the top only', { '.gitignore': '/out\n' }, 'x/out/a.json', false],
    ['a file that is taken back in', { '.gitignore': '*.json\r\n!a.json\r\n' }, 'x/a.json', false],
    ['a file in an ignored folder', { '.gitignore': 'x/\n', 'x/.gitignore': '!a.json' }, 'x/a.json', true],
    ['the rule of a nearer file', { '.gitignore': '!a.json', 'x/.gitignore': '/a.json' }, 'x/a.json', true],
    [
      'a folder that a nearer file wants',
      { '.gitignore': 'out', 'x/.gitignore': '!out' },
      'x/out/a.json',
      false,
    ],
    ['another case', { '.gitignore': 'A.json' }, 'x/a.json', false],
    ["the clone's own rules", { '.git/info/exclude': 'a.json' }, 'x/a.json', true],
    ['a file of a submodule', { '.gitignore': 'a.json', 'x/.git': '' }, 'x/a.json', false],
  ])('does as Git does for %s', async (_, rules, path, isIgnored) => {
    inFolder({ '.git/HEAD': '', ...rules, [path]: 1 })
    expect(await locations('.', { gitignore: true })).toEqual(isIgnored ? [] : [path])
    process.chdir('x')
    expect(await locations('.', { gitignore: true })).toHaveLength(isIgnored ? 0 : 1)
  })

  test('counts what it leaves out, but checks a file that is named', async () => {
    inFolder({ '.gitignore': 'out', 's.json': id, 'd/a.json': {}, 'd/out/b.json': '{', 'd/out/c.json': '{' })
    expect((await assay('validate -s s.json --gitignore d')).stdout).toContain('3 files: 1 valid, 2 skipped.')
    expect((await assay('validate -s s.json d')).code).toBe(1)
    expect((await assay('validate -s s.json --gitignore d d/out/b.json')).code).toBe(1)
  })
})

describe.each(['--exclude template.json', '--gitignore'])('%s', (flags) => {
  const files = {
    '.gitignore': 'template.json',
    'd/good.json': id,
    'd/template.json': { $ref: 'nowhere.json' },
  }

  test('is taken by check', async () => {
    inFolder(files)
    expect(await assay(`check ${flags} d`)).toMatchObject({
      code: 0,
      stdout: 'd/good.json: valid\n2 files: 1 valid, 1 skipped.\n',
    })
  })

  test.each(['d', 'd/*.json'])('is taken by generate, for %s', async (operand) => {
    inFolder(files)
    expect((await assay(`generate ${operand} --out out ${flags}`)).code).toBe(0)
    expect([existsSync('out/good.ts'), existsSync('out/template.ts')]).toEqual([true, false])
  })

  test.each(['validate -s d/good.json', 'check', 'generate --out out'])(
    'fails %s if it leaves nothing',
    async (command) => {
      inFolder(files)
      const { code, stderr } = await assay(`${command} ${flags} d/t*.json`)
      expect([code, stderr]).toEqual([2, expect.stringMatching(/left out|excluded/)])
    },
  )
})

test.each([
  '.devcontainer/tools/devcontainer-feature.json',
  'appsettings.json',
  'appsettings.Development.json',
  'Properties/launchSettings.json',
  'tsconfig-base.json',
  'base-tsconfig.json',
  'packages/typescript-config/nextjs.json',
  'appsettings-staging.json',
  '.eslintrc.base.json',
  '.vscode/settings.json',
  '.babelrc',
])('%s may have comments, from any working folder', async (path) => {
  const folder = inFolder({ 's.json': { required: ['id'] }, [path]: '{\n  // One\n  "id": 1,\n}' })
  expect((await assay(`validate -s s.json ${path}`)).code).toBe(0)
  process.chdir(`./${path}`.replace(/[^/]*$/, ''))
  expect((await assay(['validate', '-s', `${folder}/s.json`, path.replace(/.*\//, '')])).code).toBe(0)
})

test.each(['.prettierrc', '.stylelintrc'])('%s is YAML, also where it looks like JSON', async (name) => {
  inFolder({ 's.json': { required: ['id', 'url'] }, [name]: '{\n\tid: 1,\n\t"url":"http://a",\n}\n' })
  expect((await assay(`validate -s s.json ${name}`)).code).toBe(0)
})

test('a foreign syntax is not checked where a schema is meant for it, and is skipped elsewhere', async () => {
  inFolder({ 's.json': id, 'd/a.json': { $schema: '../s.json' }, 'd/rows.csv': 'id\nseven\n' })
  expect(await findings('validate -s s.json d/*')).toMatchObject({
    code: 2,
    places: ['d/rows.csv content-type'],
  })
  expect((await assay('validate -s s.json -', { stdin: 'id,name\nseven,Ada\n' })).stderr).toContain('CSV')
  expect(await assay('validate d/*')).toMatchObject({ code: 0, stdout: expect.stringContaining('1 skipped') })
})

test('an error that nobody foresaw costs one file, and leaves the report whole', async () => {
  let output = ''
  const stdout = { write: (text) => (output += text) }
  const report = new RunReport({ output: 'json' }, new Terminal({ stdout, stderr: stdout, env: {} }))
  await report.file('a.json', () => Promise.reject(new RangeError('Maximum call stack size exceeded')))
  await report.file('b.json', () => {})
  expect(report.finish()).toBe(2)
  expect(JSON.parse(output).files).toMatchObject([
    {
      file: 'a.json',
      status: 'unchecked',
      errors: [{ code: 'internal', message: expect.stringContaining('stack') }],
    },
    { file: 'b.json', status: 'valid' },
  ])
})

describe('a folder proxy', () => {
  test.each([
    ['boat', 'store/boat.json'],
    ['boat', 'store/boat.yaml'],
    ['boat/1.0#', 'store/boat/1.0.json'],
  ])('finds /%s in %s', async (path, file) => {
    const boat = JSON.stringify({ properties: { id: { $ref: 'https://example.com/id' } } })
    const data = { $schema: `https://example.com/${path}`, id: 'x' }
    inFolder({
      [file]: boat,
      'store/id.json': { type: 'integer' },
      'store/id/other.json': {},
      'a.json': data,
    })
    expect((await findings('validate --proxy https://example.com/=store a.json')).places).toEqual([
      'a.json:3:9 type',
    ])
  })

  test('prefers the file of that very name', async () => {
    inFolder({
      'store/boat': 'true',
      'store/boat.json': 'false',
      'a.json': { $schema: 'https://example.com/boat' },
    })
    expect((await assay('validate --proxy https://example.com/=store a.json')).code).toBe(0)
  })
})

describe('a document that says what it is', () => {
  const openApi = { openapi: '3.0.3', info: { title: 'Pets' } }
  const other = { required: ['name'] }
  const repository = (file, document, entries) => ({
    'c.json': {
      schemas: Object.keys(entries).map((name) => ({ name, fileMatch: [file], url: `${name}.json` })),
    },
    ...Object.fromEntries(Object.entries(entries).map(([name, schema]) => [`${name}.json`, schema])),
    [`d/${file}`]: document,
  })

  test.each([
    ['skipped', 'api.json', openApi, { Tool: other }],
    ['skipped', 'swagger.json', openApi, { 'Swagger 2': { required: ['swagger'] } }],
    ['skipped', 'template.yaml', { apiVersion: 'v1', kind: 'Pod', metadata: {} }, { Tool: other }],
    ['invalid', 'api.json', { openapi: 'spec.yaml' }, { Tool: other }],
    ['invalid', 'api.json', openApi, { 'OpenAPI rules': other }],
    ['invalid', 'pets.openapi.json', openApi, { Rules: other }],
    ['invalid', 'api.json', openApi, { Rules: { oneOf: [{ required: ['openapi', 'paths'] }, other] } }],
    ['valid', 'api.json', openApi, { Tool: other, Rules: { properties: { openapi: {} } } }],
  ])('is %s as %s, holding %j, under the entries %j', async (status, file, document, entries) => {
    inFolder(repository(file, document, entries))
    const { stdout } = await assay('validate -o json --catalog c.json d')
    expect(JSON.parse(stdout).files).toMatchObject([{ status }])
  })

  test('is an error if it is named, which says why', async () => {
    inFolder(repository('api.json', openApi, { Tool: other }))
    expect(await findings('validate --catalog c.json d/api.json')).toMatchObject({
      code: 2,
      messages: [expect.stringContaining('it is OpenAPI, and not the catalog\'s "Tool"')],
    })
  })
})
