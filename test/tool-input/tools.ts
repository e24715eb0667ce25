import { toolInput } from '../../src/entries/index.js'

export const text = { type: 'string' }

export const object = (properties, required) => ({
  type: 'object',
  properties,
  ...(required && { required }),
})

/** An object as the strict form has it. */
export const closed = (properties) => ({
  ...object(properties, Object.keys(properties)),
  additionalProperties: false,
})

/** What a model is shown, without `$schema`. */
export function shown(schema, options, target = 'draft-07') {
  const { $schema: _, ...rest } = toolInput(schema, options)['~standard'].jsonSchema.input({ target })
  return JSON.parse(JSON.stringify(rest))
}

export const read = (schema, reply, options) => toolInput(schema, options)['~standard'].validate(reply)

export const figure = {
  oneOf: [
    {
      title: 'Round',
      ...object({ kind: { const: 'circle' }, radius: { type: 'number' } }, ['kind', 'radius']),
    },
    object({ kind: { const: 'square' }, side: { type: 'number' }, label: text }, ['kind', 'side']),
  ],
}

/** Schemas of the kinds that MCP servers publish, each with a call that it takes. */
export const TOOLS = {
  'no arguments': [object({}), {}],
  'no properties': [{ type: 'object' }, {}],
  paging: [
    object(
      {
        query: { type: 'string', minLength: 1, description: 'Words to look for' },
        order: { type: 'string', enum: ['asc', 'desc'], default: 'asc' },
        perPage: { type: 'number', minimum: 1, maximum: 100 },
        since: { type: 'string', format: 'date-time' },
      },
      ['query'],
    ),
    { query: 'boats', perPage: 5 },
  ],
  'a list of records': [
    object({ files: { type: 'array', minItems: 1, items: object({ path: text, mode: text }, ['path']) } }),
    { files: [{ path: 'a' }, { path: 'b', mode: 'x' }] },
  ],
  'a name or a record': [
    object({
      labels: { type: 'array', items: { oneOf: [text, object({ name: text, why: text }, ['name'])] } },
    }),
    { labels: ['bug', { name: 'help' }] },
  ],
  'several types': [object({ value: { type: ['string', 'number', 'boolean'] }, note: text }), { value: 3 }],
  'a value of any type': [object({ field: text, value: { description: 'Any' } }, ['value']), { value: 3 }],
  'one of two keys': [
    {
      ...object({ id: { type: 'integer' }, name: text }),
      oneOf: [{ required: ['id'] }, { required: ['name'] }],
    },
    { name: 'x' },
  ],
  'keys that go together': [
    { ...object({ line: { type: 'integer' }, side: text }), dependentRequired: { side: ['line'] } },
    { line: 1 },
  ],
  'a key that a condition adds': [
    {
      ...object({ method: { enum: ['get', 'move'] } }, ['method']),
      if: { properties: { method: { const: 'move' } } },
      then: { properties: { to: text }, required: ['to'] },
    },
    { method: 'get' },
  ],
  'a union at the top': [figure, { kind: 'square', side: 2 }],
  inheritance: [{ allOf: [object({ name: text }, ['name']), object({ breed: text })] }, { name: 'Rex' }],
  'a tree': [
    object({ name: text, children: { type: 'array', items: { $ref: '#' } } }, ['name']),
    { name: 'a', children: [{ name: 'b' }] },
  ],
}
