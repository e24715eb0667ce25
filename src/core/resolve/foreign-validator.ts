/** What a validator may have, which no JSON does. */
interface Validator {
  readonly '~standard'?: { readonly vendor?: unknown; readonly validate?: unknown }
  readonly is?: unknown
  readonly parse?: unknown
  readonly validate?: unknown
}

/**
 * The name of the library or class of a validator that is no JSON Schema, such as a Zod object. A JSON Schema may
 * carry `~standard` too, as those of `z.toJSONSchema` do, but it is plain data besides.
 */
export function foreignValidator(value: object & Validator): string | undefined {
  const standard = value['~standard']
  if (typeof (standard?.validate ?? value.validate ?? value.parse) !== 'function') return undefined
  const isStandalone = !standard && typeof value.is === 'function' && 'metadata' in value
  if (isStandalone) return 'assay generate --standalone'
  const kind = value.constructor?.name ?? 'Object'
  const members = Object.values(value)
  const isCode =
    standard &&
    (members.some((member) => typeof member === 'function') ||
      (members[0] === standard && members.length === 1))
  return kind !== 'Object' || isCode ? `${standard?.vendor ?? kind}` : undefined
}
