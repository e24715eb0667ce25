import { expect, test } from 'vitest'
import { defineModel, refine } from '../../src/entries/index.js'

test.for([
  [{ enum: ['b', 'a', null] }, ['b', 'a', null]],
  [{ const: { a: 1 } }, [{ a: 1 }]],
  [{ type: 'string', enum: ['a', 1, 'b'], not: { const: 'b' } }, ['a']],
  [{ oneOf: [{ const: 1, title: 'One' }, { const: 2 }] }, [1, 2]],
  [{ anyOf: [{ enum: ['a', 'b'] }, { const: 'a' }, { type: 'null' }] }, ['a', 'b', null]],
  [{ $ref: '#/$defs/a', $defs: { a: { enum: [1] } } }, [1]],
  [{ type: 'boolean' }, [true, false]],
  [{ anyOf: [{ const: 'a' }, { type: 'string' }] }, undefined],
  [{ type: 'object' }, undefined],
])('the values of %j are %j', ([schema, values]) => {
  expect(defineModel(schema).values).toEqual(values)
})

test('the list cannot be changed, and follows a rule in code', () => {
  const Role = defineModel({ enum: ['guest', 'admin'] })
  expect(() => Role.values.push('root')).toThrow(TypeError)
  expect(refine(Role, (role) => role !== 'admin').values).toEqual(['guest'])
})
