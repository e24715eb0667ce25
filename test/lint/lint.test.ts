import { expect, test } from 'vitest'
import { extraFormats, LimitError, lint, lintAsync } from '../../src/entries/index.js'

const brief = (findings) => findings.map(({ severity, code, location }) => `${severity} ${code} ${location}`)

test.for([
  ['a sound schema', { type: 'string' }, []],
  ['a misspelt keyword', { minLenght: 1 }, ['warning misspelt-keyword #/minLenght']],
  ['a bad default', { type: 'integer', default: 'a' }, ['warning invalid-default #/default']],
  [
    'every fault',
    { minimum: 'a', items: { maxLength: -1 } },
    ['error invalid-schema #/minimum', 'error invalid-schema #/items/maxLength'],
  ],
  ['a fault that nothing uses', { $defs: { a: { $ref: '#/b' } } }, ['error unresolved-ref #/$defs/a/$ref']],
  ['text that is not JSON', '{', ['error parse #']],
  ['an unknown dialect', { $schema: 'https://example.com/x' }, ['error unknown-dialect #/$schema']],
])('lint tells of %s', ([, schema, expected]) => {
  expect(brief(lint(schema)).sort()).toEqual(expected.sort())
})

test('a finding is plain data', () => {
  expect(lint({ tpye: 'string' }, { baseUri: 'https://example.com/a' })).toEqual([
    {
      severity: 'warning',
      code: 'misspelt-keyword',
      location: 'https://example.com/a#/tpye',
      message: '"tpye" is not a keyword, so it is ignored. Did you mean "type"?',
    },
  ])
})

test('a fault in another document is told once, whichever way that arrives', async () => {
  const schema = { anyOf: [{ $ref: 'urn:x:a' }, { $ref: 'urn:x:a' }] }
  const expected = ['error invalid-schema urn:x:a#/minimum']
  expect(brief(lint(schema, { remoteResolver: () => ({ minimum: 'a' }) }))).toEqual(expected)
  expect(brief(await lintAsync(schema, { remoteResolver: async () => ({ minimum: 'a' }) }))).toEqual(expected)
})

test('a keyword or format of your own is no misspelling', () => {
  const schema = { format: 'url', minimums: [1] }
  expect(lint(schema).map(({ code }) => code)).toEqual(['misspelt-keyword', 'misspelt-format'])
  expect(
    lint(schema, { formats: extraFormats, keywords: { minimums: { compile: () => () => true } } }),
  ).toEqual([])
})

test('a limit is thrown, since the schema was not checked', () => {
  expect(() => lint({ items: { items: {} } }, { limits: { maxDepth: 1 } })).toThrow(LimitError)
})

test('a default that sets off a slow pattern is judged all the same', () => {
  const findings = lint({ pattern: '^(a+)+$', default: `${'a'.repeat(60)}!` })
  expect(findings.map(({ code }) => code)).toEqual(['slow-pattern', 'invalid-default'])
})
