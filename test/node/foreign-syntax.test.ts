import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { loadDocument } from '../../src/entries/node.js'
import { sniffType } from '../../src/node/read/content-type.js'
import { foreignSyntaxOf } from '../../src/node/read/foreign-syntax.js'
import { useProxyVariables } from './proxy-variables.js'
import { inFolder, send, serve } from './scratch.js'

useProxyVariables()

test.each([
  ['CSV', 'rows.csv', 'id\n7\n'],
  ['CSV', 'ROWS.CSV.gz', gzipSync('note: a,b\n')],
  ['CSV', 'rows', 'id,name\nseven,Ada\n'],
  ['CSV', 'rows.txt', '\ufeff"id";"name"\r\n"1";"Lovelace; Ada"\r\n'],
  ['CSV', 'rows', 'id,note\n1,warning: late\n'],
  ['CSV', 'header', 'id,name\n'],
  ['TSV', 'rows', 'id\tname\n1\tAda\n'],
  ['XML', 'pom', '<?xml version="1.0"?>\n<a>b: c</a>'],
  ['HTML', 'page', '<!DOCTYPE html><p>Sign in</p>'],
  ['INI', 'a.ini', '[server]\nport = 80\n'],
  ['dotenv', '.env', 'PORT=80\n'],
  ['properties', 'a.properties', 'port: 80\n'],
  ['HCL', 'main.tf', 'resource "a" "b" {}\n'],
  ['JavaScript', 'a.config.js', 'export default { port: 80 }\n'],
  ['CSS', 'a.css', 'a { color: red }\n'],
  ['shell script', 'a.sh', '#!/bin/sh\nls\n'],
  ['spreadsheet', 'a.xlsx', 'PK\x03\x04\0'],
  ['ZIP', 'download', 'PK\x03\x04\0'],
  ['plain text', 'notes.txt', 'Nothing to see here\n'],
  ['plain text', 'rows', 'Report\nid,name\n1,Ada\n'],
])('%s in %s is refused by name', async (syntax, name, content) => {
  inFolder({ [name]: content })
  await expect(loadDocument(name)).rejects.toMatchObject({
    code: 'content-type',
    reason: expect.stringMatching(new RegExp(`^This looks like [\\w ]*${syntax}`)),
  })
})

test("a server's content type names a foreign syntax too", async () => {
  const { origin } = await serve({ '/export': send('text/csv; charset=utf-8', 'id\n') })
  await expect(loadDocument(`${origin}/export`, { remote: true })).rejects.toThrow('CSV')
})

test.each([
  ['a', 'hello\n', {}, 'hello'],
  ['a', '42 # the answer, it seems\n', {}, 42],
  ['a', '"a, b"', {}, 'a, b'],
  ['a', "'a, b'", {}, 'a, b'],
  ['a', '--- a, b\n', {}, 'a, b'],
  ['a', 'a: 1, 2\nb: 3, 4\n', {}, { a: '1, 2', b: '3, 4' }],
  ['a.js', '{ "a": 1 }', {}, { a: 1 }],
  ['a.yaml', 'id,name\n', {}, 'id,name'],
  ['a.ini', 'port = 80', { contentType: 'toml' }, { port: 80 }],
  ['a.ini', 'port = 80', { extensions: { '.ini': 'toml' } }, { port: 80 }],
])('%s holding %j is read, given %j', async (name, text, options, value) => {
  inFolder({ [name]: text })
  expect(await loadDocument(name, options)).toEqual(value)
})

test('no mapping or list that YAML writes is taken for a foreign syntax', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab ,;|\t#:"\'-') })
  const collection = fc.oneof(fc.dictionary(text, text), fc.array(text))
  fc.assert(
    fc.property(collection, (value) => {
      const written = stringify(value)
      expect(foreignSyntaxOf({ name: 'a', path: 'a' }, written, sniffType(written, 'a'))).toBeUndefined()
    }),
    { seed: 1, numRuns: 500 },
  )
})
