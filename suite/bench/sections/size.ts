import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import type { Section } from '../section.js'
import { bundleStandalone } from '../standalone.js'
import { printTable } from '../table.js'

const CORE = 'json-assay: resolve and validate'

const STANDALONE = 'a standalone model of five fields, one an email address'

const user = {
  title: 'User',
  type: 'object',
  properties: {
    id: { type: 'integer', minimum: 1 },
    name: { type: 'string', minLength: 1, maxLength: 100 },
    email: { type: 'string', format: 'email' },
    role: { enum: ['admin', 'member', 'guest'] },
    tags: { type: 'array', items: { type: 'string' } },
  },
  required: ['id', 'name', 'email'],
  additionalProperties: false,
}

const programs: Record<string, string> = {
  [CORE]: "export { resolve, validate } from 'json-assay'",
  'json-assay: resolve and valid': "export { resolve, valid } from 'json-assay'",
  'json-assay: everything': "export * from 'json-assay'",
  'json-assay/idn': "export * from 'json-assay/idn'",
  'Ajv 2020 with formats':
    "export { Ajv2020 } from 'ajv/dist/2020.js'; export { default } from 'ajv-formats'",
}

/** What a program ships to a browser, dependencies and meta-schemas included. */
export const size: Section = async () => {
  const rows: [string, number, number][] = []
  for (const [name, contents] of Object.entries(programs)) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: process.cwd() },
      // The project's own settings would lead `json-assay` to the sources, not to `dist`.
      tsconfigRaw: {},
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      logLevel: 'error',
    })
    rows.push(row(name, outputFiles.map(({ text }) => text).join('')))
  }
  rows.push(row(STANDALONE, await bundleStandalone(user, { formats: true, minify: true })))
  printTable('Bundled by esbuild: kB', ['imports', 'minified', 'gzipped'], rows)
  const gzipped = (wanted: string): number => rows.find(([name]) => name === wanted)?.[2] ?? Number.NaN
  return [
    {
      measure: '`resolve` and `validate`, minified and gzipped',
      value: gzipped(CORE),
      limit: 42,
      unit: 'kB',
    },
    {
      measure: 'a standalone model, minified and gzipped',
      value: gzipped(STANDALONE),
      limit: 2.5,
      unit: 'kB',
    },
  ]
}

function row(name: string, code: string): [string, number, number] {
  return [name, Buffer.byteLength(code) / 1000, gzipSync(code, { level: 9 }).length / 1000]
}
