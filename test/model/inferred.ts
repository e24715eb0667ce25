// Compiled by infer.test.ts, and never run.
import { Type as Old, type Static as OldStatic } from '@sinclair/typebox'
import { FormApi } from '@tanstack/form-core'
import { type Static, Type } from 'typebox'
import { z } from 'zod'
import {
  cast,
  casting,
  defineModel,
  extend,
  type Infer,
  type JsonSchema,
  type Model,
  mergePatch,
  omit,
  partial,
  pick,
  type ResolveOptions,
  refine,
  resolve,
} from '../../src/entries/index.js'
import type { Model as StandaloneModel } from '../../src/generate/standalone/runtime/model.js'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
type Expect<T> = <Expected>(...mismatch: Same<T, Expected> extends true ? [] : [got: T]) => void
declare function infers<const S, const Options = unknown>(
  schema: S,
  options?: Options,
): Expect<Infer<S, Options>>
declare function has<T>(value: T): Expect<T>

const string = { type: 'string' } as const
const integer = { type: 'integer' } as const
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#'
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'

// Scalars
infers(integer)<number>()
infers({ type: ['string', 'boolean', 'null'] })<string | boolean | null>()
infers({ enum: ['a', 1, null] })<'a' | 1 | null>()
infers({ type: 'string', enum: ['a', 1] })<'a'>()
infers({ const: { a: [1] } })<{ a: [1] }>()
infers({ enum: ['a', 'b'], const: 'a' })<'a'>()
infers({ type: 'string', format: 'binary' })<string | Blob>()
infers(false)<never>()
infers({ $ref: '#/$defs/Id%3ca%20b%3E', $defs: { 'Id<a b>': string } })<string>()

// Objects
infers({ type: 'object', properties: { a: string, b: { ...integer, default: 1 } }, required: ['a'] })<{
  a: string
  b?: number
}>()
infers({ type: 'object', properties: { 200: string }, required: ['200', 'b'] })<{ 200: string; b: unknown }>()
infers({ type: 'object', properties: { a: string }, additionalProperties: false })<{ a?: string }>()
infers({ type: 'object', properties: { type: string, $ref: string, $id: string }, required: ['type'] })<{
  type: string
  $ref?: string
  $id?: string
}>()
infers({ type: 'object' })<{ [key: string]: unknown }>()
infers({ type: 'object', additionalProperties: false })<{ [key: string]: never }>()
infers({ type: 'object', additionalProperties: integer })<{ [key: string]: number }>()
infers({ type: 'object', patternProperties: { '^x-': string } })<{ [key: string]: unknown }>()
infers({ type: 'object', properties: { a: string }, unevaluatedProperties: integer })<{
  [key: string]: unknown
  a?: string
}>()
infers({
  type: 'object',
  properties: { a: string },
  if: { required: ['a'] },
  then: { properties: { b: integer } },
  dependentSchemas: { a: { properties: { c: integer } } },
})<{ a?: string; b?: unknown; c?: unknown }>()
infers({ type: 'object', patternProperties: { '^x-': string }, additionalProperties: false })<{
  [key: string]: string
}>()
infers({ type: 'object', properties: { a: string }, required: ['a'], additionalProperties: integer })<{
  [key: string]: string | number
  a: string
}>()
infers({ properties: { a: string } })<{ a?: string } | string | number | boolean | null | unknown[]>()
const inherited = { type: 'object', properties: { toString: string } } as const
export const leftOut: Infer<typeof inherited> = {}

// Arrays
infers({ type: 'array' })<unknown[]>()
infers({ type: 'array', items: { type: ['string', 'null'] }, minItems: 1 })<(string | null)[]>()
infers({ type: 'array', prefixItems: [string, integer] })<[string?, number?, ...unknown[]]>()
infers({ type: 'array', prefixItems: [string, integer], minItems: 1, items: false })<[string, number?]>()
infers({ type: 'array', prefixItems: [string, integer], minItems: 2, maxItems: 2 })<[string, number]>()
infers({ type: 'array', prefixItems: [string], minItems: 1, items: integer })<[string, ...number[]]>()
infers({ $schema: DRAFT_7, type: 'array', items: [string], additionalItems: false })<[string?]>()

