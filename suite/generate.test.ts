import { expect, test } from 'vitest'
import { generate, generateSource } from '../src/entries/generate.js'
import { resolve, valid, validate } from '../src/entries/index.js'
import { loadSchema } from '../src/entries/node.js'
import { assignment, importModels, typeErrors, under, withExtraKeys } from '../test/generate/compile.js'
import { dataPath } from './data.js'
import { officialGroups, officialOptions } from './official.js'
import { readStoreFile, storeSchemas } from './schemastore.js'

const FLY = dataPath('openapi/fly-machines.json')

/** Whether a type can show an error: a wrong kind, literal or missing key, under no condition and no pattern. */
function isAboutShape({ keyword, keywordLocation, params }): boolean {
  const isFraction = params.actual === 'number' && params.expected?.includes('integer')
  const isPlain = /^(?:\/(?:\$ref|items|allOf\/\d+|properties\/[^/]+))*\/\w+$/.test(keywordLocation)
  return isPlain && !isFraction && ['type', 'enum', 'const', 'required'].includes(keyword)
}

test('the Universal Commerce Protocol gives a module for each schema, and they compile and resolve', async () => {
  const { files, models } = await generate(dataPath('ucp'), {
    proxy: { 'https://ucp.dev/schemas/': dataPath('ucp') },
  })
  expect(files.filter(({ text }) => /^.* from .*\.json\./.test(text))).toHaveLength(87)
  expect(typeErrors(files)).toEqual([])
  expect(models.filter((name) => /\d$|_/.test(name))).toEqual([])
  const exports = await importModels(files)
  for (const name of models) expect(exports[name].metadata.dialect).toContain('2020-12')
  expect(exports.Message.validate({ type: 'info' }).errors).toEqual([
    { path: '#', message: expect.stringContaining('"content"') },
  ])
})

test('the Fly Machines API compiles, and a patch makes it refuse a request without an image', async () => {
  const schemas = {
    CreateMachineRequest: { required: ['config'] },
    'fly.MachineConfig': { required: ['image'] },
  }
  const [plain, patched] = await Promise.all([
    generate(FLY),
    generate(FLY, { patch: { components: { schemas } } }),
  ])
  const use = `import type { CreateMachineRequest } from './patched/index.js'
    void ({ config: { image: 'nginx' } } satisfies CreateMachineRequest)
    // @ts-expect-error
    void ({ config: {} } satisfies CreateMachineRequest)`
  expect(
    typeErrors([
      ...under('plain', plain.files),
      ...under('patched', patched.files),
      { path: 'use.ts', text: use },
    ]),
  ).toEqual([])

  expect((await importModels(plain.files)).CreateMachineRequest.is({ config: {} })).toBe(true)
  const { CreateMachineRequest } = await importModels(patched.files)
  expect(CreateMachineRequest.validate({ config: {} }).errors).toEqual([
    { path: '#/config', message: expect.stringContaining('"image"') },
  ])
})

test.each([false, true])(
  "Komga's API, read leniently, compiles and has objects for types (standalone: %s)",
  async (standalone) => {
    const { files } = await generate(dataPath('openapi/komga.json'), { lenient: true, standalone })
    const use = `import { BookDto, GetBookByIdPath, GetBookByIdResponse } from './index.js'
    BookDto.parse({}).metadata.title satisfies string
    GetBookByIdResponse.parse({}) satisfies BookDto
    GetBookByIdPath.parse({}).bookId satisfies string`
    expect(typeErrors([...files, { path: 'use.ts', text: use }])).toEqual([])
    const { BookDto, SearchConditionBook } = await importModels(files)
    expect(BookDto.is('502 Bad Gateway')).toBe(false)
    const conditions = ['is', 'resembles'].map((operator) => ({ tag: { operator, value: 'a' } }))
    expect(conditions.map(SearchConditionBook.is)).toEqual([true, false])
  },
)

test("SchemaStore's models compile, give the interpreter's verdicts, take the valid files and refuse the misshapen", async () => {
  const modules = []
  const uses = []
  const counts = { schemas: 0, files: 0, assigned: 0, refused: 0 }
  for (const { name, path, files } of storeSchemas()) {
    const generated = await generate(path)
    const [top] = generated.models
    const model = (await importModels(generated.files))[top]
    const [strict, lax] = await Promise.all([true, false].map((formats) => loadSchema(path, { formats })))
    const checks = [`import type { ${top} } from './index.js'`, `export type Used = ${top}`]
    for (const file of files) {
      const value = readStoreFile(file)
      expect(model.is(value), file.name).toBe(valid(strict, value))
      const { errors } = validate(lax, value, { errorFormatter: false })
      if (errors && !errors.some(isAboutShape)) continue
      checks.push(`${errors ? `// @ts-expect-error ${file.name}\n` : ''}${assignment(value, top)}`)
      counts[errors ? 'refused' : 'assigned']++
    }
    counts.schemas++
    counts.files += files.length
    modules.push(...under(name, generated.files))
    uses.push({ path: `${name}/use.ts`, text: checks.join('\n') })
  }
  console.log('SchemaStore models:', counts)
  expect(counts.assigned).toBeGreaterThan(counts.schemas)
  expect(counts.refused).toBeGreaterThan(0)
  expect(typeErrors(modules)).toEqual([])
  expect(typeErrors([...withExtraKeys(modules), ...uses])).toEqual([])
})

test("the official suite's models compile, give its verdicts, and take its valid data", async () => {
  const cases = officialGroups('required').map((group, index) => {
    const root = resolve(group.schema, { ...officialOptions(group), formats: false })
    const checks = group.tests.filter(({ valid }) => valid).map(({ data }) => assignment(data, 'Root'))
    return {
      ...group,
      path: `${index}.ts`,
      text: [generateSource(root, { name: 'Root' }), ...checks].join('\n'),
    }
  })
  const errors = typeErrors(withExtraKeys(cases))
  expect(errors.map((error) => `${cases[Number.parseInt(error, 10)].name}: ${error}`)).toEqual([])

  const index = cases.map((_, number) => `export { Root as Root${number} } from './${number}.js'`).join('\n')
  const models = await importModels([...cases, { path: 'index.ts', text: index }])
  const wrong = cases.flatMap(({ name, tests }, number) =>
    tests.filter(({ data, valid }) => models[`Root${number}`].is(data) !== valid).map(() => name),
  )
  expect(wrong).toEqual([])
})
