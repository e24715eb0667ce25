import { expect, test } from 'vitest'
import { generateApi, json, string } from './project.js'

const paths = { '/a': { get: { operationId: 'find', responses: { 200: json(string) } } } }

test.each([
  ['another file', { paths: { $ref: 'paths.json' } }],
  ['the same file', { paths: { $ref: '#/x-paths' }, 'x-paths': paths }],
])('a reference to %s may stand for all the paths', async (_, document) => {
  const { models } = await generateApi({ openapi: '3.0.3', ...document }, {}, { 'paths.json': paths })
  expect(models).toEqual(['FindResponse'])
})

test('such a reference that leads nowhere is a fault', async () => {
  await expect(generateApi({ openapi: '3.0.3', paths: { $ref: 'gone.json' } })).rejects.toThrow(/gone\.json/)
})