// Unions and allOf
infers({ anyOf: [string, { const: 1 }] })<string | 1>()
infers({ anyOf: [string, {}] })<unknown>()
infers({
  type: 'object',
  properties: { id: integer },
  required: ['id', 'kind'],
  oneOf: [
    { properties: { kind: { const: 'cat' }, lives: integer } },
    { properties: { kind: { const: 'dog' } } },
  ],
})<{ id: number; kind: 'cat'; lives?: number } | { id: number; kind: 'dog' }>()
infers({
  allOf: [
    { type: 'object', properties: { a: string, b: { type: ['string', 'null'] } } },
    { properties: { a: { minLength: 1 }, b: string }, required: ['a'] },
  ],
})<{ a: string; b?: string }>()
const either = { anyOf: [{ required: ['a'] }, { required: ['b'] }] } as const
const eight = [either, either, either, either, either, either, either, either] as const
export const manyUnions: Infer<{
  type: 'object'
  allOf: [...typeof eight, ...typeof eight, ...typeof eight]
}> = {
  a: 1,
}

// References
infers({ $ref: '#/$defs/a~1b', $defs: { 'a/b': string } })<string>()
infers({ $ref: '#/definitions/a/anyOf/1', definitions: { a: { anyOf: [string, integer] } } })<number>()
infers({ $ref: '#a', $defs: { a: { $anchor: 'a', ...string }, b: integer } })<string>()
infers({ $ref: 'a.json', $defs: { a: { $id: 'a.json', ...string }, b: integer } })<string>()
infers({
  $ref: '#/$defs/inner',
  $defs: { a: string, inner: { $id: 'inner', $ref: '#/$defs/a', $defs: { a: integer } } },
})<number>()

const Tree = defineModel({
  type: 'object',
  properties: { value: integer, children: { type: 'array', items: { $ref: '#' } } },
  required: ['value', 'children'],
})
has(Tree.parse(0).children[0].children[0].children[0].children[0].value)<number>()

has(Tree.parse(0).children[0])<Infer<typeof Tree>>()

const Json = defineModel({
  anyOf: [
    { type: ['string', 'null'] },
    { type: 'array', items: { $ref: '#' } },
    { type: 'object', additionalProperties: { $ref: '#' } },
  ],
})
export const json: Infer<typeof Json> = [{ a: [{ b: [null, 'c'] }] }]
// @ts-expect-error There is a number deep inside.
export const notJson: Infer<typeof Json> = [{ a: [{ b: [1] }] }]

const Pair = defineModel({
  type: ['array', 'null'],
  prefixItems: [integer, { $ref: '#' }],
  minItems: 2,
  items: false,
})
export const pair: Infer<typeof Pair> = [1, [2, [3, null]]]
// @ts-expect-error There is a string deep inside.
export const notPair: Infer<typeof Pair> = [1, [2, ['3', null]]]

const Term = defineModel({
  anyOf: [
    integer,
    { type: 'array', items: { $ref: '#' } },
    { type: 'array', prefixItems: [{ const: '-' }, { $ref: '#' }, { $ref: '#' }], minItems: 2, items: false },
  ],
})
export const term: Infer<typeof Term> = ['-', ['-', [1], ['-', 2]]]

const Extended = defineModel({
  $ref: '#/$defs/base',
  properties: { next: { $ref: '#' } },
  $defs: { base: { type: 'object', properties: { id: string, next: { $ref: '#/$defs/base' } } } },
})
has(Extended.parse(0).next?.next?.id)<string | undefined>()

