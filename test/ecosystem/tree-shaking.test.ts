import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

/** For each optional export, text that only its code has and that minifying leaves alone. */
const MARKS = {
  cast: 'URLSearchParams',
  lint: 'misspelt-keyword',
  bundle: 'urn:json-assay:',
  ajvFormatter: 'must NOT be valid',
  extraFormats: 'json-pointer-uri-fragment',
  annotate: 'maxAnnotations',
  fieldFormatter: 'Object.fromEntries(Array.from(',
  detailedFormatter: 'dependencies|prefixItems|',
  basicFormatter: 'keywordLocation:"",instanceLocation:""',
}

async function bundleOf(names) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from '../../dist/index.js'`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  })
  return outputFiles[0].text
}

test('the parser of patterns stays out of the core', async () => {
  const mark = 'Lone quantifier brackets'
  expect((await bundleOf('defineModel, cast, bundle')).includes(mark)).toBe(false)
  expect((await bundleOf('lint')).includes(mark)).toBe(true)
})

test.each(Object.entries(MARKS))('a bundle has %s only if it is imported', async (name, mark) => {
  expect((await bundleOf('resolve, validate')).includes(mark)).toBe(false)
  expect((await bundleOf(name)).includes(mark)).toBe(true)
})
