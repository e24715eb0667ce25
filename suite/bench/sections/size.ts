import { bundled, type Size, sizeOf } from '../bundled.js'
import type { Section } from '../section.js'
import { bundleStandalone } from '../standalone.js'
import { printTable } from '../table.js'
import { buildWithoutCopies } from '../without-copies.js'

const CORE = 'json-assay: resolve and validate'
const COPIES = 'the copies of the readers, which that includes'
const MINI_VERDICT = 'json-assay/mini: resolve and valid'
const MINI_MODEL = 'json-assay/mini: defineModel'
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
  'json-assay: resolve and valid': "export { resolve, valid } from 'json-assay'",
  "json-assay: defineModel, as in the README's example": "export { defineModel } from 'json-assay'",
  'json-assay: everything': "export * from 'json-assay'",
  [MINI_VERDICT]: "export { resolve, valid } from 'json-assay/mini'",
  [MINI_MODEL]: "export { defineModel } from 'json-assay/mini'",
  'json-assay/idn': "export * from 'json-assay/idn'",
  'Ajv 2020 with formats':
    "export { Ajv2020 } from 'ajv/dist/2020.js'; export { default } from 'ajv-formats'",
}

/** The most kB that some rows should have, gzipped. */
const LIMITS = { [COPIES]: 3, [MINI_VERDICT]: 14, [MINI_MODEL]: 22, [STANDALONE]: 2.5 }

/** What a program ships to a browser, dependencies and meta-schemas included. */
export const size: Section = async () => {
  const coreFrom = async (entry: string) =>
    sizeOf(await bundled(`export { resolve, validate } from '${entry}'`))
  const [core, bare] = [await coreFrom('json-assay'), await coreFrom(`./${buildWithoutCopies()}/index.js`)]
  const sizes = new Map<string, Size>([
    [CORE, core],
    [COPIES, { minified: core.minified - bare.minified, gzipped: core.gzipped - bare.gzipped }],
  ])
  for (const [name, program] of Object.entries(programs)) sizes.set(name, sizeOf(await bundled(program)))
  sizes.set(STANDALONE, sizeOf(await bundleStandalone(user, { formats: true, minify: true })))
  printTable(
    'Bundled by esbuild: kB',
    ['imports', 'minified', 'gzipped'],
    [...sizes].map(([name, { minified, gzipped }]) => [name, minified, gzipped]),
  )
  return Object.entries(LIMITS).map(([name, limit]) => ({
    measure: `gzipped: ${name}`,
    value: sizes.get(name)?.gzipped ?? Number.NaN,
    limit,
    unit: 'kB',
  }))
}
