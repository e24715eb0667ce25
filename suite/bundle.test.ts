import { readFileSync } from 'node:fs'
import { removeUriSchemePlugin } from '@hyperjump/browser'
import { registerSchema, unregisterSchema, validate } from '@hyperjump/json-schema/draft-2020-12'
import '@hyperjump/json-schema/draft-2019-09'
import '@hyperjump/json-schema/draft-07'
import '@hyperjump/json-schema/draft-06'
import '@hyperjump/json-schema/draft-04'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bundle, resolve, valid } from '../src/entries/index.js'
import { assay } from '../test/cli/assay.js'
import { dataPath } from './data.js'
import { officialGroups, REMOTES } from './official.js'

const proxy = `${REMOTES}=${dataPath('json-schema-test-suite', 'remotes')}`
const required = officialGroups('required')
const optional = officialGroups('optional').filter(({ name }) =>
  /cross-draft|dynamicRef|refOfUnknownKeyword|anchor|\bid\.json|unknownKeyword|format-assertion/.test(name),
)

async function bundleOf({ schema, draft }) {
  const args = ['bundle', '-', '--default-draft', draft, '--proxy', proxy]
  const { code, stdout, stderr } = await assay(args, { stdin: JSON.stringify(schema) })
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  return JSON.parse(stdout)
}

describe('a bundle gives the verdicts of the official suite with no resolver and no options', () => {
  test.for([...required, ...optional])('$name', async (group) => {
    const root = resolve(await bundleOf(group))
    for (const { description, data, valid: label } of group.tests)
      expect(valid(root, data), description).toBe(label)
  })
})

describe('so does a bundle that is moved to another draft, or inlined', () => {
  const remoteResolver = (uri) =>
    JSON.parse(readFileSync(dataPath('json-schema-test-suite', 'remotes', uri.slice(REMOTES.length)), 'utf8'))

  test.for([
    [{ draft: '2020-12' }, 0],
    [{ draft: '2020-12', inline: true }, 0],
    [{ inline: true }, 0],
    [{ draft: '2019-09' }, 0.01],
    [{ draft: '7' }, 0.07],
  ])('%j', ([options, mostRefused]) => {
    const refused = []
    for (const { name, schema, draft, tests } of required) {
      try {
        const source = resolve(schema, { defaultDraft: draft, remoteResolver })
        const root = resolve(JSON.stringify(bundle(source, options)), { formats: false })
        expect(
          tests.filter((each) => valid(root, each.data) !== each.valid),
          name,
        ).toEqual([])
      } catch (error) {
        if (!error.reason?.includes('cannot be said')) throw error
        refused.push(name)
      }
    }
    expect(refused.length, refused.join('\n')).toBeLessThanOrEqual(mostRefused * required.length)
  })
})

describe('Hyperjump, which can load nothing, gives the same verdicts for the bundles of the reference tests', () => {
  for (const scheme of ['http', 'https', 'file']) removeUriSchemePlugin(scheme)
  const groups = [...required, ...optional].filter(({ name }) =>
    /(refRemote|dynamicRef|recursiveRef|vocabulary|cross-draft)\.json/.test(name),
  )

  test('of all five drafts', () => {
    expect(new Set(groups.map(({ draft }) => draft)).size).toBe(5)
  })

  test.for(groups)('$name', async (group) => {
    const uri = 'urn:example:bundle'
    registerSchema(await bundleOf(group), uri)
    onTestFinished(() => unregisterSchema(uri))
    const check = await validate(uri)
    for (const { description, data, valid: label } of group.tests)
      expect(check(data).valid, description).toBe(label)
  })
})
