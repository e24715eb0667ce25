// Schemas that mix negation, patterns and counts. They are model-labelled.
const string = (more) => ({ type: 'string', ...more })
const integer = (more) => ({ type: 'integer', ...more })
const number = (more) => ({ type: 'number', ...more })
const array = (more) => ({ type: 'array', ...more })
const object = (more) => ({ type: 'object', ...more })
const matches = (pattern) => string({ pattern })
const range = (length) => Array.from({ length }, (_, index) => index)
const has = (...required) => ({ required })
/** Has a property whose name matches, and whose value passes. */
const some = (pattern, value = true) => ({ not: { patternProperties: { [pattern]: { not: value } } } })
const self = { $ref: '#' }

function pigeons(count, holes) {
  const names = range(count).map((index) => `p${index}`)
  const shared = (hole, a, b) => ({ properties: { [a]: { const: hole }, [b]: { const: hole } } })
  const clashes = range(holes).flatMap((hole) =>
    names.flatMap((a, index) => names.slice(0, index).map((b) => shared(hole, a, b))),
  )
  return object({ required: names, additionalProperties: { enum: range(holes) }, not: { anyOf: clashes } })
}

const tagged = (count, base = {}, keyword = 'oneOf') => ({
  [keyword]: range(count).map((index) =>
    object({
      required: ['kind'],
      properties: { kind: { const: `k${index}` }, [`f${index}`]: string(), ...base },
    }),
  ),
})

const conditions = (count, maxLength) => ({
  allOf: range(count).map((index) => ({
    if: { properties: { kind: { const: index } }, required: ['kind'] },
    then: { properties: { value: string({ maxLength: maxLength + index }) }, required: ['value'] },
  })),
})

const tree = (leaf) => ({ anyOf: [leaf, array({ items: self })] })
const exactlyOne = (count) => object({ oneOf: range(count).map((index) => has(`p${index}`)) })
const eitherOfEach = (count) => ({
  allOf: range(count).map((index) => ({ oneOf: [has(`a${index}`), has(`b${index}`)] })),
})

/** A closed object, each branch of which evaluates the names that match a pattern. */
const patterned = (count, patternOf, value) =>
  object({
    anyOf: range(count).map((index) => ({
      required: [`k${index}`],
      properties: { [`k${index}`]: value },
      patternProperties: { [patternOf(index)]: true },
    })),
    unevaluatedProperties: false,
  })

