import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { annotate, cast, metadata } from '../../src/entries/index.js'

const required = createRequire(import.meta.url)('../../dist/index.cjs')

test('a schema that another copy of the package resolved keeps its references', () => {
  const root = required.resolve({ $ref: '#/$defs/a', $defs: { a: { title: 'A', type: 'integer' } } })
  expect(metadata(root).title).toBe('A')
  expect(annotate(root, 1).annotations).toMatchObject([{ keywordLocation: '/$ref/title' }])
  expect(cast(root, '1').value).toBe(1)
})
