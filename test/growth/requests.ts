// Recursive schemas, and requests for them that can be grown.
import fc from 'fast-check'

const self = { $ref: '#' }
const list = (more) => ({ type: 'array', items: self, ...more })

const part = fc.constantFrom(
  { properties: { a: self } },
  { properties: { a: self, id: { type: 'integer' } }, required: ['a'] },
  { properties: { a: self, id: { type: 'string', default: 'none' } } },
  { properties: { b: list() }, required: ['b'] },
  { properties: { a: self, b: list({ uniqueItems: true }) } },
  { properties: { b: { contains: self, unevaluatedItems: self } } },
  { properties: { b: { anyOf: [{ prefixItems: [self] }, { uniqueItems: true }], unevaluatedItems: self } } },
  { patternProperties: { '^[ak]+$': self } },
  { propertyNames: { pattern: '^[a-z]+$' }, additionalProperties: { anyOf: [list(), self] } },
)

const { combined } = fc.letrec((tie) => {
  const inner = fc.oneof({ maxDepth: 1 }, part, tie('combined'))
  const parts = fc.array(inner, { minLength: 2, maxLength: 3 })
  return {
    combined: fc.oneof(
      ...['anyOf', 'oneOf', 'allOf'].map((keyword) => fc.record({ [keyword]: parts })),
      fc.record({ if: inner, then: inner, else: inner }),
    ),
  }
})

const rest = fc.constantFrom({}, { unevaluatedProperties: false }, { unevaluatedProperties: self })

/** A schema, and the plan of a request: how each level holds the next, and what lies at the bottom. */
export const scenario = fc.record({
  schema: fc.tuple(combined, rest).map(([some, more]) => ({ type: ['object', 'integer'], ...some, ...more })),
  links: fc.array(fc.constantFrom('a', 'b', 'k'), { minLength: 1, maxLength: 2 }),
  leaf: fc.constantFrom(1, 1, '1', 'x'),
  grown: fc.constantFrom(
    ['levels'],
    ['items'],
    ['levels', 'items'],
    ['levels', 'letters'],
    ['items', 'letters'],
  ),
})

/** The data of a scenario. Its `grown` measures are multiplied by a factor. */
export function dataOf({ links, leaf, grown }, factor) {
  const sized = (measure, size) => (grown.includes(measure) ? size * factor : size)
  const items = Array.from({ length: sized('items', 20) }, (_, id) => ({ id, a: leaf }))
  let data = { ['k'.repeat(sized('letters', 1000))]: { b: items }, b: structuredClone(items) }
  for (let level = 0; level < sized('levels', 12); level++) {
    const link = links[level % links.length]
    data = { id: level, [link]: link === 'b' ? [level, data] : data }
  }
  return data
}

/** Data as the fields of a form, under nested names. Lists are cut short, as each item repeats the whole name. */
export function formOf(data, name = '') {
  if (typeof data !== 'object') return [[name, `${data}`]]
  const members = Array.isArray(data) ? data.slice(0, data.length / 20 + 2) : data
  return Object.entries(members).flatMap(([key, member]) => {
    const isSiblingOfChain = key === 'id' && name.length > 20
    return isSiblingOfChain ? [] : formOf(member, name ? `${name}[${key}]` : key)
  })
}
