// Which branches of a tagged union each property belongs to.
import { isFalse } from '../../../core/keywords/false.js'
import type { RuleOf } from '../../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../../core/shape/shape.js'
import { findTag } from '../../../core/shape/union-tag.js'
import { namesIn, rulesWithin, takesObjects } from './mentions.js'

/** The property that every object has and that selects its one branch. No object changes branch while that stays. */
export function decidingTag(union: RuleOf<'union'>, around: Shape): string | undefined {
  const tag = findTag(union.branches)
  if (!tag || tag.untagged.length > 0) return undefined
  const isRequired = tag.optional.length === 0 || around.object.required.has(tag.property)
  const selectsOne = [...tag.branchesByValue.values()].every((branches) => branches.length === 1)
  return isRequired && selectsOne ? tag.property : undefined
}

/** For each of some names that a few branches declare, and that the others know nothing of: those few. */
export function ownersOf(names: readonly string[], union: RuleOf<'union'>): Map<string, Shape[]> {
  const branches = union.branches
    .filter(takesObjects)
    .map((node) => ({ shape: shapeOf(node), named: namesIn(rulesWithin([node])) }))
  const owners = new Map<string, Shape[]>()
  for (const name of names) {
    const aware = branches
      .filter(({ shape, named }) => named.has(name) || !shape.property(name).schemas.every(isFalse))
      .map(({ shape }) => shape)
    if (aware.length < branches.length && aware.every(({ object }) => object.declared.has(name)))
      owners.set(name, aware)
  }
  return owners
}