// What cannot be inferred
declare const loose: { type: string; required: string[]; properties: Record<string, object> }
declare const parsed: ReturnType<typeof JSON.parse>
declare const names: ('a' | 'b')[]
infers({})<unknown>()
infers(true)<unknown>()
infers('{ "type": "string" }')<unknown>()
infers({} as object)<unknown>()
infers({} as Record<string, unknown>)<unknown>()
infers({} as { type?: 'string' | 'array'; items?: object; properties?: Record<string, object> })<unknown>()
infers(parsed)<unknown>()
infers({ not: string })<unknown>()
infers({ $ref: 'https://example.com/a.json' })<unknown>()
infers({ $ref: '#/$defs/missing' })<unknown>()
infers({ $ref: '#' })<unknown>()
infers({ const: parsed })<unknown>()
infers({ enum: parsed })<unknown>()
infers(loose)<unknown>()
infers({ ...loose, type: 'object' })<{ [key: string]: unknown }>()
infers({ type: 'object', properties: parsed, required: parsed })<{ [key: string]: unknown }>()
infers({ type: 'object', properties: { a: parsed }, required: names })<{ a?: unknown }>()
infers({ type: 'array', items: parsed })<unknown[]>()

// Drafts and options
infers({ $schema: DRAFT_4, const: 1 })<unknown>()
infers({ const: 1 }, { defaultDraft: '4' })<unknown>()
infers({ $schema: DRAFT_4, const: 1 }, { draft: '7' })<1>()
infers({ $schema: DRAFT_4, const: 1 }, { lenient: true })<1>()
infers({ $schema: DRAFT_7, type: 'array', prefixItems: [string] })<unknown[]>()
infers({ $schema: DRAFT_7, $ref: '#/definitions/a', const: 'a', definitions: { a: string } })<string>()
infers({ $ref: '#/definitions/a', const: 'a', definitions: { a: string } })<'a'>()
infers({ $defs: { a: string } }, { entrypoint: '/$defs/a' })<string>()
infers({ ...string, nullable: true })<string>()
infers({ ...string, nullable: true }, { draft: 'openapi-3.0' })<string | null>()
infers({ enum: ['a'], nullable: true }, { lenient: true })<'a' | null>()
infers({ enum: ['a'], nullable: true }, {} as { lenient?: boolean })<'a' | null>()
infers({ type: 'object', properties: { a: { ...string, required: true } } }, { lenient: true })<{
  a: string
}>()
has(
  defineModel({ const: 1 }, { defaultDraft: '4', formats: { even: (text) => text.length > 0 } }).parse(0),
)<unknown>()

has(defineModel({ ...string, nullable: true }, { lenient: true }).parse(0))<string | null>()
has(defineModel({ ...string, nullable: true }, { formats: false }).parse(0))<string>()
has(defineModel({ $defs: { a: string } }, { entrypoint: '#/$defs/a' }).parse(0))<string>()
has(defineModel(string, {} as ResolveOptions).parse(0))<string>()
// @ts-expect-error There is no such option.
defineModel(string, { formats: true, lenint: true })

// Schemas that carry their types
infers(defineModel(string))<string>()
infers(resolve<Date>({}))<Date>()
infers({} as StandaloneModel<{ a: 1 }>)<{ a: 1 }>()

const zod = z.object({ id: z.string().brand('id'), tags: z.array(z.enum(['a', 'b'])).optional() })
has(defineModel(z.toJSONSchema(zod)).parse(0))<z.infer<typeof zod>>()
infers(z.toJSONSchema(z.any()))<unknown>()

const old = Old.Object({
  id: Old.TemplateLiteral([Old.Literal('id-'), Old.Number()]),
  pair: Old.Optional(Old.Tuple([Old.Null()])),
})
has(defineModel(old).parse(0))<OldStatic<typeof old>>()
infers({ type: 'array', items: old })<OldStatic<typeof old>[]>()

