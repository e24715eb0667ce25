// Demands of one shape that no value can meet together. Each reason is in words that can follow a colon.
import { Type, typeOf } from '../json/types.js'
import { isExclusive } from './demands.js'
import type { Shape } from './shape.js'
import { commonValues, rulesOut } from './values.js'

export const WRONG_TYPE = 'no value of its "enum" or "const" has its "type"'

/** What rules out all values of some types, without a look at their members or at any branch. */
export function contradictionIn(shape: Shape, types: number): string | undefined {
  if (shape.rules('false').length > 0) return 'no value is allowed'
  if (shape.values?.length === 0) return whyNoValues(shape)
  return types === 0 ? 'its keywords leave no type of value' : whyNoneOfType(shape, types)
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

/** The keywords for one type prove nothing while another type is left. */
function whyNoneOfType(shape: Shape, types: number): string | undefined {
  if ((types & ~Type.number) === 0) return whyNoNumber(shape)
  if (types === Type.string) return whyNoString(shape)
  if (types === Type.array) return whyNoArray(shape)
  return types === Type.object ? (whyNoCount(shape) ?? whyNoNames(shape)) : undefined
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

function whyNoString({ string: { minLength, maxLength } }: Shape): string | undefined {
  return minLength > maxLength ? '"minLength" is above "maxLength"' : undefined
}

function whyNoArray({ array: { minItems, maxItems, contains } }: Shape): string | undefined {
  if (minItems > maxItems) return '"minItems" is above "maxItems"'
  for (const { min = 1, max = Number.POSITIVE_INFINITY } of contains) {
    if (min > max) return '"contains" requires more items than "maxContains" allows'
    if (min > maxItems) return '"contains" requires more items than "maxItems" allows'
  }
  return undefined
}

function whyNoCount(shape: Shape): string | undefined {
  const { minProperties, maxProperties, required, declared, patterns } = shape.object
  if (minProperties > maxProperties) return '"minProperties" is above "maxProperties"'
  if (required.size > maxProperties) return 'it requires more properties than "maxProperties" allows'
  const hasTooFewNames = minProperties > declared.size && patterns.length === 0
  return hasTooFewNames && shape.otherProperties.types === 0
    ? '"minProperties" asks for more properties than it declares, and it allows no others'
    : undefined
}

function whyNoNames(shape: Shape): string | undefined {
  const { required } = shape.object
  const { propertyNames } = shape
  const refused = [...required].find((name) => rulesOut(propertyNames, name))
  if (refused !== undefined) return `it requires "${refused}", which its "propertyNames" refuses`
  const asksOnlyForRequired = ({ allRules }: Shape): boolean =>
    allRules.every((rule) => rule.kind === 'required' && rule.names.every((name) => required.has(name)))
  return shape.negations.some(asksOnlyForRequired)
    ? 'its "not" refuses the properties that it requires'
    : undefined
}
