// A count above three makes V8 keep a counter, which takes as long as the test, so fours are written out.
const UUID =
  /^(?:[\da-f][\da-f][\da-f][\da-f]){2}(?:-[\da-f][\da-f][\da-f][\da-f]){3}-(?:[\da-f][\da-f][\da-f][\da-f]){3}$/i

/** An RFC 4122 UUID of any version and variant, without `urn:uuid:`. */
export function isUuid(value: string): boolean {
  return UUID.test(value)
}