export const SATISFIABLE = {
  'a double between two bigints, which is a multiple as it is written': integer({
    minimum: 2n ** 60n - 1n,
    maximum: 2n ** 60n + 1n,
    multipleOf: 1000,
  }),
  'a multiple of two decimals': number({
    allOf: [{ multipleOf: 0.15 }, { multipleOf: 0.2 }],
    exclusiveMinimum: 0,
    maximum: 0.6,
  }),
  'a fraction in a narrow gap': number({ exclusiveMinimum: 1, exclusiveMaximum: 1.0000001 }),
  'a fraction between neighbours that a double can just tell apart': number({
    exclusiveMinimum: 1,
    exclusiveMaximum: 1.0000000000000004,
  }),
  'a number that no small prime divides': integer({
    minimum: 2,
    not: { anyOf: [2, 3, 5, 7, 11, 13].map((multipleOf) => ({ multipleOf })) },
  }),
  'a multiple of exactly one': integer({
    minimum: 30,
    oneOf: [2, 3, 5].map((multipleOf) => ({ multipleOf })),
  }),
  'a huge multiple': integer({ minimum: 1e20, multipleOf: 7 }),
  'a tiny number': number({ exclusiveMinimum: 0, maximum: 1e-300 }),
  'a password': string({ pattern: '^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*\\W)(?!.*(.)\\1).{12,}$' }),
  'a length that three periods share': string({
    minLength: 1,
    allOf: [7, 11, 13].map((n) => ({ pattern: `^(.{${n}})*$` })),
  }),
  'a text with many words': string({ allOf: range(12).map((index) => ({ pattern: `w${index}x` })) }),
  'a text with each letter': string({
    maxLength: 26,
    allOf: [...'abcdefghijklmnopqrstuvwxyz'].map((pattern) => ({ pattern })),
  }),
  'a letter far from the end': string({ pattern: '^[ab]*a[ab]{24}$', not: { pattern: '^a' } }),
  'a long text of a pattern': string({ pattern: '^(ab|cde)+$', minLength: 5000, maxLength: 5000 }),
  'a repeated word': matches('^(\\w{3})-\\1$'),
  'a repeated word that varies': string({ pattern: '^([a-c]{2})([d-f]{2})\\2\\1$', not: { pattern: 'aa' } }),
  'quotes that match': string({ pattern: '^(["\'])\\d+\\1$', not: { pattern: '"' } }),
  'Greek letters': string({ pattern: '^\\p{sc=Greek}+$', not: { pattern: '\\p{Lu}' }, minLength: 3 }),
  'one character outside the basic plane': string({ pattern: '^[^\\0-\\uffff]$' }),
  'a word between boundaries': string({ pattern: '\\bcat\\b', not: { pattern: '^cat|cat$| ' } }),
  'a leap day': string({ format: 'date', pattern: '^19.*-02-29$' }),
  'an address at a domain': string({ format: 'email', pattern: '@corp\\.example$', minLength: 40 }),
  'a UUID of version 7': string({ format: 'uuid', pattern: '^.{14}7', not: { pattern: '0' } }),
  'a reference that is no URI': string({ format: 'uri-reference', minLength: 5, not: { format: 'uri' } }),
  'a host name that is no address': string({
    format: 'hostname',
    pattern: '^[\\d.]{9}$',
    not: { format: 'ipv4' },
  }),
  'all eight bytes of three bits': array({ uniqueItems: true, minItems: 8, items: matches('^[01]{3}$') }),
  'all objects of two flags': array({
    uniqueItems: true,
    minItems: 9,
    items: object({
      properties: { a: { type: 'boolean' }, b: { type: 'boolean' } },
      additionalProperties: false,
    }),
  }),
  'many different strings': array({ uniqueItems: true, minItems: 1000, items: string() }),
  'many different codes': array({ uniqueItems: true, minItems: 300, items: matches('^[A-Z]{2}$') }),
  'many different numbers': array({ uniqueItems: true, minItems: 1000, items: integer({ multipleOf: 3 }) }),
  'many different objects': array({
    uniqueItems: true,
    minItems: 100,
    items: object({ required: ['id'], properties: { id: integer() } }),
  }),
  'a very long list': array({ minItems: 200_000, items: integer() }),
  'a choice that the first item must leave to the last': array({
    uniqueItems: true,
    minItems: 3,
    prefixItems: [{ enum: [1, 2, 3] }, { enum: [1, 2] }, { const: 1 }],
  }),
  'items that count twice': array({
    maxItems: 3,
    allOf: [2, 3, 5].map((multipleOf) => ({
      contains: integer({ multipleOf }),
      minContains: 2,
      maxContains: 2,
    })),
  }),
  'twelve things to contain': array({ allOf: range(12).map((value) => ({ contains: { const: value } })) }),
  'a repeat across a prefix': array({
    prefixItems: [string(), integer()],
    items: integer({ minimum: 5 }),
    not: { uniqueItems: true },
  }),
  'sets of sets': array({
    uniqueItems: true,
    minItems: 4,
    items: array({ uniqueItems: true, items: { type: 'boolean' } }),
  }),
  'one name for three patterns': object({ maxProperties: 1, allOf: [some('^a'), some('b'), some('c$')] }),
  'ten kinds of property': object({ allOf: range(10).map((index) => some('^x', { const: index })) }),
  'many properties': object({ minProperties: 1000, additionalProperties: integer() }),
  'all names of two letters': object({ minProperties: 9, propertyNames: { pattern: '^[abc]{2}$' } }),
  'names that escape two patterns': object({
    minProperties: 2,
    propertyNames: { pattern: '^[ab]{2}$' },
    patternProperties: { '^a': string(), b$: integer() },
    not: has('aa'),
  }),
  'as many holes as pigeons': pigeons(6, 6),
  'one of each of thirty pairs': object(eitherOfEach(30)),
  'a chain of dependencies': object({
    required: ['p0'],
    dependentRequired: Object.fromEntries(range(50).map((index) => [`p${index}`, [`p${index + 1}`]])),
  }),
  'recursion with a way out': object({
    required: ['next'],
    properties: { next: { anyOf: [self, { const: 0 }] } },
  }),
  'recursion through negation': object({
    required: ['a'],
    properties: { a: { allOf: [object(), { not: self }] } },
  }),
  'a property that only a branch evaluates': object({
    anyOf: [{ properties: { a: { const: 1 } }, required: ['a'] }, { patternProperties: { '^b': integer() } }],
    minProperties: 3,
    unevaluatedProperties: false,
  }),
  'items that only contains evaluates': array({
    prefixItems: [string()],
    contains: integer(),
    minItems: 4,
    uniqueItems: true,
    unevaluatedItems: false,
  }),
}

