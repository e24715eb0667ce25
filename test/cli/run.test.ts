import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { commands } from '../../src/cli/commands.js'
import { assay } from './assay.js'

test('--version is that of the package', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  expect(await assay('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' })
})

test.each(['', ...Object.keys(commands)])('assay %s --help shows examples and exit codes', async (name) => {
  const { code, stdout } = await assay(`${name} --help`)
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Examples:[\s\S]*assay [\s\S]*Exit codes:/)])
})

test.each([
  ['', 'Usage: assay'],
  ['valdiate', 'Did you mean validate?'],
  ['constructor', 'Unknown command'],
  ['validate', 'Name the files'],
  ['validate --shcema s a', 'Did you mean --schema?'],
  ['validate a --schema', '--schema needs a value'],
  ['validate -s a -s b c', 'only once'],
  ['validate --remote=no a', 'takes no value'],
  ['validate -o xml a', 'must be one of text, json, github'],
  ['validate --draft 5 a', '--draft must be one of'],
  ['validate --proxy a a', 'FROM=TO'],
  ['validate --proxy a=b a', 'must be an absolute URL'],
  ['validate --max-bytes lots a', 'a size such as'],
  ['validate --formats --no-formats a', 'not both'],
  ['validate -s - -', 'not both'],
  ['check', 'Name the schemas'],
  ['bundle a b', 'Name one schema'],
])('"assay %s" is refused', async (line, message) => {
  expect(await assay(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) })
})
