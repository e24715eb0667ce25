import type { SchemaNode } from '../../core/graph/node.js'
import type { Conjunction } from './conjunction.js'
import { type ArrayType, NEVER, type TypeExpression } from './expression.js'

/** The type of a value that passes all of some schemas. */
export type TypeOf = (nodes: readonly SchemaNode[]) => TypeExpression

/** The array or tuple that merged schemas describe, or `undefined` if they say nothing of items. */
export function arrayType(all: Conjunction, typeOf: TypeOf): ArrayType | undefined {
  const rules = all.rules('items')
  const isLeftOver = all.isSelfContained && all.rules('contains').length === 0
  const [unevaluated, ...others] = isLeftOver ? all.rules('unevaluatedItems') : []
  if (rules.length === 0 && !unevaluated) return undefined
  const limits = (keyword: string): number[] =>
    all.rules('count').flatMap((rule) => (rule.keyword === keyword ? rule.limit : []))
  const [least, most] = [Math.max(0, ...limits('minItems')), Math.min(...limits('maxItems'))]

  const length = Math.min(most, Math.max(0, ...rules.map(({ prefix }) => prefix.length)))
  // A rest that met each item of another schema's prefix would be written out once for each.
  const prefix = Array.from({ length }, (_, index) =>
    typeOf(rules.flatMap((rule) => rule.prefix[index] ?? [])),
  )
  const rest = rules.flatMap((rule) => rule.rest ?? [])
  if (rest.length === 0 && unevaluated && others.length === 0) rest.push(unevaluated.node)
  return {
    kind: 'array',
    prefix,
    required: Math.min(least, length),
    rest: most <= length ? NEVER : typeOf(rest),
  }
}
