// Proofs that no value can pass. They find what is plain to see, and never call a schema empty that is not.
import { Type } from '../json/types.js'
import { contradictionIn } from './contradictions.js'
import { type Choice, type Shape, shapeOf } from './shape.js'

/** How many subschemas one proof may look at. Unions within unions would otherwise multiply. */
const MOST_STEPS = 500

export const SAME_BRANCHES = 'the branches of its "oneOf" are the same, so none passes alone'

/** Why no value has some shape. */
export interface Emptiness {
  /** In words that can follow a colon. */
  readonly reason: string
  /** Where the contradiction is: in the shape itself, or in that of a member which it requires. */
  readonly source: Shape
}

/** @param types The types of value to consider. */
export function whyEmpty(shape: Shape, types: number = Type.any): Emptiness | undefined {
  return new Proof().whyEmpty(shape, types, [], [])
}

class Proof {
  private steps = 0

  /**
   * @param holders The shapes of the arrays and objects that have to hold this value.
   * @param decided The unions of which the shape has taken a branch.
   */
  whyEmpty(
    shape: Shape,
    types: number,
    holders: readonly Shape[],
    decided: readonly Choice[],
  ): Emptiness | undefined {
    if (this.steps > MOST_STEPS) return undefined
    this.steps += shape.parts.length + 1
    // A value that must hold another of its own shape would have to be infinitely deep.
    const repeated = holders.find(({ schemas }) => schemas.every((node) => shape.parts.includes(node)))
    if (repeated) return { reason: 'it starts over, without end', source: repeated }
    const left = shape.types & types
    const reason = contradictionIn(shape, left)
    if (reason) return { reason, source: shape }
    // If the shape also allows a type that is not considered, a value of that type further in can end the nesting.
    const inside = left === shape.types ? [...holders, shape] : holders
    return this.whyNoMembers(shape, left, inside) ?? this.whyNoBranch(shape, types, holders, decided)
  }

  private whyNoMembers(shape: Shape, types: number, holders: readonly Shape[]): Emptiness | undefined {
    for (const [words, member] of requiredMembers(shape, types)) {
      const inner = this.whyEmpty(member, Type.any, holders, [])
      if (inner) return { ...inner, reason: `it requires ${words}, where ${inner.reason}` }
    }
    return undefined
  }

  private whyNoBranch(
    shape: Shape,
    types: number,
    holders: readonly Shape[],
    decided: readonly Choice[],
  ): Emptiness | undefined {
    for (const union of shape.rules('union')) {
      if (decided.includes(union)) continue
      const { keyword, branches } = union
      if (keyword === 'oneOf' && areTheSame(branches.map((branch) => shapeOf(branch))))
        return { reason: SAME_BRANCHES, source: shape }
      if (branches.every((branch) => this.whyEmpty(shape.with(branch), types, holders, [...decided, union])))
        return { reason: `no branch of its "${keyword}" can pass`, source: shape }
    }
    return undefined
  }
}

/** The properties or items that every value of one type must have, each with the words that name it. */
function* requiredMembers(shape: Shape, types: number): Generator<[words: string, member: Shape]> {
  if (types === Type.object)
    for (const name of shape.object.required) yield [`"${name}"`, shape.property(name)]
  if (types !== Type.array) return
  const { minItems, prefixLength, contains } = shape.array
  for (let index = 0; index < Math.min(minItems, prefixLength + 1); index++)
    yield [index === 0 ? 'an item' : `an item at index ${index}`, shape.item(index)]
  // With a prefix, the item that matches could have any of several shapes.
  if (prefixLength > 0) return
  for (const { node, min = 1 } of contains)
    if (min > 0) yield ['an item for "contains"', shape.item(0).with(node)]
}

/** Whether there are several shapes, and no rule that one has and another lacks. */
function areTheSame([first, ...others]: readonly Shape[]): boolean {
  const rules = first?.allRules ?? []
  const isLikeFirst = ({ allRules }: Shape): boolean =>
    allRules.length === rules.length && allRules.every((rule) => rules.includes(rule))
  return others.length > 0 && others.every(isLikeFirst)
}