const box = Type.Object({
  id: Type.Unsafe<`id-${number}`>(Type.String()),
  role: Type.Optional(Type.Union([Type.Literal('a'), Type.Null()])),
  size: Type.Enum(['s', 'm']),
  pair: Type.Tuple([Type.String(), Type.Integer()]),
  list: Type.Array(Type.Boolean()),
  counts: Type.Record(Type.String(), Type.Number()),
  anything: Type.Unknown(),
})
has(defineModel(box).parse(0))<Static<typeof box>>()
const plain = Type.Object({ a: Type.Optional(Type.String()), b: Type.Optional(Type.Never()) })
has(defineModel(plain).parse(0))<Static<typeof plain>>()
const chain = Type.Cyclic(
  { Link: Type.Object({ id: Type.String(), next: Type.Optional(Type.Ref('Link')) }) },
  'Link',
)
has(defineModel(chain).parse(0).next?.next?.id)<string | undefined>()

// A form's fields need not have the types that they are cast to.
const Age = defineModel({ type: 'object', properties: { age: integer } })
infers(casting(Age))<{ age?: number }>()
new FormApi({ defaultValues: { age: '' }, validators: { onChange: casting(Age) } })

// Tuples under allOf
infers({
  type: 'array',
  prefixItems: [string],
  allOf: [{ prefixItems: [{ const: 'move' }, integer], minItems: 1 }],
})<['move', number?, ...unknown[]]>()
infers({ type: 'array', items: string, allOf: [{ prefixItems: [{ enum: ['a', 1] }] }] })<
  ['a'?, ...string[]]
>()
infers({ type: 'array', prefixItems: [string], items: false, allOf: [{ prefixItems: [true, integer] }] })<
  [string?]
>()

// References into the option `schemas`
const place = {
  $id: 'https://example.com/a/place',
  $ref: '#/$defs/town',
  $defs: { town: string, zip: integer },
} as const
infers({ $ref: 'https://example.com/a/place' }, { schemas: [place] })<string>()
infers({ $id: 'https://example.com/b/shop', $ref: '../a/place#/$defs/zip' }, { schemas: [place] })<number>()
infers({ $ref: './a.json' }, { schemas: { 'a.json': { $ref: 'b.json' }, 'b.json': integer } })<number>()
infers({ $ref: 'place' }, { schemas: [place] })<unknown>()
has(defineModel({ $ref: 'a' }, { schemas: { a: defineModel(string) } }).parse(0))<string>()

// Defaults in the result of cast
const Paging = defineModel({
  type: 'object',
  properties: {
    page: { ...integer, default: 1 },
    size: { $ref: '#/$defs/size' },
    refused: { ...string, default: null },
    tags: { type: 'array', items: string, default: [] },
    sort: defineModel({ enum: ['up', 'down'], default: 'up' }),
  },
  $defs: { size: { ...integer, default: 10 } },
})
type Paged = { page: number; size: number; refused?: string; tags: string[]; sort: 'up' | 'down' }
has(Paging.cast(0).value)<Paged | undefined>()
has(cast(Paging, 0).value)<Paged | undefined>()
infers(casting(Paging))<Paged>()
has(Paging.cast(0, { errorFormatter: false }).errors?.[0].keyword.length)<number | undefined>()
has(Paging.cast(0, { fillDefaults: false }).value)<Infer<typeof Paging> | undefined>()
has(cast(Paging, 0, { fillDefaults: false }).value)<Infer<typeof Paging> | undefined>()
has(Paging.parse(0).page)<number | undefined>()
has(defineModel({ type: 'array', items: Paging }).cast(0).value)<Paged[] | undefined>()
has(pick(Paging, ['page', 'refused']).cast(0).value)<{ page: number; refused?: string } | undefined>()
has(partial(Paging).cast(0).value)<Paged | undefined>()
has(mergePatch(pick(Paging, ['page'])).cast(0).value)<{ page?: number | null } | undefined>()
export const plainModel: Model<{ page?: number }> = Paging
export const wrap = <const S extends object>(schema: S): Model<Infer<S>> => defineModel(schema)
export const castWith = <const S extends object>(schema: S) => defineModel(schema).cast(0).valid
const Sort = defineModel({ enum: ['up', 'down'], default: 'up' })
has(defineModel({ type: 'object', properties: { sort: Sort } }).cast(0).value)<
  { sort: 'up' | 'down' } | undefined
