import { expect, test } from 'vitest'
import { lint } from '../../src/entries/index.js'
import { DRAFT_URIS } from '../arbitraries.js'

const brief = (schema) => lint(schema).map(({ code, location }) => `${code} ${location}`)
const in7 = (schema) => ({ $schema: DRAFT_URIS['7'], ...schema })
const closed = { type: 'object', properties: { user_id: {} }, additionalProperties: false }
const crossed = { type: 'integer', minimum: 10, maximum: 1 }

test.for([
  [{ ...closed, required: ['usr_id'] }, 'No value can pass this schema: it requires "usr_id"'],
  [crossed, '"minimum" is above "maximum"'],
  [{ minimum: 10, maximum: 1 }, 'No number can pass this schema'],
  [{ type: 'integer', exclusiveMinimum: 0, exclusiveMaximum: 1 }, 'no integer lies between'],
  [{ type: 'integer', enum: ['a', 'b'] }, 'has its "type"'],
  [{ enum: [1, 2], minimum: 3 }, 'refuse each value'],
  [{ allOf: [{ type: 'string' }, { type: 'array' }] }, 'no type of value'],
  [{ type: 'object', required: ['a', 'b'], maxProperties: 1 }, 'more properties than'],
  [{ type: 'object', required: ['next'], properties: { next: { $ref: '#' } } }, 'without end'],
  [{ type: 'array', prefixItems: [{}], items: false, minItems: 2 }, 'an item at index 1'],
  [{ type: 'array', contains: {}, minContains: 3, maxContains: 1 }, 'than "maxContains" allows'],
  [{ type: 'array', contains: {}, maxItems: 0 }, 'than "maxItems" allows'],
  [{ type: 'array', items: { type: 'number' }, contains: { type: 'string' } }, 'an item for "contains"'],
  [{ ...closed, minProperties: 2 }, 'more properties than it declares'],
  [{ type: 'object', required: ['a'], propertyNames: { enum: ['b'] } }, '"propertyNames" refuses'],
  [{ type: 'object', required: ['abc'], propertyNames: { maxLength: 2 } }, '"propertyNames" refuses'],
  [{ type: 'object', required: ['a', 'b'], not: { required: ['a'] } }, 'its "not" refuses'],
])('nothing passes %j', ([schema, words]) => {
  expect(lint(schema)).toEqual([
    { severity: 'warning', code: 'impossible', location: '#', message: expect.stringContaining(words) },
  ])
})

test.for([
  [
    'an impossible schema is told where it stands, and not again where it is used',
    { type: 'object', required: ['a'], properties: { a: { $ref: '#/$defs/a' } }, $defs: { a: crossed } },
    ['impossible #/$defs/a'],
  ],
  ['a null that the list leaves out', { type: ['string', 'null'], enum: ['a'] }, ['ruled-out-type #/enum']],
  ['a null that the type leaves out', { type: 'string', enum: ['a', null] }, ['ruled-out-value #/enum/1']],
  [
    'a null that a shared list leaves out',
    { type: ['string', 'null'], $ref: '#/$defs/a', $defs: { a: { enum: ['a', 1] } } },
    ['ruled-out-type #/type'],
  ],
  [
    'fields that have no type, or a name near a keyword',
    {
      type: 'object',
      role: { enum: ['a'] },
      home: { properties: { a: { type: 'string' } } },
      note: { type: 'string' },
    },
    ['misplaced-property #/role', 'misplaced-property #/home', 'misplaced-property #/note'],
  ],
  ['a keyword for another type', { type: 'array', minLength: 2 }, ['ignored-keyword #/minLength']],
  [
    'fields outside properties',
    { items: { id: { type: 'string' }, owner: { $ref: '#' } } },
    ['misplaced-property #/items/id', 'misplaced-property #/items/owner'],
  ],
  ['a misspelt keyword that holds a schema', { itmes: { type: 'string' } }, ['misspelt-keyword #/itmes']],
  ['a list of one schema', in7({ items: [{ type: 'string' }] }), ['first-item-only #/items']],
])('lint tells of %s', ([, schema, expected]) => {
  expect(brief(schema)).toEqual(expected)
})

test('a keyword for another type is given its counterpart', () => {
  expect(lint({ type: 'array', minLength: 2 })[0].message).toBe(
    '"minLength" checks nothing: it is for strings, and "type" allows none. Did you mean "minItems"?',
  )
})

test.for([
  [
    'a property that is refused on purpose',
    { properties: { a: false, b: { not: {} }, c: { allOf: [false] } } },
  ],
  ['a chain that may end', { required: ['next'], properties: { next: { $ref: '#' } } }],
  ['integers listed for a number', { type: 'number', enum: [1, 2] }],
  ['a keyword for one of several types', { type: ['array', 'string'], minLength: 1, minItems: 1 }],
  ['defaults that a tool wrote out', { type: 'string', required: [], uniqueItems: false, minItems: 0 }],
  ['an extension that holds a schema', { 'x-inner': { type: 'string' } }],
  ['a schema that is referred to', { $ref: '#/address', address: { type: 'object' } }],
  ['the settings of a tool on a string', { type: 'string', widget: { type: 'string', label: 'Name' } }],
  [
    'a "not" that asks for more than is required',
    { type: 'object', required: ['a'], not: { required: ['a', 'b'] } },
  ],
  [
    'a match that may stand in the prefix',
    { prefixItems: [{}], items: { type: 'null' }, contains: { const: 1 } },
  ],
  ['a condition on the first item', in7({ if: { items: [{ const: 'a' }] }, then: { minItems: 2 } })],
  [
    'a first item in a list that is described',
    in7({ items: { type: 'string' }, anyOf: [{ items: [{ const: 'a' }] }] }),
  ],
  ['a tuple of one', in7({ items: [{ type: 'string' }], additionalItems: false })],
  ['a list of one item at most', in7({ items: [{ type: 'string' }], maxItems: 1 })],
])('lint says nothing of %s', ([, schema]) => {
  expect(brief(schema)).toEqual([])
})
