import { Type as Old } from '@sinclair/typebox'
import fc from 'fast-check'
import { Type } from 'typebox'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { defineModel, resolve, SchemaError, valid } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'
import { typeErrorsIn } from '../type-errors.js'

test('the inferred types are those that test/model/inferred.ts expects', () => {
  expect(typeErrorsIn(new URL('inferred.ts', import.meta.url))).toEqual([])
})

/** The type of just this value. It names absent keys, as the compiler refuses an object with no key in common. */
function exactly(value) {
  if (Array.isArray(value)) return `[${value.map(exactly)}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const members = ['a', 'b', 'c', 'ab', 'kind'].map((key) =>
    key in value ? `${key}: ${exactly(value[key])}` : `${key}?: never`,
  )
  return `{ ${members} }`
}

test('what a schema accepts is assignable to its inferred type, which is never any', () => {
  const samples = Object.keys(DRAFT_URIS).flatMap((draft) =>
    fc.sample(fc.tuple(schemas(draft), fc.array(data, { minLength: 10, maxLength: 10 })), {
      seed: 12,
      numRuns: runs(30),
    }),
  )
  const accepted = samples.map(([schema, values]) => {
    const root = resolve(schema)
    return values.filter((value) => valid(root, value))
  })
  expect(accepted.flat().length).toBeGreaterThan(samples.length)

  const lines = samples.map(([schema], index) => {
    const checks = accepted[index].map((value) => `assign<T>()<${exactly(value)}>()`)
    return `{ type T = Infer<${JSON.stringify(schema)}>; notAny<T>(); ${checks.join('; ')} }`
  })
  const head = [
    "import type { Infer } from '../../src/tools/model/infer/infer.js'",
    'declare function assign<T>(): <Value extends T>() => Value',
    'declare function notAny<T>(...error: 0 extends 1 & T ? [never] : []): void',
  ]
  const [error] = typeErrorsIn([`${head.join('; ')};`, ...lines].join('\n'))
  expect(error && `${error}\n${lines[error.split(':')[1] - 2]}`).toBeUndefined()
})

describe('defineModel', () => {
  const schema = {
    $schema: DRAFT_URIS['2020-12'],
    title: 'User',
    type: 'object',
    properties: { email: { type: 'string', format: 'email' }, age: { type: 'integer' } },
  }
  const User = defineModel(schema)

  test('gives a model like a generated one', () => {
    expect(User.parse({ age: 1 })).toEqual({ age: 1 })
    expect(User.validate({ age: '1' }).errors[0].path).toBe('#/age')
    expect(User.cast({ age: '1' }).value).toEqual({ age: 1 })
    expect(User.metadata.title).toBe('User')
    expect(valid(User, { age: '1' })).toBe(false)
    expect(JSON.parse(JSON.stringify(User))).toEqual(schema)
  })

  test('checks formats in every draft, unless told not to', () => {
    expect(User.is({ email: 'ada' })).toBe(false)
    expect(defineModel(schema, { formats: false }).is({ email: 'ada' })).toBe(true)
  })

  test('refuses a faulty schema at once', () => {
    expect(() => defineModel({ type: 'text' })).toThrow(SchemaError)
  })

  test.each([
    ['TypeBox 0.34', Old.Object({ pair: Old.Tuple([Old.String(), Old.Number()]) })],
    ['TypeBox 1', Type.Object({ pair: Type.Tuple([Type.String(), Type.Number()]) })],
    ['Zod', z.toJSONSchema(z.object({ pair: z.tuple([z.string(), z.number()]) }))],
  ])('reads a tuple from %s', (_, schema) => {
    expect([{ pair: ['a', 1] }, { pair: [1, 'a'] }].map(defineModel(schema).is)).toEqual([true, false])
  })

  test.each([
    ['TypeBox 0.34', Old.Recursive((Self) => Old.Object({ next: Old.Optional(Self) }))],
    ['TypeBox 1', Type.Cyclic({ Link: Type.Object({ next: Type.Optional(Type.Ref('Link')) }) }, 'Link')],
  ])('reads a recursive schema from %s', (_, schema) => {
    expect([{ next: { next: {} } }, { next: { next: 1 } }].map(defineModel(schema).is)).toEqual([true, false])
  })
})
