import { countCodePoints } from '../json/code-points.js'
import { canonicalScalar, jsonEqual } from '../json/equal.js'
import { Type, typeOf } from '../json/types.js'
import type { Shape } from './shape.js'

/** The values that every `enum` and `const` of a shape lists, less those that its types and limits rule out. */
export function valuesLeftBy(shape: Shape): unknown[] | undefined {
  const listed = commonValues(shape.rules('enum').map(({ values }) => values))
  const { types } = shape
  return listed?.filter((value) => types & typeOf(value) && isWithinLimits(value, shape))
}

/** Whether a string is sure to fail a shape, by its types, its lengths or its listed values. */
export function rulesOut(shape: Shape, text: string): boolean {
  return (
    !(shape.types & Type.string) || !isWithinLimits(text, shape) || shape.values?.includes(text) === false
  )
}

/** The values that are in all the lists, in the order of the first. With no list, any value would do. */
export function commonValues(lists: readonly (readonly unknown[])[]): readonly unknown[] | undefined {
  const [first, ...others] = lists
  const tests = others.map(membershipIn)
  return first?.filter((value) => tests.every((isMember) => isMember(value)))
}

export function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null
}

function membershipIn(values: readonly unknown[]): (value: unknown) => boolean {
  const scalars = new Set(values.map(canonicalScalar))
  return (value) =>
    isScalar(value) ? scalars.has(canonicalScalar(value)) : values.some((other) => jsonEqual(other, value))
}

/** Patterns and formats are not tried. They may be the user's own code, which should run on data alone. */
function isWithinLimits(value: unknown, shape: Shape): boolean {
  if (typeof value === 'number' || typeof value === 'bigint')
    return shape.rules('bound', 'multipleOf').every((rule) => rule.holds(value))
  if (typeof value !== 'string') return true
  const length = countCodePoints(value)
  return length >= shape.string.minLength && length <= shape.string.maxLength
}
