import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { builtInFormats } from '../../../src/core/formats/built-in.js'
import { generate, generateSource } from '../../../src/entries/generate.js'
import { defaultFormatter, metadata } from '../../../src/entries/index.js'
import { helpers } from '../../../src/generate/standalone/helpers.js'
import { formatHelper } from '../../../src/generate/standalone/keywords/format.js'
import * as runtime from '../../../src/generate/standalone/runtime/index.js'
import { assay } from '../../cli/assay.js'
import { typeErrors as typeErrorsWithPackage } from '../compile.js'
import { folderOf, load, typeErrors } from './compile.js'

const user = {
  $id: 'https://example.com/user',
  title: 'User',
  description: 'Someone with an account.',
  type: 'object',
  properties: { name: { type: 'string' }, email: { type: 'string', format: 'email' } },
  required: ['name'],
}

/** Writes schemas and other files into a folder, and generates standalone code from some of them. */
async function generated(sources, inputs = Object.keys(sources), options = () => ({})) {
  const folder = folderOf(
    Object.entries(sources).map(([path, value]) => ({
      path,
      text: typeof value === 'string' ? value : JSON.stringify(value),
    })),
  )
  const paths = inputs.map((input) => join(folder, input))
  return generate(paths, { standalone: true, out: join(folder, 'out'), ...options(folder) })
}

const textOf = (files, path) => files.find((file) => file.path === path).text

describe('a standalone model', async () => {
  const { files } = await generated({ 'user.json': user })
  const { User } = load(files)

  test('has is, validate, parse and metadata', () => {
    const ada = { name: 'Ada' }
    expect(Object.keys(User)).toEqual(['is', 'validate', 'parse', 'metadata'])
    expect([ada, {}, null].filter(User.is)).toEqual([ada])
    expect(User.validate(ada).value).toBe(ada)
    expect(User.parse(ada)).toBe(ada)
    expect(User.metadata).toEqual(metadata(user))
  })

  test('gives an error that the formatters word', () => {
    expect(defaultFormatter.format(User.validate({ name: 1, email: 1 }).errors)).toEqual([
      { path: '#/name', message: 'Expected a string but got the integer 1.' },
    ])
  })

  test('throws a ValidationError from parse', () => {
    expect(() => User.parse({ name: 'Ada', email: 'ada' })).toThrow(
      expect.objectContaining({
        name: 'ValidationError',
        message: 'The data is invalid: #/email fails "format" at #/properties/email/format.',
        errors: [expect.objectContaining({ params: { format: 'email' } })],
      }),
    )
  })

  test('has types that narrow, and errors that the formatters take', () => {
    const text = `import { defaultFormatter, fieldFormatter } from 'json-assay'
      import { User } from './index.js'
      declare const data: unknown
      if (User.is(data)) data.name satisfies string
      // @ts-expect-error
      User.parse(data).email satisfies string
      const result = User.validate(data)
      if (result.valid) result.value satisfies User
      else {
        defaultFormatter.format(result.errors)
        fieldFormatter.format(result.errors)
        const [error] = result.errors
        if (error.keyword === 'required') error.params.property satisfies string
      }
      // @ts-expect-error
      User.cast(data)`
    expect(typeErrorsWithPackage([...files, { path: 'use.ts', text }])).toEqual([])
  })

  test('holds only the helpers that it uses', () => {
    const helpers = textOf(files, '_support/helpers.ts')
    expect(helpers).toContain('function isEmail')
    expect(helpers).not.toMatch(/isIdnEmail|isUri|Punycode|isMultipleOf|sameJson|LimitError|unionErrors/)
  })
})

test('the command writes code that Node runs in a folder with no node_modules', async () => {
  const folder = folderOf([{ path: 'user.json', text: JSON.stringify(user) }])
  const line = ['generate', join(folder, 'user.json'), '--standalone', '--out', join(folder, 'out')]
  expect(await assay(line)).toMatchObject({ code: 0, stderr: '' })
  expect(await assay([...line, '--check'])).toMatchObject({ code: 0 })

  const options = { module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true }
  ts.createProgram([join(folder, 'out/index.ts')], options).emit()
  const script = "import { User } from './out/index.js'; console.log(User.is({ name: 'Ada' }), User.is({}))"
  writeFileSync(join(folder, 'main.js'), script)
  const flags = ['--disallow-code-generation-from-strings', join(folder, 'main.js')]
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('true false\n')
})

test('entry points into one document share their functions', async () => {
  const address = { $ref: '#/$defs/address' }
  const $defs = {
    address: { type: 'object', properties: { street: { type: 'string' } } },
    order: { properties: { to: address } },
    customer: { properties: { home: address } },
    unused: { multipleOf: 3 },
  }
  const { files, models } = await generated({ 'shop.json': { $defs } }, [
    'shop.json#/$defs/order',
    'shop.json#/$defs/customer',
  ])
  expect(models).toEqual(expect.arrayContaining(['Order', 'Customer']))
  const checks = textOf(files, '_support/checks/shop.ts')
  expect(checks.match(/function checkAddress/g)).toHaveLength(1)
  expect(checks.match(/checkAddress\(member\)/g)).toHaveLength(2)
  expect(checks).not.toContain('isMultipleOf')
  expect(load(files).Order.is({ to: { street: 1 } })).toBe(false)
})

test('documents that refer to each other keep their own files, whatever their models are called', async () => {
  const { files } = await generated({
    'object.json': { type: 'object', properties: { set: { $ref: 'more/set.json' } } },
    'more/set.json': {
      type: 'array',
      items: { $ref: '../object.json' },
      $defs: { model: {}, email: { format: 'email' } },
    },
  })
  expect(textOf(files, '_support/checks/more/set.ts')).toMatch(
    /^.*from more\/set\.json\.[\s\S]*from '\.\.\/object\.js'/,
  )
  expect(typeErrors(files)).toEqual([])
  const models = load(files)
  expect([{ set: [{}] }, { set: [[]] }].map(models.Object.is)).toEqual([true, false])
})

