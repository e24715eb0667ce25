import { Type } from '@sinclair/typebox'
import NewType from 'typebox'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { resolve, valid } from '../../src/entries/index.js'

const standard = { '~standard': { version: 1, vendor: 'other', validate: () => ({ issues: [] }) } }

class Checker {
  type = 'object'
  validate() {}
}

test.for([
  ['a Zod 4 object', z.object({ a: z.string() }), 'zod'],
  ['a Zod 3 object', z3.object({ a: z3.string() }), 'zod'],
  ['a plain object with methods', { ...standard, type: 'object', '~run'() {} }, 'other'],
  ['a bare Standard Schema', standard, 'other'],
  ['a function', Object.assign(() => {}, standard), 'other'],
  ['an instance that is no Standard Schema', new Checker(), 'Checker'],
])('%s is refused by name, at any place', ([, foreign, name]) => {
  const message = expect.stringContaining(`a validator of ${name}.`)
  for (const [schema, pointer] of [
    [foreign, ''],
    [{ properties: { a: foreign } }, '/properties/a'],
    [{ anyOf: [{ items: foreign }] }, '/anyOf/0/items'],
    [{ openapi: '3.1.0', components: { schemas: { A: foreign } } }, '/components/schemas/A'],
  ])
    expect(() => resolve(schema)).toThrow(
      expect.objectContaining({ code: 'invalid-schema', pointer, message }),
    )
})

test.for([
  ['a TypeBox 0 schema', Type.String()],
  ['a TypeBox 1 schema', NewType.String()],
  ['what z.toJSONSchema returns', z.toJSONSchema(z.string())],
  ['a schema that carries ~standard', { type: 'string', ...standard }],
  ['a schema with a function under a keyword of its own', { type: 'string', validate() {} }],
  ['a schema with a validator under a keyword of its own', { type: 'string', 'x-source': new Checker() }],
])('%s is read', ([, schema]) => {
  expect([valid(schema, 'a'), valid(schema, 1), valid({ items: schema }, [1])]).toEqual([true, false, false])
})
