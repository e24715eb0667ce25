/** What a validator may have, which no JSON does. */
interface Validator {
  readonly '~standard'?: { readonly vendor?: unknown; readonly validate?: unknown }
  readonly parse?: unknown
  readonly validate?: unknown
}

/**
 * The name of the library or class of a validator that is no JSON Schema, such as a Zod object. A JSON Schema may
 * carry `~standard` too, as those of `z.toJSONSchema` do, but it is plain data besides.
 */
export function foreignValidator(value: object & Validator): string | undefined {
  const standard = value['~standard']
  const isStandard = typeof standard?.validate === 'function'
  if (!isStandard && typeof (value.validate ?? value.parse) !== 'function') return undefined
  const prototype = Object.getPrototypeOf(value)
  const isInstance = prototype && Object.getPrototypeOf(prototype)
  if (!isStandard) return isInstance ? value.constructor.name : undefined
  const members = Object.entries(value)
  const isBare = members.length === 1 && members[0]?.[0] === '~standard'
  const hasCode = members.some(([, member]) => typeof member === 'function')
  return isInstance || isBare || hasCode ? String(standard.vendor) : undefined
}
