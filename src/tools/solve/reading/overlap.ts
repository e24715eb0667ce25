import type { SchemaNode } from '../../../core/graph/node.js'
import { Type } from '../../../core/json/types.js'
import { findTag } from '../../../core/shape/union-tag.js'
import type { Formula } from '../logic/formula.js'
import type { Logic } from '../logic/logic.js'
import type { Reader } from './reader.js'

/** Holds of the values that pass more than one of the branches of a `oneOf`. */
export function overlapOf(branches: readonly SchemaNode[], reader: Reader): Formula {
  const { logic } = reader
  const formulas = branches.map((branch) => reader.of(branch))
  const tag = findTag(branches)
  if (!tag) return several(formulas, logic)

  // An object can pass only the branches that its tag selects, so most pairs need no look.
  const among = (indexes: readonly number[]): Formula =>
    several(
      indexes.flatMap((index) => formulas[index] ?? []),
      logic,
    )
  return logic.or([
    logic.and([logic.not(logic.type(Type.object)), several(formulas, logic)]),
    logic.and([logic.not(logic.has(tag.property)), among(tag.optional)]),
    among(tag.untagged),
    ...Array.from(tag.branchesByValue.values(), (indexes) => among([...indexes, ...tag.untagged])),
  ])
}

/** At least two hold. Halving the list takes far fewer formulas than naming each pair. */
function several(formulas: readonly Formula[], logic: Logic): Formula {
  if (formulas.length < 2) return logic.never
  const middle = formulas.length >> 1
  const [left, right] = [formulas.slice(0, middle), formulas.slice(middle)]
  return logic.or([logic.and([logic.or(left), logic.or(right)]), several(left, logic), several(right, logic)])
}
