// Requests that are built to cost a validator as much as their size allows.
import type { SchemaObject } from './sets.js'

export interface HostileRequest {
  readonly name: string
  readonly schema: SchemaObject
  /** A `form` is a query string, which only `cast` and parameter models take. */
  readonly syntax: 'json' | 'form'
  /** Whether the data passes, as it is or, for a form, once it is cast. It must then get its verdict, and no `LimitError`. */
  readonly isValid: boolean
  /** Its text, at about some length. */
  text(bytes: number): string
}

const self = { $ref: '#/definitions/node' }
const recursive = (node: SchemaObject): SchemaObject => ({ ...self, definitions: { node } })
const listOf = (items: SchemaObject): SchemaObject => ({ type: 'array', items })
const objectOf = (properties: SchemaObject, more?: SchemaObject): SchemaObject => ({
  type: 'object',
  properties,
  ...more,
})
const needs = (key: string, value: SchemaObject): SchemaObject =>
  objectOf({ [key]: value }, { required: [key] })
const integer = { type: 'integer' }

/** As many pieces as fit in some length. */
function fill(bytes: number, piece: (index: number) => string, separator = ','): string {
  const pieces: string[] = []
  for (let length = 0; length < bytes; length += (pieces.at(-1)?.length ?? 0) + 1)
    pieces.push(piece(pieces.length))
  return pieces.join(separator)
}

const nest = (levels: number, open: string, inside: string, close: string): string =>
  open.repeat(levels) + inside + close.repeat(levels)

const filter = recursive({
  oneOf: [
    needs('and', listOf(self)),
    needs('or', listOf(self)),
    needs('not', self),
    needs('f', { enum: ['name', 'age'] }),
  ],
})
const filters = (field: string) => (bytes: number) =>
  `{"and":[${fill(bytes, () => nest(200, '{"not":', `{"f":"${field}"}`, '}'))}]}`

const sized = (kind: string, type: string): SchemaObject =>
  objectOf({ children: listOf(self), size: { type }, kind: { const: kind } }, { required: ['kind'] })

const FLAGS = [...'abcdefghijklmnopqrst']
const freeForm = objectOf({ meta: { type: 'object' } })

export const hostileRequests: readonly HostileRequest[] = [
  { name: 'deep filters', schema: filter, syntax: 'json', isValid: true, text: filters('age') },
  { name: 'deep filters, each wrong', schema: filter, syntax: 'json', isValid: false, text: filters('x') },
  {
    name: 'a tree with `uniqueItems`',
    schema: recursive(objectOf({ id: integer, children: { ...listOf(self), uniqueItems: true } })),
    syntax: 'json',
    isValid: true,
    text(bytes) {
      const leaves = (length: number): string => fill(length, (id) => `{"id":${id}}`)
      return nest(250, `{"children":[${leaves(150)},`, `{"children":[${leaves(bytes)}]}`, ']}')
    },
  },
  {
    name: 'branches that each convert',
    schema: recursive({ oneOf: [sized('a', 'integer'), sized('b', 'string')] }),
    syntax: 'json',
    isValid: false,
    text(bytes) {
      const leaves = fill(bytes, () => '{"kind":"b","size":1}')
      return nest(12, '{"kind":"b","size":1,"children":[', `{"kind":"a","children":[${leaves}]}`, ']}')
    },
  },
  {
    name: 'chains under `unevaluatedProperties`',
    schema: {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      ...recursive({
        anyOf: [{ properties: { a: self } }, { properties: { b: listOf(self) } }],
        unevaluatedProperties: false,
      }),
    },
    syntax: 'json',
    isValid: true,
    text: (bytes) => `{"b":[${fill(bytes, () => nest(200, '{"a":', '{}', '}'))}]}`,
  },
  {
    name: 'empty lists, 400 deep',
    schema: recursive(listOf(self)),
    syntax: 'json',
    isValid: true,
    text: (bytes) => `[${fill(bytes, () => nest(400, '[', '', ']'))}]`,
  },
  {
    name: 'keys that are numbers',
    schema: recursive({ type: ['object', 'array'], additionalProperties: self, items: self }),
    syntax: 'json',
    isValid: true,
    text: (bytes) => `[${fill(bytes, () => nest(100, '{"1000":', '{}', '}'))}]`,
  },
  {
    name: 'errors under a long key',
    schema: { type: 'object', additionalProperties: listOf({ type: 'object' }) },
    syntax: 'json',
    isValid: false,
    text: (bytes) => `{"${'k'.repeat(bytes / 2)}":[${fill(bytes / 2, () => '1')}]}`,
  },
  {
    name: 'a long key, by many routes',
    schema: recursive({
      type: 'object',
      allOf: [{ patternProperties: { '^[a-z]+$': self } }, { patternProperties: { '^\\w+$': self } }],
    }),
    syntax: 'json',
    isValid: true,
    text: (bytes) => nest(30, '{"a":', `{"${'k'.repeat(bytes)}":{}}`, '}'),
  },
  {
    name: 'ever new sets of conditions',
    schema: listOf({
      type: 'object',
      allOf: FLAGS.map((flag) => ({ if: { required: [flag] }, then: objectOf({ [flag]: integer }) })),
    }),
    syntax: 'json',
    isValid: false,
    text(bytes) {
      const flags = (index: number): string[] => FLAGS.filter((_, bit) => index & (1 << bit))
      return `[${fill(bytes, (index) => `{${flags(index).map((flag) => `"${flag}":"1"`)}}`)}]`
    },
  },
  {
    name: 'a list under a name of 400 steps',
    schema: freeForm,
    syntax: 'json',
    isValid: false,
    text: (bytes) => `{"meta":1,"meta.a[]${'.x'.repeat(400)}":[${fill(bytes, () => '1')}]}`,
  },
  {
    name: 'a form of deep filters',
    schema: filter,
    syntax: 'form',
    isValid: false,
    text: (bytes) => fill(bytes, (index) => `and.${index}${'.not'.repeat(200)}.f=x`, '&'),
  },
  {
    name: 'a form of many rows',
    schema: objectOf({ a: listOf(objectOf({ b: integer })) }),
    syntax: 'form',
    isValid: true,
    text: (bytes) => fill(bytes, (index) => `a[${index}][b]=1`, '&'),
  },
  {
    name: 'a form of broken JSON',
    schema: objectOf({ a: listOf(listOf(integer)) }),
    syntax: 'form',
    isValid: false,
    text: (bytes) => fill(bytes, () => 'a=[x]', '&'),
  },
]

/** What the times are compared with. */
export function ordinaryText(bytes: number): string {
  const order = (id: number): object => ({
    id,
    customer: { name: `Customer ${id}`, email: `customer${id}@example.com` },
    lines: [{ product: `P-${id % 97}`, count: 1 + (id % 5), price: 9.95 }],
    isPaid: id % 3 > 0,
  })
  return `[${fill(bytes, (id) => JSON.stringify(order(id)))}]`
}
