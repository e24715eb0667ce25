import fc from 'fast-check'

// Schemas and data draw on the same few names and values, so that keywords interact and both verdicts are common.
const KEYS = ['a', 'b', 'c', 'ab', 'kind']
const STRINGS = ['', 'a', 'b', 'ab', 'abc', 'x-1', '😀', '😀😀', 'a\nb']
const NUMBERS = [0, 1, 2, 3, -1, 10, 0.5, 1.5, -2.25]
const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object']
const PATTERNS = ['^a', 'b$', '^ab$', '.*', '^.+$', '^[a-c]+$', '^x-', '^.$', 'a|kind', '']

export const DRAFT_URIS = {
  '4': 'http://json-schema.org/draft-04/schema#',
  '6': 'http://json-schema.org/draft-06/schema#',
  '7': 'http://json-schema.org/draft-07/schema#',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
}

const key = fc.constantFrom(...KEYS)
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 3 })
const scalar = fc.constantFrom(null, true, false, ...STRINGS, ...NUMBERS)
const count = fc.nat(3)
const named = (name, value, maxKeys = 3) => fc.dictionary(name, value, { maxKeys, noNullPrototype: true })

function valueOfDepth(depth) {
  if (depth === 0) return scalar
  const inner = valueOfDepth(depth - 1)
  return fc.oneof(scalar, fc.array(inner, { maxLength: 4 }), { arbitrary: named(key, inner, 4), weight: 2 })
}

/** JSON data. */
export const data = valueOfDepth(3)

function assertions(draft) {
  const bound = fc.constantFrom(...NUMBERS)
  const common = [
    { type: fc.constantFrom(...TYPES) },
    { type: fc.uniqueArray(fc.constantFrom(...TYPES), { minLength: 1, maxLength: 4 }) },
    { enum: fc.uniqueArray(valueOfDepth(1), { minLength: 1, maxLength: 6, selector: canonical }) },
    { minimum: bound },
    { maximum: bound },
    { multipleOf: fc.constantFrom(2, 3, 0.5, 0.25) },
    { minLength: count },
    { maxLength: count },
    { pattern: fc.constantFrom(...PATTERNS) },
    { minItems: count },
    { maxItems: count },
    { uniqueItems: fc.boolean() },
    { minProperties: count },
    { maxProperties: count },
    { required: keys },
  ]
  if (draft === '4') {
    return [
      ...common,
      { minimum: bound, exclusiveMinimum: fc.boolean() },
      { maximum: bound, exclusiveMaximum: fc.boolean() },
    ]
  }
  return [...common, { const: valueOfDepth(1) }, { exclusiveMinimum: bound }, { exclusiveMaximum: bound }]
}

function canonical(value) {
  return JSON.stringify(value, Object.keys(value ?? {}).sort())
}

/**
 * @param same A subschema for the value itself.
 * @param child A subschema for a property or item.
 */
function applicators(draft, same, child) {
  const list = (schema) => fc.array(schema, { minLength: 1, maxLength: 3 })
  const childOrFalse = fc.oneof(child, fc.constant(false))
  const properties = named(key, child)
  const tagged = fc
    .tuple(fc.uniqueArray(scalar, { minLength: 1, maxLength: 2 }), properties, fc.boolean())
    .map(([tags, others, isRequired]) => ({
      properties: { ...others, kind: { enum: tags } },
      ...(isRequired && { required: ['kind'] }),
    }))
  const year = Number.parseInt(draft, 10)
  const when = (applies, ...keywords) => (applies ? keywords : [])
  return [
    { properties },
    { properties, required: keys },
    { properties, additionalProperties: childOrFalse },
    { patternProperties: named(fc.constantFrom(...PATTERNS), child, 2) },
    { additionalProperties: childOrFalse },
    { items: child },
    { allOf: list(same) },
    { anyOf: list(same) },
    { oneOf: list(same) },
    { anyOf: list(fc.oneof({ arbitrary: tagged, weight: 3 }, same)) },
    { oneOf: list(fc.oneof({ arbitrary: tagged, weight: 3 }, same)) },
    { not: same },
    ...when(year < 2019, { dependencies: named(key, fc.oneof(keys, same), 2) }),
    ...when(year < 2020, { items: list(child) }, { items: list(child), additionalItems: childOrFalse }),
    ...when(year >= 6, { contains: child }, { propertyNames: child }),
    ...when(
      year >= 7,
      { if: same, then: same },
      { if: same, then: same, else: same },
      { if: same, else: same },
    ),
    ...when(
      year >= 2019,
      { dependentRequired: named(key, keys, 2) },
      { dependentSchemas: named(key, same, 2) },
      { contains: child, minContains: count },
      { contains: child, maxContains: count },
      { unevaluatedProperties: childOrFalse },
      { unevaluatedItems: childOrFalse },
    ),
    ...when(year >= 2020, { prefixItems: list(child) }),
  ]
}

/** Well-formed schemas of one draft, with references and recursion but no loop that consumes no data. */
export function schemas(draft) {
  const defs = draft.length > 1 ? '$defs' : 'definitions'
  const oneOf = (shapes) => fc.oneof(...shapes.map((shape) => fc.record(shape, { noNullPrototype: true })))
  const assertion = oneOf(assertions(draft))
  const merged = (keyword) =>
    fc.array(keyword, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts))
  const ALL = ['#', `#/${defs}/first`, `#/${defs}/second`]

  const built = new Map()
  /** @param targets What it may refer to without moving into the data. */
  function subschema(depth, targets) {
    const id = `${depth} ${targets}`
    if (!built.has(id)) {
      const kinds = [{ arbitrary: object(depth, targets), weight: 6 }]
      if (draft !== '4') kinds.push({ arbitrary: fc.boolean(), weight: 1 })
      if (targets.length > 0)
        kinds.push({ arbitrary: fc.constantFrom(...targets).map(($ref) => ({ $ref })), weight: 2 })
      built.set(id, fc.oneof(...kinds))
    }
    return built.get(id)
  }
  function object(depth, targets) {
    if (depth === 0) return merged(assertion)
    const applicator = oneOf(applicators(draft, subschema(depth - 1, targets), subschema(depth - 1, ALL)))
    return merged(fc.oneof(assertion, { arbitrary: applicator, weight: 3 }))
  }
  return fc
    .tuple(object(3, ALL.slice(1)), object(2, ALL.slice(2)), object(1, []))
    .map(([root, first, second]) => ({ $schema: DRAFT_URIS[draft], ...root, [defs]: { first, second } }))
}
