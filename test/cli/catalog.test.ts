import { describe, expect, test } from 'vitest'
import { loadCatalog } from '../../src/entries/node.js'
import { useProxyVariables } from '../node/proxy-variables.js'
import { inFolder, serve } from '../node/scratch.js'
import { assay, findings } from './assay.js'

useProxyVariables()

const catalogOf = (entries) => ({
  schemas: Object.entries(entries).map(([name, fileMatch]) => ({
    name,
    fileMatch,
    url: `schemas/${name}.json`,
  })),
})

test.each([
  ['a name, at any depth', { a: ['app.json'] }, 'x/.y/app.json', ['a']],
  ['no part of a name', { a: ['app.json'] }, 'my-app.json', []],
  ['a path, at any depth', { a: ['.github/workflows/*.yml'] }, 'x/.github/workflows/ci.yml', ['a']],
  ['a path from the top only', { a: ['/app.json'], b: ['/x/app.json'] }, 'x/app.json', ['b']],
  ['a name over a wildcard', { a: ['*.json'], b: ['app.json'], c: ['app*.json'] }, 'app.json', ['b']],
  ['a path over a name', { a: ['**/x/app.json'], b: ['app.json'] }, 'x/app.json', ['a']],
  ['one folder over any', { a: ['x/**/*.json'], b: ['x/*.json'] }, 'x/app.json', ['b']],
  ['a name over a list of endings', { a: ['*.{json,yaml,toml}'], b: ['a.json'] }, 'a.json', ['b']],
  ['no exception', { a: ['*.json', '!x/*.json'] }, 'x/app.json', []],
  ['no excepted name', { a: ['x/!(config).yml'] }, 'x/config.yml', []],
  [
    'all that tie',
    { a: ['app.json', '**/app.json'], b: ['**/app.json'], c: undefined },
    'app.json',
    ['a', 'b'],
  ],
])('a catalog matches %s', async (_, entries, path, names) => {
  inFolder({ '.git/HEAD': '', 'c.json': catalogOf(entries) })
  expect((await loadCatalog('c.json')).match(path).map(({ name }) => name)).toEqual(names)
})

describe('--catalog', () => {
  const repository = {
    'c.json': catalogOf({ flow: ['**/.github/workflows/*.yml'], tool: ['.toolrc', '*.patch'] }),
    'schemas/flow.json': { required: ['on'] },
    'schemas/tool.json': { properties: { width: { type: 'integer' } } },
    '.github/workflows/ci.yml': 'jobs: {}',
  }

  test('checks hidden files, and counts those that it skips', async () => {
    inFolder({ ...repository, '.toolrc': 'width: 1', 'fix.patch': '--- a\n+++ b: c: d', 'main.js': '' })
    const { code, stdout } = await assay('validate --catalog c.json .')
    expect(code).toBe(1)
    expect(stdout).toMatch(/^\.github\/workflows\/ci\.yml:1:1: error: .*"on".* the catalog's "flow"/)
    expect(stdout).toContain('6 files: 1 valid, 1 invalid, 4 skipped.')
  })

  test('takes a file with a shared ending if it is JSON', async () => {
    inFolder({ ...repository, 'd/a.patch': '{"width": "x"}' })
    expect((await findings('validate --catalog c.json d')).places).toEqual(['d/a.patch:1:11 type'])
  })

  test('sees the folders above the working folder', async () => {
    inFolder(repository)
    process.chdir('.github/workflows')
    expect((await findings('validate --catalog ../../c.json .')).places).toEqual(['ci.yml:1:1 required'])
  })

  test.each([
    ['../../schemas/tool.json', 'valid'],
    ['none', 'skipped'],
  ])('gives way to a file that names %s', async (schema, status) => {
    inFolder({ ...repository, '.github/workflows/ci.yml': `# $schema: ${schema}\njobs: {}` })
    expect((await assay('validate --catalog c.json .github')).stdout).toContain(`ci.yml: ${status}`)
  })

  test('reports a tie, which an earlier catalog settles', async () => {
    const ties = catalogOf({ flow: ['app.json'], tool: ['app.json'] })
    inFolder({ ...repository, 'c.json': ties, 'own.json': catalogOf({ tool: ['a*.json'] }), 'app.json': {} })
    expect(await findings('validate --catalog c.json app.json')).toEqual({
      code: 2,
      places: ['app.json catalog-tie'],
      messages: [expect.stringMatching(/"flow".*"tool"/)],
    })
    expect((await assay('validate --catalog own.json --catalog c.json app.json')).code).toBe(0)
  })

  test('needs the network once, and then only the cache', async () => {
    const routes = Object.fromEntries(Object.entries(repository).map(([path, value]) => [`/${path}`, value]))
    const { origin, requests } = await serve(routes)
    inFolder({ '.toolrc': 'width: x' })
    const line = `validate --catalog ${origin}/c.json --cache .schemas .`
    expect(await assay(line)).toMatchObject({ code: 2, stderr: expect.stringContaining('--remote') })
    expect((await findings(`${line} --remote`)).places).toEqual(['.toolrc:1:8 type'])
    expect((await findings(line)).places).toEqual(['.toolrc:1:8 type'])
    expect(requests).toEqual(['/c.json', '/schemas/tool.json'])
  })

  test('takes "schemastore" for its URL, which a proxy may stand in for', async () => {
    inFolder({ ...repository, 'catalog.json': repository['c.json'] })
    const line = 'validate --catalog schemastore --proxy https://www.schemastore.org/api/json/=. .github'
    expect((await findings(line)).places).toEqual(['.github/workflows/ci.yml:1:1 required'])
  })

  test('that is fetched cannot name a local schema', async () => {
    const folder = inFolder(repository)
    const { origin } = await serve({
      '/c.json': { schemas: [{ url: `file://${folder}/schemas/flow.json` }] },
    })
    expect((await assay(`validate --remote --catalog ${origin}/c.json .`)).stderr).toContain('a local file')
  })

  test.each([
    ['{}', /c\.json:1:1: error: This is not a catalog/],
    ['{"schemas": [{"name": "a"}]}', /c\.json:1:14: error: .*needs a "url"/],
    ['{"schemas": [{"url": "a", "fileMatch": "*.json"}]}', /c\.json:1:40: error: "fileMatch" must be a list/],
    [
      '{"schemas": [{"name": "Lost", "url": "a", "fileMatch": ["ci.yml"]}]}',
      /ci\.yml: error: .*"Lost" in the catalog/,
    ],
  ])('holding %s cannot be used', async (text, message) => {
    inFolder({ ...repository, 'c.json': text })
    expect(await assay('validate --catalog c.json .')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    })
  })

  test('does not go with --schema', async () => {
    expect((await assay('validate --catalog c.json -s s.json .')).stderr).toContain('not both')
  })
})
