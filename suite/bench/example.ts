export const closedObject = (properties: object, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})

/** A shop's order: what the benchmark runs on when there is no outside data. */
export const exampleSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  ...closedObject(
    {
      id: { type: 'integer', minimum: 1 },
      status: { enum: ['placed', 'paid', 'shipped'] },
      lines: { type: 'array', minItems: 1, items: { $ref: '#/definitions/line' } },
      payment: { oneOf: [{ $ref: '#/definitions/card' }, { $ref: '#/definitions/invoice' }] },
      tags: { type: 'array', uniqueItems: true, items: { type: 'string', maxLength: 20 } },
      notes: { type: 'object', additionalProperties: { type: 'string' } },
    },
    ['id', 'status', 'lines', 'payment'],
  ),
  definitions: {
    line: closedObject({
      sku: { type: 'string', pattern: '^[A-Z]{3}-\\d+$' },
      quantity: { type: 'integer', minimum: 1 },
      price: { type: 'number', exclusiveMinimum: 0 },
    }),
    card: closedObject({ method: { const: 'card' }, token: { type: 'string', minLength: 8 } }),
    invoice: closedObject({ method: { const: 'invoice' }, days: { type: 'integer', maximum: 90 } }),
  },
}

/** A thousand valid orders of varied shape. */
export function exampleDocuments(): unknown[] {
  return Array.from({ length: 1000 }, (_, order) => ({
    id: order + 1,
    status: ['placed', 'paid', 'shipped'][order % 3],
    lines: Array.from({ length: 1 + (order % 7) }, (_, line) => ({
      sku: `ART-${order * 7 + line}`,
      quantity: line + 1,
      price: 0.25 * (order + 1),
    })),
    payment: order % 4 ? { method: 'card', token: `token-${order}-a` } : { method: 'invoice', days: 30 },
    tags: order % 2 ? ['gift', `batch-${order % 10}`] : undefined,
    notes: order % 5 ? undefined : { [`desk-${order % 30}`]: 'Leave with a neighbour.' },
  }))
}
