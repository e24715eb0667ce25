// What an editor shows, as TypeScript's language service tells it.
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { DRAFTS } from '../../src/core/dialects/drafts.js'
import { builtInFormats } from '../../src/core/formats/built-in.js'
import { extraFormats } from '../../src/entries/index.js'

/** Each `|name|` marks a place for the cursor. */
const MARKED = `
import { defineModel, extend, type Infer, mergePatch, omit, partial, pick } from '../../src/entries/index.js'
defineModel({ |top| })
defineModel({ type: 'object', properties: { a: { anyOf: [{ items: { |deep| } }] } } })
defineModel({ properties: { a: { type: '|type|' } } })
defineModel({ properties: { a: { type: ['null', '|types|'] } } })
defineModel({ properties: { a: { type: 'string', format: '|format|' } } })
const Home = defineModel({ type: 'object', properties: { town: { type: 'string' } }, required: ['town'] })
extend(Home, { properties: { a: { |extension| } } })
const |model|User = defineModel({
  type: 'object',
  properties: { id: { type: 'integer' }, homes: { type: 'array', items: Home } },
  required: ['id'],
})
pick(User, ['|name|'])
type |type alias|User = Infer<typeof User>
const |partial|a = partial(User)
const |pick|b = pick(User, ['id'])
const |omit|c = omit(User, ['homes'])
const |extend|d = extend(Home, { properties: { zip: { type: 'integer' } } })
const |patch|e = mergePatch(User)
const |cast|f = defineModel({ type: 'object', properties: { page: { type: 'integer', default: 1 } } }).cast(0).value
const |defaults|Paging = defineModel({ type: 'object', properties: { page: { type: 'integer', default: 1 } } })
const |derived defaults|h = partial(Paging)
const |listed|Size = defineModel({ enum: [1, 2] })
const |record|Counts = defineModel({ type: 'object', additionalProperties: { type: ['integer', 'null'] } })
const |allOf|g = defineModel({ allOf: [Home], properties: { pair: { type: 'array', prefixItems: [Home], items: false } } })
`

const FILE = fileURLToPath(new URL('virtual.ts', import.meta.url)).replaceAll('\\', '/')
const withoutMarks = (text) => text.replace(/\|[\w ]+\|/g, '')
const place = (name) => withoutMarks(MARKED.slice(0, MARKED.indexOf(`|${name}|`))).length
const read = (path) => (path === FILE ? withoutMarks(MARKED) : ts.sys.readFile(path))

const service = ts.createLanguageService({
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: [],
  }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ''),
  getCurrentDirectory: ts.sys.getCurrentDirectory,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: (path) => read(path) !== undefined,
  readFile: read,
})

const offered = (name) =>
  service.getCompletionsAtPosition(FILE, place(name), {}).entries.map((entry) => entry.name)
const documentation = (keyword) =>
  ts.displayPartsToString(service.getCompletionEntryDetails(FILE, place('top'), keyword, {}).documentation)

test.each(['top', 'deep', 'extension'])('the keywords of every draft are offered: %s', (name) => {
  const keywords = Object.values(DRAFTS).flatMap((dialect) => [...dialect.keywords.keys()])
  const names = offered(name)
  expect(keywords.filter((keyword) => !names.includes(keyword))).toEqual([])
  expect(names).not.toContain('charAt')
})

test('each keyword has a line of documentation', () => {
  expect(offered('top').filter((keyword) => documentation(keyword) === '')).toEqual([])
})

test.for([
  ['type', ['array', 'boolean', 'integer', 'null', 'number', 'object', 'string']],
  ['format', Object.keys({ ...builtInFormats, ...extraFormats })],
])('the values of %s are offered, and its documentation has a line for each', ([keyword, values]) => {
  expect(offered(keyword).sort()).toEqual([...values].sort())
  for (const value of values) expect(documentation(keyword)).toContain(`\`${value}\`: `)
})

test('so are the types in a list, and the names to pick', () => {
  expect(offered('types')).toContain('string')
  expect(offered('name').sort()).toEqual(['homes', 'id'])
})

test.each([
  ['model', 'Model<{ id: number; homes?: { town: string; }[]; }>'],
  ['type alias', '{ id: number; homes?: { town: string; }[]; }'],
  ['partial', 'Model<{ id?: number; homes?: { town: string; }[]; }>'],
  ['pick', 'Model<{ id: number; }>'],
  ['omit', 'Model<{ id: number; }>'],
  ['extend', 'Model<{ town: string; zip?: number; }>'],
  ['patch', 'Model<{ id?: number; homes?: { town: string; }[] | null; }>'],
  ['cast', '{ page: number; }'],
  ['defaults', 'ModelWithDefaults<{ page?: number; }, { page: number; }>'],
  ['derived defaults', 'ModelWithDefaults<{ page?: number; }, { page: number; }>'],
  ['listed', 'Model<1 | 2> & { readonly values: readonly (1 | 2)[]; }'],
  ['record', 'Model<{ [x: string]: number | null; }>'],
  ['allOf', 'Model<{ town: string; pair?: [{ town: string; }?]; }>'],
])('a hover shows plain types: %s', (name, type) => {
  const shown = ts.displayPartsToString(service.getQuickInfoAtPosition(FILE, place(name)).displayParts)
  const plain = shown
    .replace(/\s+/g, ' ')
    .replaceAll(' | undefined', '')
    .replace(/\((\{.*?\})\)\?/g, '$1?')
  expect(plain.replace(/^\w+ \w+(?::| =) /, '')).toBe(type)
})
