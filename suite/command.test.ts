import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { resolve, valid } from '../src/entries/index.js'
import { loadSchema } from '../src/entries/node.js'
import { assay, findings } from '../test/cli/assay.js'
import { dataPath } from './data.js'
import { CONST_IN_DRAFT_4, readStoreFile, storeSchemas } from './schemastore.js'

describe.each(storeSchemas())('SchemaStore: $name', ({ name, path, files }) => {
  const draft = CONST_IN_DRAFT_4.has(name) ? ['--draft', '7'] : []

  test('assay validate exits with 0 for each valid file, and 1 for each invalid one', async () => {
    for (const file of files) {
      const formats = file.valid ? '--no-formats' : '--formats'
      const { code, places } = await findings(['validate', '--schema', path, ...draft, formats, file.path])
      expect(code, `${file.name}: ${places}`).toBe(file.valid ? 0 : 1)
      // Only a file that holds no value may be invalid without a word from the schema.
      if (places.some((place) => place.endsWith(' parse'))) expect(readStoreFile(file), file.name).toBeNull()
    }
  })

  test('its bundle gives the same verdicts', async () => {
    const { stdout } = await assay(['bundle', path, ...draft])
    const lenient = resolve(stdout, { formats: false })
    const strict = resolve(stdout, { formats: true })
    for (const file of files) {
      expect(valid(file.valid ? lenient : strict, readStoreFile(file)), file.name).toBe(file.valid)
    }
  })
})

describe('the Universal Commerce Protocol, offline with one proxy', () => {
  const folder = dataPath('ucp')
  const prefix = 'https://ucp.dev/schemas/'
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.json'))

  test('all 87 schemas pass assay check, unused definitions included', async () => {
    const { code, stdout } = await assay(['check', '--proxy', `${prefix}=${folder}`, folder])
    expect(code).toBe(0)
    expect(stdout).toContain('87 files: 87 valid')
  })

  test.for(names)('%s loads, and bundles with no reference left outside', async (name) => {
    const path = dataPath('ucp', name)
    await loadSchema(path, { proxy: { [prefix]: folder } })
    const { code, stdout, stderr } = await assay(['bundle', '--proxy', `${prefix}=${folder}`, path])
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
    expect(stdout.match(/"\$ref": "[^#].*/g)).toBeNull()
  })
})

test('assay check finds the two kinds of fault that are known in SchemaStore', async () => {
  const check = (name) => findings(['check', dataPath('schemastore', name, 'schema.json')])
  expect((await check('cloudify')).places).toContainEqual(expect.stringMatching(/ref-loop$/))
  for (const name of CONST_IN_DRAFT_4) {
    expect((await check(name)).messages).toContainEqual(
      expect.stringMatching(/^"const" is a keyword of draft 6/),
    )
  }
})
