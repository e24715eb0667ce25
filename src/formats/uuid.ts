const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i

/** An RFC 4122 UUID of any version and variant, without `urn:uuid:`. */
export function isUuid(value: string): boolean {
  return UUID.test(value)
}
