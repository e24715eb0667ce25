import type { SchemaNode } from '../../core/graph/node.js'
import type { Shape } from '../../core/shape/shape.js'
import { type ArrayType, NEVER, type TypeExpression } from './expression.js'

/** The type of a value that passes all of some schemas. */
export type TypeOf = (nodes: readonly SchemaNode[]) => TypeExpression

/** The array or tuple that a shape describes, or `undefined` if it says nothing of items. */
export function arrayType(shape: Shape, typeOf: TypeOf): ArrayType | undefined {
  const rules = shape.rules('items')
  const { minItems, maxItems, prefixLength } = shape.array
  const length = Math.min(maxItems, prefixLength)
  const rest = shape.item(prefixLength).schemas
  if (rules.length + rest.length === 0) return undefined
  // Not `shape.item(index)`: that adds one schema's rest to each item of another's prefix, and the text would multiply.
  const prefix = Array.from({ length }, (_, index) =>
    typeOf(rules.flatMap((rule) => rule.prefix[index] ?? [])),
  )
  return {
    kind: 'array',
    prefix,
    required: Math.min(minItems, length),
    rest: maxItems <= length ? NEVER : typeOf(rest),
  }
}
