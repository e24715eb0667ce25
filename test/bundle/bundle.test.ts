import { expect, test } from 'vitest'
import {
  bundle,
  resolve,
  resolveAsync,
  resolveFragment,
  SchemaError,
  valid,
} from '../../src/entries/index.js'

const money = { type: 'integer', enum: [1, 2] }
const order = { properties: { total: { $ref: 'https://example.com/money.json' } } }
const bundled = { properties: { total: { $ref: '#/$defs/money' } }, $defs: { money } }

test('other documents become definitions', async () => {
  expect(bundle(resolve(order, { remoteResolver: () => money }))).toEqual(bundled)
  expect(bundle(await resolveAsync(order, { remoteResolver: async () => money }))).toEqual(bundled)
})

test('a fragment brings what it refers to', () => {
  const root = resolve({ $defs: { a: { items: { $ref: '#/$defs/b' } }, b: money, c: {} } })
  expect(bundle(resolveFragment(root, '#/$defs/a'))).toEqual({
    items: { $ref: '#/$defs/b' },
    $defs: { b: money },
  })
})

test('the bundle is a copy', () => {
  const root = resolve(money)
  bundle(root).enum.push(3)
  expect(bundle(root)).toEqual(money)
  expect(valid(root, 3)).toBe(false)
})

test('a document of another draft gets an id from the content', () => {
  const old = { $schema: 'http://json-schema.org/draft-04/schema#', minimum: 1, exclusiveMinimum: true }
  const [one, same, other] = [old, old, { ...old, minimum: 2 }].map((schema) =>
    bundle(resolve(order, { remoteResolver: () => schema })),
  )
  expect(one.properties.total.$ref).toMatch(/^urn:json-assay:[\da-f]{16}:draft-4#/)
  expect(same).toEqual(one)
  expect(other.properties).not.toEqual(one.properties)
  expect([1, 2].map((total) => valid(one, { total }))).toEqual([false, true])
})

test('what cannot be carried over is told with its place', () => {
  const warnings = []
  bundle({ $defs: { a: { $ref: 'gone.json' } } }, { onWarning: (message) => warnings.push(message) })
  expect(warnings).toEqual([expect.stringMatching(/^#\/\$defs\/a\/\$ref: This reference leads to no/)])
})

test('an OpenAPI document is refused', () => {
  expect(() => bundle({ openapi: '3.1.0', components: { schemas: { A: {} } } })).toThrow(SchemaError)
})
