import { Type } from '../../core/json/types.js'
import { withBranches } from '../../core/shape/any-branch.js'
import type { Shape } from '../../core/shape/shape.js'

/**
 * The types that a schema is about. Many say `properties` or `maxLength` and leave out the `type` that they mean.
 * It is 0 if nothing tells.
 */
export function statedTypes(shape: Shape): number {
  if (shape.declaredTypes !== Type.any) return shape.types
  const rules = withBranches(shape).flatMap(({ allRules }) => allRules)
  const hints = rules.map(({ kind, types }) => (kind === 'format' || types === Type.any ? 0 : types))
  const hinted = hints.reduce((all, types) => all | types, 0)
  return shape.types & (hinted || (shape.annotation('format') === undefined ? 0 : Type.string))
}

export function acceptsAll(shape: Shape): boolean {
  return shape.certainTypes === Type.any
}
