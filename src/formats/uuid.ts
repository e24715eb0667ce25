// A pattern would branch on whether each character is a digit or a letter, which no processor can predict.
const IS_HEX = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\da-f]/i.test(String.fromCharCode(code))),
)

/** An RFC 4122 UUID of any version and variant, without `urn:uuid:`. */
export function isUuid(value: string): boolean {
  if (value.length !== 36) return false
  let digits = 0
  for (let index = 0; index < 36; index++) digits += IS_HEX[value.charCodeAt(index)] ?? 0
  return digits === 32 && value[8] === '-' && value[13] === '-' && value[18] === '-' && value[23] === '-'
}
