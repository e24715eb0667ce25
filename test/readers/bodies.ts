import fc from 'fast-check'

// Schemas of objects and lists, each with data that mostly passes, so that readers are fitted and then run to their end.

const NAMES = ['', '0', '__proto__', 'toString', 'a name of some length', ...'abcdefghijklmnop']

/** A schema of scalars, with values on both sides of its limits. The first passes. */
const LEAVES = [
  [{}, [1, 'x', null, {}]],
  [{ type: 'boolean' }, [true, false, 0]],
  [{ const: true }, [true, false]],
  [{ type: 'integer' }, [1, 2n, 0.5, Number.NaN]],
  [{ type: 'number' }, [0.5, 1, Number.POSITIVE_INFINITY]],
  [{ type: 'integer', minimum: 1, maximum: 3 }, [1, 3, 0, 4, 1.5]],
  [{ exclusiveMinimum: 0, exclusiveMaximum: 1 }, [0.5, 0, 1, Number.MIN_VALUE, 1 - Number.EPSILON / 2]],
  [{ type: 'number', minimum: 0 }, [0, -0, -Number.MIN_VALUE, Number.POSITIVE_INFINITY]],
  [{ multipleOf: 0.5, maximum: 2 }, [1.5, 2, 0.75, 2.5]],
  [{ type: 'number', minimum: 0, multipleOf: 0.01 }, [19.99, 0, 3, 0.001, -1, 2n, Number.POSITIVE_INFINITY]],
  [{ enum: [1, 2, 'x', null] }, [1, 'x', null, 3, 'y']],
  [{ enum: ['x', 'y', 'z'] }, ['x', 'z', 'w']],
  [{ enum: ['x', 'yy'], minLength: 2 }, ['yy', 'x']],
  [{ enum: [...'abcdefghij'] }, ['j', 'k']],
  [{ type: ['string', 'null'] }, ['x', null, 1]],
  [{ minLength: 2, maxLength: 3 }, ['abc', 'ab', '😀', '😀😀😀', 'abcd']],
  [{ pattern: '^[a-f]{4}$' }, ['abcd', 'abc', 'abcde']],
  [{ pattern: '^a', maxLength: 2 }, ['ab', 'abc', 'b']],
  [{ format: 'date' }, ['2024-02-29', '2023-02-29']],
  [{ not: { const: 'x' } }, ['y', 'x']],
]

const stray = fc.constantFrom(undefined, null, true, 1, 0.5, 'x', [], [1], {}, { a: 1 })

/** A schema, with the arbitraries of its `usual` data, and of data that is `odd` in a few places. */
const kind = (schema, usual, odd) => ({
  schema,
  usual,
  odd: fc.oneof({ arbitrary: usual, weight: 6 }, { arbitrary: odd, weight: 6 }, stray),
})

const leaf = fc
  .constantFrom(...LEAVES)
  .map(([schema, values]) => kind(schema, fc.constant(values[0]), fc.constantFrom(...values)))

const hidden = (object, key) => Object.defineProperty(object, key, { enumerable: false })

function inherited(object, key) {
  const prototype = Object.fromEntries([[key, object[key]]])
  delete object[key]
  return Object.setPrototypeOf(object, prototype)
}

/** What can be odd about an object, given one of its keys. */
export const ODDITIES = [
  (object) => object,
  (object) => Object.setPrototypeOf(object, null),
  (object) => Object.fromEntries(Object.entries(object).reverse()),
  (object) => ({ ...object, z: 1 }),
  (object) => ({ ...object, '': 1 }),
  (object, key) => Object.fromEntries(Object.entries(object).filter(([name]) => name !== key)),
  (object, key) => ({ ...object, [key]: undefined }),
  hidden,
  (object, key) => hidden({ ...object, z: 1 }, key),
  inherited,
  (object, key) => Object.setPrototypeOf(hidden({ ...object }, key), object),
  (object, key) => Object.defineProperty({ ...object }, key, { get: () => object[key], enumerable: true }),
  (object) => new Proxy(object, {}),
  (object, key) => new Proxy(hidden(object, key), {}),
  (object, key) => new Proxy(inherited(object, key), {}),
]

