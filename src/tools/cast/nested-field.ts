import type { JsonObject } from '../../core/json/types.js'
import type { Fields } from './fields.js'

/** A value that was sent under a nested name, with what is left of that name. */
export interface NestedField {
  /** What is left of the name, such as `[0].city`. */
  readonly steps: string
  readonly value: unknown
  /** The longest rest of this field that has been made so far. It leads on to the shorter ones. */
  rest: NestedField | undefined
  /** The latest group that begins with this field. One table of all groups would be the slowest part of a large form. */
  group: Fields | undefined
}

export function fieldOf(steps: string, value: unknown, rest?: NestedField): NestedField {
  return { steps, value, rest, group: undefined }
}

/** A field for each property of an object. */
export function fieldsIn(object: JsonObject, keys = Object.keys(object)): NestedField[] {
  const fields: NestedField[] = []
  for (const key of keys) {
    const value = object[key]
    if (value !== undefined) fields.push(fieldOf(`.${key}`, value))
  }
  return fields
}

/** A field without the first characters of its name. It is the same object, in however many steps they are taken off. */
export function restOf(field: NestedField, taken: number): NestedField {
  const left = field.steps.length - taken
  let longer = field
  while (longer.rest && longer.rest.steps.length > left) longer = longer.rest
  if (longer.rest?.steps.length !== left)
    longer.rest = fieldOf(field.steps.slice(taken), field.value, longer.rest)
  return longer.rest
}
