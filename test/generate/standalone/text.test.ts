import { join } from 'node:path'
import fc from 'fast-check'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'
import { toRegExp } from '../../../src/core/patterns/translate.js'
import { generate } from '../../../src/entries/generate.js'
import { resolve } from '../../../src/entries/index.js'
import { runs } from '../../runs.js'
import { compile, expectAgreement, filesFor, folderOf, load, typeErrors } from './compile.js'

const seed = 20_261_221

/** Text that would end a literal or a comment, or that means something to the generator or to JavaScript. */
const PIECES = [
  ...[
    '"',
    "'",
    '`',
    '\\',
    '/',
    '*/',
    '/*',
    '//',
    '\n',
    '\r',
    '\u2028',
    '\0',
    '\u202e',
    '\ud800',
    '😀',
    'é',
    ' ',
  ],
  ...['</script>', '<!--', '$&', '$', '{', '}', '(', ')', '[', ']', ';', '~', '%', '#', '.', '^', '-', '1'],
  ...[
    '__proto__',
    'constructor',
    'toString',
    'value',
    'depth',
    'isObject',
    'return false',
    ') if (',
    'Object',
  ],
  ...['canary()', '$' + '{canary()}', "'+canary()+'", '*/canary()/*', '\ncanary()//', '/;canary();/'],
]

const REGEX_PIECES = [
  '\\/',
  '\\\\',
  '\\.',
  '\\-',
  '\\d',
  '\\p{L}',
  '\\u{61}',
  '[/]',
  '[^]',
  '(?<n>a)',
  '\\1',
  '.*',
  'a{2}',
  '|',
]

const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join(''))
const text = textOf(PIECES)
const pattern = textOf([...PIECES, ...REGEX_PIECES]).filter((source) => {
  try {
    return Boolean(toRegExp(source))
  } catch {
    return false
  }
})

/** A schema with awkward text in every place that reaches the output, and data that meets each of them. */
const example = fc
  .tuple(fc.uniqueArray(text, { minLength: 4, maxLength: 4 }), pattern, pattern)
  .map(([[a, b, c, d], first, second]) => {
    const tagged = (tag) => ({ properties: { [a]: { const: tag } }, required: [a] })
    // A lone surrogate has no percent-encoding.
    const name = c.toWellFormed()
    const schema = {
      title: a,
      description: b,
      default: { [c]: d },
      $defs: { [name]: { description: d, enum: [a, b, { [c]: [d] }] } },
      properties: {
        [a]: { title: c, pattern: first, format: d },
        [b]: { $ref: `#/$defs/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}` },
        [c]: { oneOf: [tagged(b), tagged(c)], unevaluatedProperties: false },
        [d]: { if: { required: [a] }, then: { not: { required: [b], description: c } } },
      },
      patternProperties: { [second]: { not: { const: d } } },
      dependentRequired: { [a]: [b] },
      additionalProperties: false,
    }
    const members = [a, b, d, first, { [a]: b }, { [a]: d }, { [a]: c, [b]: 1 }, { [c]: [d] }]
    const values = [a, b, c, d, second].flatMap((key) => members.map((member) => ({ [b]: a, [key]: member })))
    return { schema, values: [...values, { [a]: a }] }
  })

/** The identifiers of a file, as the compiler reads it. */
function identifiersOf({ path, text }) {
  const found = new Set()
  const visit = (node) => {
    if (ts.isIdentifier(node)) found.add(node.text)
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest))
  return [...found]
}

describe('awkward keys, patterns and descriptions', () => {
  const examples = fc.sample(example, { seed, numRuns: runs(150) })
  let files = []
  beforeAll(async () => {
    const inputs = examples.map(({ schema }, index) => ({
      path: `s${index}.schema`,
      text: JSON.stringify(schema),
    }))
    const folder = folderOf(inputs)
    const paths = inputs.map(({ path }) => join(folder, path))
    ;({ files } = await generate(paths, { standalone: true }))
  })

  test('stay text', () => {
    expect(files.filter(({ text }) => text.includes('canary()')).length).toBeGreaterThan(runs(100))
    expect(files.flatMap(identifiersOf)).not.toContain('canary')
    for (const { path, text } of files) expect(text, path).not.toMatch(/[\0\r\u2028\u202e\p{Cs}]/u)
  })

  test('pass tsc', () => expect(typeErrors(files)).toEqual([]))

  test('come back unchanged in the metadata', () => {
    const schemas = Object.values(load(files)).map(({ metadata }) => JSON.stringify(metadata.schema))
    expect(schemas).toEqual(expect.arrayContaining(examples.map(({ schema }) => JSON.stringify(schema))))
  })

  test("give the interpreter's verdicts and errors", () => {
    const roots = examples.map(({ schema }) => resolve(schema))
    const verdicts = compile(roots).flatMap((model, index) =>
      examples[index].values.map((value) =>
        expectAgreement(model, roots[index], value, JSON.stringify([examples[index].schema, value])),
      ),
    )
    expect(new Set(verdicts)).toEqual(new Set([true, false]))
  })
})

test('a pattern means the same as a literal, as a string test or as a constructor call', () => {
  const plain = [
    '^a',
    'a$',
    'a',
    '^a.*',
    '^a$',
    '^',
    '$',
    '^$',
    '.*',
    '^.*$',
    '^.*',
    '\\.json$',
    '^\\$',
    'a\\\\$',
    'a\\$',
    '^x-',
  ]
  const sources = [...plain, ...fc.sample(pattern, { seed, numRuns: runs(300) })]
  const roots = sources.map((source) => resolve({ pattern: source }))
  const texts = ['', 'a', 'ab', 'ba', 'a\n', '\na', 'a.json', '$', 'a\\', 'a$', 'x-', ...PIECES]
  compile(roots).forEach((model, index) => {
    for (const text of texts)
      expectAgreement(model, roots[index], text, JSON.stringify([sources[index], text]))
  })
  expect(typeErrors(filesFor(roots))).toEqual([])
})