function record({ members, optional, isShuffled, rest }) {
  const names = members.map(([name]) => name)
  const schema = {
    properties: Object.fromEntries(members.map(([name, member]) => [name, member.schema])),
    required: names.slice(optional),
    ...rest,
  }
  const withOddMember = (odd) =>
    fc.tuple(
      ...members.map(([name, member]) =>
        member[name === odd ? 'odd' : 'usual'].map((value) => [name, value]),
      ),
    )
  const usual = fc
    .tuple(withOddMember(undefined), fc.nat(optional))
    .map(([entries, absent]) => entries.slice(absent))
    .chain((entries) =>
      isShuffled ? fc.shuffledSubarray(entries, { minLength: entries.length }) : fc.constant(entries),
    )
    .map(Object.fromEntries)
  const name = fc.constantFrom(...names)
  const odd = fc.oneof(
    name.chain(withOddMember).map(Object.fromEntries),
    fc
      .tuple(usual, name, fc.constantFrom(...ODDITIES))
      .map(([object, key, oddity]) => oddity({ ...object }, key)),
  )
  return kind(schema, usual, odd)
}

function list([item, rest]) {
  const usual = fc.array(item.usual, { minLength: 1, maxLength: 1 })
  const odd = fc.oneof(fc.array(item.odd, { maxLength: 3 }), fc.sparseArray(item.usual, { maxLength: 2 }))
  return kind({ items: item.schema, ...rest }, usual, odd)
}

function tuple(items) {
  const of = (which) => fc.tuple(...items.map((item) => item[which]))
  const odd = fc.oneof(
    of('odd'),
    of('odd').map((values) => values.slice(1)),
    of('usual').map((values) => [...values, 1]),
  )
  return kind({ prefixItems: items.map(({ schema }) => schema), items: false, minItems: 1 }, of('usual'), odd)
}

function map(member) {
  const named = (value) => fc.dictionary(fc.constantFrom(...NAMES), value, { maxKeys: 3 })
  return kind({ additionalProperties: member.schema }, named(member.usual), named(member.odd))
}

function tagged([keyword, members]) {
  const branches = members.map((member, index) => {
    const tag = kind({ const: `t${index}` }, fc.constant(`t${index}`), fc.constantFrom('t0', 't1', 'other'))
    const fields = Object.entries({ tag, member })
    return record({ members: fields, optional: 0, isShuffled: false, rest: { type: 'object' } })
  })
  const any = (which) => fc.oneof(...branches.map((branch) => branch[which]))
  return kind({ [keyword]: branches.map(({ schema }) => schema) }, any('usual'), any('odd'))
}

function container(inner) {
  const records = fc.record({
    members: fc.uniqueArray(
      fc.tuple(fc.constantFrom(...NAMES), fc.oneof({ arbitrary: leaf, weight: 3 }, inner)),
      {
        minLength: 1,
        maxLength: 18,
        size: 'max',
        selector: ([name]) => name,
      },
    ),
    optional: fc.nat(5),
    isShuffled: fc.constantFrom(false, false, true),
    rest: fc.constantFrom(
      {},
      { type: ['object', 'null'] },
      { additionalProperties: false },
      { additionalProperties: { type: 'string' } },
      { patternProperties: { '^z': false } },
      { allOf: [{ properties: { a: { not: { const: 0 } } } }], maxProperties: 17 },
      { dependentRequired: { a: ['b'] }, not: { required: ['z'] } },
      { unevaluatedProperties: false },
    ),
  })
  const counts = fc.constantFrom({}, { type: 'array', minItems: 1, maxItems: 2 }, { uniqueItems: true })
  const branches = fc.tuple(
    fc.constantFrom('anyOf', 'oneOf'),
    fc.array(inner, { minLength: 2, maxLength: 3 }),
  )
  return fc.oneof(
    { arbitrary: records.map(record), weight: 3 },
    fc.tuple(inner, counts).map(list),
    fc.array(inner, { minLength: 1, maxLength: 5 }).map(tuple),
    inner.map(map),
    branches.map(tagged),
  )
}

const several = (value, count) => fc.array(value, { minLength: count, maxLength: count })

/** A schema, with documents to warm it up on, and others to try it on. */
export const bodies = container(fc.oneof(leaf, container(leaf))).chain(({ schema, usual, odd }) =>
  fc.record({ schema: fc.constant(schema), usual: several(usual, 12), odd: several(odd, 40) }),
)
