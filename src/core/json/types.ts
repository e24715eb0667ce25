/** The names that the `type` keyword knows. */
export type TypeName = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object'

/** An object read as JSON: only own enumerable keys count, and a key whose value is `undefined` is absent. */
export type JsonObject = Readonly<Record<string, unknown>>

/**
 * One bit for each kind of value, so that a set of types is a mask and a type test is one AND. As a `const enum`
 * it is built into plain numbers, which the verdict walk would otherwise load for every value.
 */
export const enum Type {
  null = 1,
  boolean = 2,
  integer = 4,
  /** A number that is not an integer. */
  fraction = 8,
  number = 12,
  string = 16,
  array = 32,
  object = 64,
  /** What JSON cannot hold: `undefined`, `NaN`, infinities, functions and symbols. */
  other = 128,
  any = 255,
}

const MASKS: Readonly<Record<TypeName, number>> = {
  null: Type.null,
  boolean: Type.boolean,
  integer: Type.integer,
  number: Type.number,
  string: Type.string,
  array: Type.array,
  object: Type.object,
}

/** The mask of some type names. */
export function maskOf(names: readonly TypeName[]): number {
  return names.reduce((mask, name) => mask | MASKS[name], 0)
}

/** The fewest names for a mask. One with fractions is `number`, which has the integers too. */
export function namesOfMask(mask: number): TypeName[] {
  const numeric = mask & Type.fraction ? 'number' : 'integer'
  const names: TypeName[] = ['object', 'array', 'string', numeric, 'boolean', 'null']
  return names.filter((name) => mask & MASKS[name])
}

/** The one bit of {@link Type} that a value has. */
export function typeOf(value: unknown): number {
  if (typeof value === 'string') return Type.string
  if (typeof value === 'object') {
    return value === null ? Type.null : Array.isArray(value) ? Type.array : Type.object
  }
  if (typeof value === 'boolean') return Type.boolean
  if (typeof value === 'number') {
    return Number.isInteger(value) ? Type.integer : Number.isFinite(value) ? Type.fraction : Type.other
  }
  return typeof value === 'bigint' ? Type.integer : Type.other
}

/** What {@link typeName} answers: a JSON type, or what a value outside JSON is. */
export type ActualType = TypeName | 'undefined' | 'function' | 'symbol' | 'NaN' | 'Infinity'

/** The narrowest name for the type of a value. */
export function typeName(value: unknown): ActualType {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  const name = typeof value
  if (name === 'bigint' || Number.isInteger(value)) return 'integer'
  if (name === 'number' && !Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : 'Infinity'
  return name
}

/** Whether a value of some type has one of the named types. */
export function includesType(names: readonly TypeName[], actual: ActualType): boolean {
  return names.some((name) => name === actual || (name === 'number' && actual === 'integer'))
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
