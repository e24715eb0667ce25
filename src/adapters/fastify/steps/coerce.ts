import { stepsOfText } from '../../../core/graph/budget.js'
import { maskOf, Type, type TypeName, typeOf } from '../../../core/json/types.js'
import type { TypeRule } from '../../../core/keywords/type.js'
import type { Step } from './evaluation.js'

/** Gives a value another type, or returns `undefined` if it cannot. */
export type Coercion = (value: unknown) => unknown

function toNumber(value: unknown): number | undefined {
  // Ajv also takes "Infinity", which then passes every bound.
  return value !== '' && Number.isFinite(Number(value)) ? Number(value) : undefined
}

function toBoolean(value: unknown): boolean | undefined {
  if (value === 'true' || value === 1) return true
  return value === 'false' || value === 0 || value === null ? false : undefined
}

/** Fastify's conversions of a string, number, boolean or null that is not of the type. */
const CONVERSIONS: Readonly<Partial<Record<TypeName, Coercion>>> = {
  string: (value) => String(value ?? ''),
  number: toNumber,
  integer: (value) => (Number.isInteger(toNumber(value)) ? Number(value) : undefined),
  boolean: toBoolean,
  null: (value) => (value === '' || value === 0 || value === false ? null : undefined),
  array: (value) => [value],
}

const SCALAR = Type.string | Type.number | Type.boolean | Type.null

/** The conversion to the first of a rule's types that a value can become, if there is any type to convert to. */
export function conversionOf({ names }: TypeRule, coerceTypes: boolean | 'array'): Coercion | undefined {
  const conversions = names.flatMap((name) => {
    const convert = (name === 'array' ? coerceTypes === 'array' : coerceTypes) && CONVERSIONS[name]
    return convert ? { from: SCALAR & ~maskOf([name]), convert } : []
  })
  if (conversions.length === 0) return undefined
  return (value) => {
    const type = typeOf(value)
    for (const { from, convert } of conversions) {
      const converted = type & from ? convert(value) : undefined
      if (converted !== undefined) return converted
    }
    return undefined
  }
}

/** The step that converts a value of another type and says whether it could. */
export function coercion(rule: TypeRule, coerceTypes: boolean | 'array'): Step | undefined {
  const convert = conversionOf(rule, coerceTypes)
  if (!convert) return undefined
  const { names, allowed } = rule
  // Ajv takes an array's only item as it is just where the schema has one type.
  const typesTakenAsIs = names.some((name) => maskOf([name]) === allowed) ? allowed : 0
  return (instance, evaluation) => {
    // Even if the item is refused, the next branch of a union meets it in place of its array, as it does in Ajv.
    if (coerceTypes === 'array' && Array.isArray(instance.value) && instance.value.length === 1)
      evaluation.standIn(instance, instance.value[0])
    const { value } = instance
    if (typeof value === 'string') evaluation.steps += stepsOfText(value)
    const converted = typeOf(value) & typesTakenAsIs ? value : convert(value)
    if (converted === undefined) return false
    evaluation.replace(instance, converted)
    return true
  }
}
