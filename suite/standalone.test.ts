import { readdirSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { generate } from '../src/entries/generate.js'
import { resolve } from '../src/entries/index.js'
import { importModels } from '../test/generate/compile.js'
import { compile, expectAgreement, filesFor, load, typeErrors } from '../test/generate/standalone/compile.js'
import { dataPath, readJson } from './data.js'
import { officialGroups, officialOptions } from './official.js'
import { pitfalls } from './pitfalls.js'
import { readStoreFile, storeSchemas } from './schemastore.js'

const official = (tier, options) =>
  officialGroups(tier).map((group) => ({ ...group, options: { ...officialOptions(group), ...options } }))

const unlabelled = (groups) =>
  groups.map((group) => ({ ...group, tests: group.tests.map(({ valid, ...others }) => others) }))

/** Each source, with how many tests it has. Where a test has no label, the interpreter's verdict is the measure. */
const SOURCES = [
  ['the required tests of the official suite', 4942, () => official('required')],
  ['its optional tests', 644, () => unlabelled(official('optional'))],
  ['its format tests', 2741, () => unlabelled(official('format', { formats: true }))],
  [
    'the pitfalls',
    83,
    () =>
      pitfalls().map(({ id, schema, options, ...test }) => ({ name: id, schema, options, tests: [test] })),
  ],
  [
    "SchemaStore's files",
    589,
    () =>
      storeSchemas().map(({ name, path, files }) => ({
        name,
        schema: readJson(path),
        options: { formats: true },
        tests: files.map((file) => ({ description: file.name, data: readStoreFile(file) })),
      })),
  ],
  [
    'the documents of the benchmark',
    20709,
    () =>
      readdirSync(dataPath('benchmark')).map((name) => ({
        name,
        schema: readJson(dataPath('benchmark', name, 'schema.json')),
        options: { formats: true },
        tests: readFileSync(dataPath('benchmark', name, 'instances.jsonl'), 'utf8')
          .trim()
          .split('\n')
          .map((line) => ({ data: JSON.parse(line) })),
      })),
  ],
]

describe.each(SOURCES)('standalone code on %s', (_, total, read) => {
  const groups = read().map((group, index) => ({ ...group, index }))
  let roots = []
  let models = []
  beforeAll(() => {
    roots = groups.map(({ schema, options }) => resolve(schema, options))
    models = compile(roots)
  })

  test(`has ${total} tests`, () => expect(groups.flatMap(({ tests }) => tests).length).toBe(total))

  test.for(groups)('$name', ({ index, tests }) => {
    for (const { description, data, valid } of tests) {
      const verdict = expectAgreement(models[index], roots[index], data, description)
      if (valid !== undefined) expect(verdict, description).toBe(valid)
    }
  })

  test('passes tsc', () => expect(typeErrors(filesFor(roots))).toEqual([]))
})

test.for([
  ['ucp', { proxy: { 'https://ucp.dev/schemas/': dataPath('ucp') } }],
  ['openapi/fly-machines.json', {}],
])(
  'the standalone models of %s compile, and agree with those on the interpreter',
  async ([input, options]) => {
    const { files, models } = await generate(dataPath(input), { ...options, standalone: true })
    expect(typeErrors(files)).toEqual([])
    const standalone = load(files)
    const interpreted = await importModels((await generate(dataPath(input), options)).files)
    for (const name of models) {
      expect(standalone[name].metadata, name).toEqual(interpreted[name].metadata)
      for (const data of [null, 'a', [{}], {}, { id: 1, type: 'info', config: { env: [] } }]) {
        const { errors } = interpreted[name].validate(data, { errorFormatter: false })
        expect(standalone[name].validate(data).errors, name).toEqual(errors?.slice(0, 1))
      }
    }
  },
)
