import { maskOf, Type, type TypeName, typeOf } from '../../core/json/types.js'
import type { TypeRule } from '../../core/keywords/type.js'
import type { Step } from './run.js'

function toNumber(value: unknown): number | undefined {
  // Ajv also takes "Infinity", which then passes every bound.
  return value !== '' && Number.isFinite(Number(value)) ? Number(value) : undefined
}

/** Fastify's conversions of a string, number, boolean or null that is not of the type. `undefined` is a refusal. */
const CONVERSIONS: Readonly<Partial<Record<TypeName, (value: unknown) => unknown>>> = {
  string: (value) => String(value ?? ''),
  number: toNumber,
  integer: (value) => (Number.isInteger(toNumber(value)) ? Number(value) : undefined),
  boolean: (value) =>
    value === 'true' || value === 1
      ? true
      : value === 'false' || value === 0 || value === null
        ? false
        : undefined,
  null: (value) => (value === '' || value === 0 || value === false ? null : undefined),
  array: (value) => [value],
}

const SCALAR = Type.string | Type.number | Type.boolean | Type.null

/** The step that converts a value of another type and says whether it could, if there is any type to convert to. */
export function coercion({ names, allowed }: TypeRule, coerceTypes: boolean | 'array'): Step | undefined {
  const withArrays = coerceTypes === 'array'
  const conversions = names.flatMap((name) => {
    const convert = (name === 'array' ? withArrays : coerceTypes) && CONVERSIONS[name]
    return convert ? { from: SCALAR & ~maskOf([name]), convert } : []
  })
  if (conversions.length === 0) return undefined
  // Ajv takes an array's only item as it is just where the schema has one type.
  const asItIs = names.some((name) => maskOf([name]) === allowed) ? allowed : 0
  return (slot, run) => {
    // Even if the item is refused, the next branch of a union meets it in place of its array, as it does in Ajv.
    if (withArrays && Array.isArray(slot.value) && slot.value.length === 1) slot.value = slot.value[0]
    const { value } = slot
    const type = typeOf(value)
    let converted = type & asItIs ? value : undefined
    for (const { from, convert } of conversions)
      if (converted === undefined && type & from) converted = convert(value)
    if (converted === undefined) return false
    run.replace(slot, converted)
    return true
  }
}