export const UNSATISFIABLE = {
  'no multiple in the range': number({
    allOf: [{ multipleOf: 0.15 }, { multipleOf: 0.2 }],
    exclusiveMinimum: 0,
    exclusiveMaximum: 0.6,
  }),
  'a multiple of six that is odd': integer({ multipleOf: 6, not: { multipleOf: 2 } }),
  'a multiple of two and three, but not of six': number({
    allOf: [{ multipleOf: 2 }, { multipleOf: 3 }],
    not: { multipleOf: 6 },
  }),
  'a range that is all excluded': integer({
    minimum: 1,
    maximum: 4,
    not: { anyOf: [{ enum: [1, 3] }, { multipleOf: 2 }] },
  }),
  'an even period at an odd length': string({ pattern: '^(..)*$', minLength: 1001, maxLength: 1001 }),
  'a pattern and its negation, spelt apart': string({
    pattern: '^(a|b)*abb$',
    not: { pattern: '^[ab]*b{2}$' },
  }),
  'more letters than room': string({ maxLength: 7, allOf: [...'abcdefgh'].map((pattern) => ({ pattern })) }),
  'a look-ahead against its own pattern': matches('^(?!.*\\d)[a-z]+\\d$'),
  'a leap day in 1900': string({ format: 'date', pattern: '^1900-02-29' }),
  'a date that is a UUID': string({ allOf: [{ format: 'date' }, { format: 'uuid' }] }),
  'an address without its sign': string({ format: 'email', not: { pattern: '@' } }),
  'nine bytes of three bits': array({ uniqueItems: true, minItems: 9, items: matches('^[01]{3}$') }),
  'ten objects of two flags': array({
    uniqueItems: true,
    minItems: 10,
    items: object({
      properties: { a: { type: 'boolean' }, b: { type: 'boolean' } },
      additionalProperties: false,
    }),
  }),
  'more numbers than the range has': array({
    uniqueItems: true,
    minItems: 101,
    items: integer({ minimum: 1, maximum: 100 }),
  }),
  'six sets of two flags': array({
    uniqueItems: true,
    minItems: 6,
    items: array({ uniqueItems: true, items: { type: 'boolean' } }),
  }),
  'more to contain than room': array({
    maxItems: 9,
    allOf: range(10).map((value) => ({ contains: { const: value } })),
  }),
  'more multiples of four than even numbers': array({
    allOf: [
      { contains: integer({ multipleOf: 4 }), minContains: 30 },
      { contains: integer({ multipleOf: 2 }), maxContains: 29 },
    ],
  }),
  'two halves that exceed the whole': array({
    maxItems: 99,
    allOf: [string(), integer()].map((contains) => ({ contains, minContains: 50 })),
  }),
  'a value twice among unique items': array({ uniqueItems: true, contains: { const: 1 }, minContains: 2 }),
  'a repeat among different types': array({
    prefixItems: [string(), integer(), object()],
    items: false,
    not: { uniqueItems: true },
  }),
  'ten names of two letters': object({ minProperties: 10, propertyNames: { pattern: '^[abc]{2}$' } }),
  'one name for patterns that exclude each other': object({
    maxProperties: 1,
    allOf: [some('^a'), some('^b')],
  }),
  'more kinds of property than room': object({
    maxProperties: 9,
    allOf: range(10).map((index) => some('^x', { const: index })),
  }),
  'more kinds of property than names': object({
    propertyNames: { pattern: '^x[0-4]$' },
    allOf: range(6).map((index) => some('^x', { const: index })),
  }),
  'a required name under two patterns': object({
    required: ['ab'],
    patternProperties: { '^a': string(), b$: integer() },
  }),
  'more pigeons than holes': pigeons(6, 5),
  'one of each pair, in too little room': object({ ...eitherOfEach(12), maxProperties: 11 }),
  'exactly one, and two': { ...exactlyOne(40), required: ['p3', 'p31'] },
  'recursion with no way out': object({
    required: ['next'],
    properties: { next: { anyOf: [self, array({ minItems: 1, items: self })] } },
  }),
  'a required property that nothing evaluates': object({
    oneOf: [{ properties: { a: true } }, { properties: { b: true }, required: ['b'] }],
    required: ['a', 'b'],
    unevaluatedProperties: false,
  }),
  'two branches that are the same': { oneOf: [{ not: { not: string() } }, string({ minLength: 0 })] },
}

