import type { JsonObject } from '../json/types.js'
import type { SchemaNode } from './node.js'

/** The key under which a resolved schema, a model, and a subschema from `getFragment`, holds its resolved form. */
export const RESOLVED: unique symbol = Symbol.for('json-assay.resolved')

/** What the stand-in of a model refers to. No document has it, so whatever goes by the text alone fails loudly. */
export const MODEL_URI = 'json-assay:model'

const MODEL: unique symbol = /* @__PURE__ */ Symbol('model')

interface ModelLike {
  readonly [RESOLVED]?: { readonly node: SchemaNode }
  readonly [MODEL]?: SchemaNode
}

/**
 * What stands for a model in the private copy of the schema around it. The model is linked already, under its own
 * draft and options, so it is referred to and not read again.
 */
export function standInFor(model: SchemaNode): JsonObject {
  const standIn: JsonObject & ModelLike = { $ref: MODEL_URI, [MODEL]: model }
  return standIn
}

/** The node of a model, or of the stand-in for one. A resolved schema and a fragment are no models, and have none. */
export function modelIn(value: object & ModelLike): SchemaNode | undefined {
  return '~standard' in value && 'is' in value ? value[RESOLVED]?.node : value[MODEL]
}

/** The subschema of a model at a JSON Pointer. It goes by the graph, as a model that is built in code has no text. */
export function partOf(model: SchemaNode, pointer: string): SchemaNode | undefined {
  if (pointer === '') return model
  for (const rule of model.rules) {
    for (const next of [...(rule.children?.() ?? []), ...(rule.inPlace?.() ?? [])]) {
      const step = rule.kind === 'ref' ? '' : next.site.step
      const part = `${pointer}/`.startsWith(`${step}/`) && partOf(next, pointer.slice(step.length))
      if (part) return part
    }
  }
  return undefined
}
