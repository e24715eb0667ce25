// Proofs that no value can pass. They find what is plain to see, and never call a schema empty that is not.
import { Type, typeOf } from '../json/types.js'
import { isExclusive } from './demands.js'
import { type Choice, type Shape, shapeOf } from './shape.js'
import { commonValues } from './values.js'

/** How many subschemas one proof may look at. Unions within unions would otherwise multiply. */
const MOST_STEPS = 500

export const WRONG_TYPE = 'no value of its "enum" or "const" has its "type"'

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
    const repeated = holders.find(({ schemas }) => schemas.every((node) => shape.parts.includes(node)))
    if (repeated) return { reason: 'it starts over, without end', source: repeated }
    const left = shape.types & types
    const reason = contradictionIn(shape, left)
    if (reason) return { reason, source: shape }
    // If the holder may have a type that is not considered, a value inside it can end the chain by having that type.
    const inside = left === shape.types ? [...holders, shape] : holders
    return this.whyNoMembers(shape, left, inside) ?? this.whyNoBranch(shape, types, holders, decided)
  }

  private whyNoMembers(shape: Shape, types: number, holders: readonly Shape[]): Emptiness | undefined {
    if (types === Type.array && shape.array.minItems > 0) {
      const inner = this.whyEmpty(shape.item(0), Type.any, holders, [])
      if (inner) return { ...inner, reason: `it requires an item, where ${inner.reason}` }
    }
    for (const name of types === Type.object ? shape.object.required : []) {
      const inner = this.whyEmpty(shape.property(name), Type.any, holders, [])
      if (inner) return { ...inner, reason: `it requires "${name}", where ${inner.reason}` }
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

/** What rules out all values of some types, without a look at their members or at any branch. */
function contradictionIn(shape: Shape, types: number): string | undefined {
  if (shape.rules('false').length > 0) return 'no value is allowed'
  if (shape.values?.length === 0) return whyNoValues(shape)
  return types === 0 ? 'its keywords leave no type of value' : whyNoRange(shape, types)
}

function whyNoValues(shape: Shape): string {
  const lists = shape.rules('enum').map(({ values }) => values)
  const listed = commonValues(lists) ?? []
  if (listed.length === 0)
    return lists.length > 1 ? 'its "enum" or "const" lists have no value in common' : 'its "enum" is empty'
  const hasTheType = (value: unknown): boolean =>
    shape.rules('type').every(({ allowed }) => allowed & typeOf(value))
  return listed.some(hasTheType)
    ? 'its other keywords refuse each value of its "enum" or "const"'
    : WRONG_TYPE
}

/** Limits cross only for one type, so they prove nothing while another is left. */
function whyNoRange(shape: Shape, types: number): string | undefined {
  if ((types & ~Type.number) === 0) return whyNoNumber(shape)
  if (types === Type.string && shape.string.minLength > shape.string.maxLength)
    return '"minLength" is above "maxLength"'
  if (types === Type.array && shape.array.minItems > shape.array.maxItems)
    return '"minItems" is above "maxItems"'
  if (types !== Type.object) return undefined
  const { minProperties, maxProperties, required } = shape.object
  if (minProperties > maxProperties) return '"minProperties" is above "maxProperties"'
  return required.size > maxProperties ? 'it requires more properties than "maxProperties" allows' : undefined
}

function whyNoNumber({ number: { lower, upper }, types }: Shape): string | undefined {
  if (!lower || !upper) return undefined
  if (lower.limit > upper.limit) return `"${lower.keyword}" is above "${upper.keyword}"`
  const between = `lies between "${lower.keyword}" and "${upper.keyword}"`
  if (lower.limit >= upper.limit && (isExclusive(lower) || isExclusive(upper))) return `no number ${between}`
  const floor = Math.floor(Number(lower.limit))
  const lowestInteger = lower.holds(floor) ? floor : floor + 1
  const lacksIntegers = Number.isSafeInteger(lowestInteger) && !upper.holds(lowestInteger)
  return lacksIntegers && !(types & Type.fraction) ? `no integer ${between}` : undefined
}

/** Whether there are several shapes, and no rule that one has and another lacks. */
function areTheSame([first, ...others]: readonly Shape[]): boolean {
  const rules = first?.allRules ?? []
  const isLikeFirst = ({ allRules }: Shape): boolean =>
    allRules.length === rules.length && allRules.every((rule) => rules.includes(rule))
  return others.length > 0 && others.every(isLikeFirst)
}
