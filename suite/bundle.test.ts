import { describe, expect, test } from 'vitest'
import { resolve, valid } from '../src/index.js'
import { assay } from '../test/cli/assay.js'
import { dataPath } from './data.js'
import { officialGroups, REMOTES } from './official.js'

const proxy = `${REMOTES}=${dataPath('json-schema-test-suite', 'remotes')}`
const required = officialGroups('required')
const optional = officialGroups('optional').filter(({ name }) =>
  /cross-draft|dynamicRef|refOfUnknownKeyword|anchor|\bid\.json|unknownKeyword|format-assertion/.test(name),
)

test('the remote-reference tests of all five drafts are among those bundled', () => {
  const remote = required.filter(({ name }) => name.includes('/refRemote.json'))
  expect(new Set(remote.map(({ draft }) => draft)).size).toBe(5)
})

describe('a bundle gives the verdicts of the official suite with no resolver and no options', () => {
  test.for([...required, ...optional])('$name', async ({ schema, draft, tests }) => {
    const args = ['bundle', '-', '--default-draft', draft, '--proxy', proxy]
    const { code, stdout, stderr } = await assay(args, { stdin: JSON.stringify(schema) })
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
    const root = resolve(stdout)
    for (const { description, data, valid: label } of tests)
      expect(valid(root, data), description).toBe(label)
  })
})