test('the names and types are those of the models that run on the interpreter, variants included', async () => {
  const properties = { id: { type: 'integer', readOnly: true }, secret: { type: 'string', writeOnly: true } }
  const schemas = { Account: { type: 'object', properties, required: ['id', 'secret'] } }
  const sources = {
    'api.json': {
      openapi: '3.0.3',
      info: { title: 'API', version: '1' },
      paths: {},
      components: { schemas },
    },
  }
  const standalone = await generated(sources)
  const interpreted = await generated(sources, undefined, () => ({ standalone: false }))
  const typesOf = ({ files }) => textOf(files, 'api.ts').match(/^export type[\s\S]*?\n\n/gm)
  expect(standalone.models).toEqual(interpreted.models)
  expect(typesOf(standalone)).toEqual(typesOf(interpreted))
  const { AccountRequest } = load(standalone.files)
  expect([{ secret: 's' }, { secret: 's', id: 1 }].map(AccountRequest.is)).toEqual([true, false])
})

describe('a module of formats', () => {
  const names = ['sku', 'even', 'email', 'uuid', 'date', 'unheard-of']
  const schema = {
    title: 'Item',
    properties: Object.fromEntries(names.map((format) => [format, { format }])),
  }

  async function withFormats(text, item = schema) {
    const sources = { 'item.json': item, 'formats.ts': text }
    const { files } = await generated(sources, ['item.json'], (folder) => ({
      formatsModule: join(folder, 'formats.ts'),
    }))
    return [...files.map((file) => ({ ...file, path: `out/${file.path}` })), { path: 'formats.ts', text }]
  }

  test('adds, replaces and turns off formats', async () => {
    const files = await withFormats(`export default {
      sku: /^[A-Z]{3}$/g,
      even: (text: string) => text.length % 2 === 0 || 'its length is odd',
      email: (text: string) => text.endsWith('@example.com'),
      uuid: false,
      '*': (_text: string, format: string) => \`\${format} is unknown\`,
    }`)
    expect(typeErrors(files)).toEqual([])
    const { Item } = load(files, 'out/index.ts')
    const good = { sku: 'ABC', even: 'ab', email: '@@example.com', uuid: 'x', date: '2026-12-21' }
    expect([good, good].map(Item.is)).toEqual([true, true])
    expect(names.map((name) => Item.validate({ [name]: 'x' }).errors?.[0].params)).toEqual([
      { format: 'sku' },
      { format: 'even', reason: 'its length is odd' },
      { format: 'email' },
      undefined,
      { format: 'date' },
      { format: 'unheard-of', reason: 'unheard-of is unknown' },
    ])
  })

  test('checks numbers with a format of numbers', async () => {
    const properties = {
      a: { type: 'integer', format: 'even' },
      b: { format: 'even' },
      c: { format: 'date' },
    }
    const files = await withFormats(
      "export default { even: { type: 'number', validate: (n: number | bigint) => Number(n) % 2 === 0 } }",
      { title: 'Item', properties },
    )
    expect(typeErrors(files)).toEqual([])
    const { Item } = load(files, 'out/index.ts')
    const items = [{ a: 2, b: 'x', c: 1 }, { a: 1 }, { b: 1n }, { c: 'x' }]
    expect(items.map((item) => Item.validate(item).errors?.[0].keyword)).toEqual([
      undefined,
      'format',
      'format',
      'format',
    ])
  })

  test.for([
    ["{ '#/properties/sku': /a/ }", schema, /"#\/properties\/sku" is a schema location/],
    ["{ '#': /a/ }", { type: 'string' }, /"#" is a schema location/],
    ["{ sku: 'a' }", schema, /"sku" must be a RegExp/],
    ['undefined', schema, /must be an object of checkers/],
  ])('is refused when the code loads if it exports %s', async ([exported, item, message]) => {
    const files = await withFormats(`export default ${exported}`, item)
    expect(() => load(files, 'out/index.ts')).toThrow(message)
  })
})

test('formats can be left unchecked', async () => {
  const { files } = await generated({ 'user.json': user }, undefined, () => ({ formats: false }))
  expect(load(files).User.is({ name: 'Ada', email: 'ada' })).toBe(true)
})

test.for([
  ['keywords', { even: { compile: () => () => true } }],
  ['regex', (source) => new RegExp(source)],
  ['formats', { sku: /a/ }],
])('the option %s is refused by name', async ([name, value]) => {
  await expect(generated({ 'user.json': user }, undefined, () => ({ [name]: value }))).rejects.toThrow(
    `"${name}"`,
  )
})

test('so are a number of errors, and standalone code in one module', async () => {
  const limited = generated({ 'user.json': user }, undefined, () => ({ limits: { maxErrors: 5 } }))
  await expect(limited).rejects.toThrow('"maxErrors"')
  expect(() => generateSource(user, { standalone: true })).toThrow('"standalone"')
})

describe('the helpers', () => {
  test('hold every built-in format', () => {
    const exported = new Map(Object.entries(runtime))
    for (const [name, checker] of Object.entries(builtInFormats))
      expect(exported.get(formatHelper(name)), name).toBe(checker)
  })

  test('compile on their own', () => {
    const text = helpers.declarations.map(({ comments, code }) => `${comments}export ${code}`).join('\n')
    expect(typeErrors([{ path: 'helpers.ts', text }])).toEqual([])
  })
})