/** Every value of the first passes the second, and some value of the second fails the first. */
export const WIDENINGS = {
  'many branches that evaluate the same pattern': [string(), true].map((value) =>
    patterned(24, () => '^x-', value),
  ),
  'many branches that each evaluate a pattern of their own': [string(), true].map((value) =>
    patterned(24, (index) => `^p${index}_`, value),
  ),
  'a finer step': [number({ multipleOf: 0.1 }), number({ multipleOf: 0.01 })],
  'a range in two pieces': [
    number({ minimum: 0, maximum: 10 }),
    { anyOf: [{ maximum: 5 }, { exclusiveMinimum: 5, maximum: 11 }] },
  ],
  'integers as a list': [integer({ exclusiveMinimum: 0.5, maximum: 3.5 }), { enum: [1, 2, 3, 4] }],
  'a length that a pattern implies': [matches('^[A-Z]{2}-\\d{4}$'), string({ minLength: 7, maxLength: 7 })],
  'a pattern in two cases': [matches('^[ab]+$'), { anyOf: [{ pattern: '^a' }, { pattern: '^b' }] }],
  'a long counted repeat': [matches('^[a-z]{1,2000}$'), matches('^\\w{1,3000}$')],
  versions: [
    matches('^(0|[1-9]\\d*)\\.(0|[1-9]\\d*)\\.(0|[1-9]\\d*)(-[\\da-z-]+(\\.[\\da-z-]+)*)?$'),
    matches('^\\d+(\\.\\d+){2}(-.+)?$'),
  ],
  'a letter far from the end': [matches('^[ab]*a[ab]{8}$'), matches('a.{8}$')],
  'a URI as a reference': [string({ format: 'uri' }), string({ format: 'uri-reference' })],
  'a URI as an IRI': [string({ format: 'uri' }), string({ format: 'iri' })],
  'a date by its pattern': [string({ format: 'date' }), matches('^\\d{4}-\\d\\d-\\d\\d$')],
  'a UUID by its length': [string({ format: 'uuid' }), string({ maxLength: 36 })],
  'a time in UTC': [string({ format: 'date-time-utc' }), string({ format: 'date-time' })],
  'an address as a host name': [string({ format: 'ipv4' }), string({ format: 'hostname' })],
  'an address within its limit': [string({ format: 'email' }), string({ maxLength: 320 })],
  'an address beyond a limit': [string({ format: 'email', maxLength: 254 }), string({ format: 'email' })],
  'a back-reference that stays': [string({ pattern: '^(.)\\1', maxLength: 5 }), matches('^(.)\\1')],
  'a length that uniqueness implies': [
    array({ uniqueItems: true, items: { enum: [1, 2, 3] } }),
    array({ maxItems: 3 }),
  ],
  'uniqueness that types imply': [
    array({ prefixItems: [string(), integer()], items: false }),
    array({ uniqueItems: true }),
  ],
  'a repeat that a count implies': [
    array({ minItems: 3, items: { type: 'boolean' } }),
    { not: { uniqueItems: true } },
  ],
  'a huge limit': [array({ maxItems: 100_000 }), array()],
  'a count of two kinds': [
    array({ allOf: [string(), integer()].map((contains) => ({ contains, minContains: 2 })) }),
    { minItems: 4 },
  ],
  'a tuple by cases': [
    array({ minItems: 2, maxItems: 2, items: { enum: [0, 1] } }),
    { enum: [[0, 0], [0, 1], [1, 0], [1, 1], []] },
  ],
  'a count that closed names imply': [
    object({ patternProperties: { '^[ab]$': true }, additionalProperties: false }),
    { maxProperties: 2 },
  ],
  'a name that a count implies': [
    object({ propertyNames: { enum: ['a', 'b'] }, minProperties: 2 }),
    has('a'),
  ],
  'a limit on properties': [object({ maxProperties: 500 }), object()],
  'a union pushed outwards': [
    object({ required: ['a'], properties: { a: { type: ['string', 'integer'] } } }),
    { anyOf: [string(), integer()].map((a) => ({ properties: { a } })) },
  ],
  'oneOf as anyOf': [tagged(100), tagged(101, {}, 'anyOf')],
  'anyOf as oneOf': [tagged(100, {}, 'anyOf'), tagged(101)],
  'a change to every branch': [tagged(60, { id: integer() }), tagged(60, { id: number() })],
  'a change to every condition': [conditions(150, 5), conditions(150, 6)],
  'exactly one as at least one': [exactlyOne(40), { minProperties: 1 }],
  'one of each pair as a count': [object(eitherOfEach(10)), { minProperties: 10 }],
  'a dependency as a condition': [
    { dependentRequired: { a: ['b', 'c'] } },
    { if: object(has('a')), then: has('b') },
  ],
  'wider leaves': [tree(integer()), tree(number())],
  'a tree that is unrolled once': [
    { anyOf: [integer(), array({ items: { anyOf: [integer(), array({ items: self })] } })] },
    tree(number()),
  ],
  'even depths among all': [
    {
      anyOf: [
        { type: 'null' },
        object({ required: ['a'], properties: { a: object({ required: ['a'], properties: { a: self } }) } }),
      ],
    },
    { type: ['null', 'object'], properties: { a: self } },
  ],
  'unevaluated as additional': [
    { allOf: [{ properties: { a: true } }], properties: { b: true }, unevaluatedProperties: false },
    { properties: { a: true, b: true, c: true }, additionalProperties: false },
  ],
  'a closed union': [{ ...tagged(30), unevaluatedProperties: false }, { maxProperties: 2 }],
  'patterns that branches evaluate': [
    object({
      anyOf: range(6).map((index) => ({
        patternProperties: { [`^p${index}_`]: integer() },
        required: [`p${index}_`],
      })),
      unevaluatedProperties: false,
    }),
    { additionalProperties: integer() },
  ],
}