>()
has(defineModel(Paging).cast(0).value)<Paged | undefined>()

// Listed values
has(defineModel({ enum: ['a', 1] }).values)<readonly ('a' | 1)[]>()
has(defineModel({ oneOf: [{ const: 'a' }, { type: 'null' }] }).values)<readonly ('a' | null)[]>()
has(defineModel({ enum: names }).values)<readonly ('a' | 'b')[]>()
// @ts-expect-error It lists none.
defineModel(string).values
// @ts-expect-error Nothing is known of it.
defineModel(JSON.parse('{}')).values

// Models in models, and derived models
const Home = defineModel({ type: 'object', properties: { town: string }, required: ['town'] })
const User = defineModel({
  type: 'object',
  properties: { id: integer, nick: string, home: Home, boss: { type: ['integer', 'null'] } },
  required: ['id', 'home', 'boss'],
})
infers({ allOf: [Home], properties: { zip: integer } })<{ town: string; zip?: number }>()
infers({ allOf: [Home, Age], required: ['age'] })<{ town: string; age: number }>()
infers({ anyOf: [Home, { type: 'null' }] })<{ town: string } | null>()
infers(partial(User))<{ id?: number; nick?: string; home?: { town: string }; boss?: number | null }>()
infers(pick(User, ['id', 'nick']))<{ id: number; nick?: string }>()
infers(omit(User, ['id', 'home']))<{ nick?: string; boss: number | null }>()
infers(mergePatch(User))<{ id?: number; nick?: string | null; home?: { town?: string }; boss?: number }>()
infers(extend(Home, { properties: { zip: integer, more: string }, required: ['zip'] }))<{
  town: string
  zip: number
  more?: string
}>()
infers(extend(Home, { properties: { town: integer } }))<{ town: number }>()
infers(extend(Age, { required: ['age'] }))<{ age: number }>()
infers(extend(Home, Age))<{ town: string; age?: number }>()
has(
  extend(Home, { properties: { n: { ...integer, default: 1 } } })
    .cast(0)
    .value?.n.toFixed(),
)<string | undefined>()
infers(refine(Home, ({ town }) => town !== '' || { path: ['town'], message: 'Empty.' }))<{ town: string }>()
has(mergePatch(Tree).parse(0).children?.[0].value)<number | undefined>()
has(mergePatch(Extended).parse(0).next?.next?.id)<string | null | undefined>()
// @ts-expect-error There is no such property.
pick(User, ['name'])
// @ts-expect-error There is no such property.
omit(User, ['name'])
// @ts-expect-error There is no such property.
extend(User, { required: ['name'] })
// @ts-expect-error A rule cannot wait.
refine(User, async () => true)

declare const Animal: Model<{ id: 1; kind: 'cat'; lives: 9 } | { id: 1; kind: 'dog' } | null>
infers(omit(Animal, ['id', 'lives']))<{ kind: 'cat' } | { kind: 'dog' } | null>()
infers(extend(pick(Animal, ['kind']), { properties: { a: string } }))<
  { kind: 'cat'; a?: string } | { kind: 'dog'; a?: string } | null
>()
declare const Open: Model<{ [key: string]: unknown; a: 1; b: 2 }>
infers(pick(Open, ['a']))<{ a: 1 }>()
infers(omit(Open, ['a']))<{ [key: string]: unknown; b: 2 }>()
infers(extend(Open, { properties: { c: string } }))<{ [key: string]: unknown; a: 1; b: 2; c?: string }>()

// JsonSchema
export const checked = {
  properties: { home: Home, n: { minLength: 1 } },
  'x-owner': 1,
} as const satisfies JsonSchema
// @ts-expect-error The keyword is misspelt.
export const misspelt = { anyOf: [{ items: { minLenght: 1 } }] } as const satisfies JsonSchema
// @ts-expect-error There is no such type.
export const mistyped = { type: 'objct' } as const satisfies JsonSchema
defineModel({ type: 'text', mine: 1, required: true, properties: { a: { format: 'mine', minLenght: 1 } } })
